"""The rows of the workbook's plain tables."""

from analysis.engine import rounding
from analysis.engine.figures import Point, Result, is_significant
from analysis.engine.intervals import interval_of
from analysis.engine.monitoring import stability_verdict
from analysis.engine.typed import reported
from analysis.engine.wording import TAU_IS_ZERO
from analysis.recipes import estimator_of
from analysis.reports.subject import Subject
from analysis.reports.workbook.sheet import Entry, Number

Rows = list[dict[str, Entry]]
MIDDLE = "Middle of the interval"


def _place(point: Point, lab: str = "") -> dict[str, Entry]:
    return {"Artefact": point["artefact"], "Point": point["point"], "Laboratory": lab, "Unit": point["unit"]}


def _offset(point: Point) -> dict[str, Entry]:
    return {"Offset, to be added to the value": "" if point["offset"] == "0" else point["offset"]}


def _uncertainty(u: float | None) -> Number:
    return Number(u, u)


def score(en: float | None) -> Number:
    """With as many places as agree with its verdict."""
    return Number(en, places=len(rounding.en(en).partition(".")[2]))


def _as_reported(result: Result) -> str:
    """A worked-out figure whose wording the edition does not hold was not reported in those digits."""
    shown = reported(result)
    is_rounded = shown.uncertainty != result["uncertainty_text"]
    return shown.typed_uncertainty or (f"≈ {shown.uncertainty}" if is_rounded else shown.uncertainty)


def results(subject: Subject) -> Rows:
    return [
        {
            **_place(point, result["lab"]),
            "Value": Number(result["value_from_offset"], result["U"]),
            **_offset(point),
            "u": _uncertainty(result["u"]),
            "U (k = 2)": _uncertainty(result["U"]),
            "Degrees of freedom": result["dof"],
            "Date": result["date"],
            "Value as reported": reported(result).typed_value or result["value_text"],
            "Uncertainty as reported": _as_reported(result),
            "k as reported": result["k_text"],
        }
        for point, result in subject.results
    ]


def stability(subject: Subject) -> Rows:
    return [
        {
            **_place(point, each["lab"]),
            "Role": each["role"],
            "Date": each["date"],
            "Value": Number(each["value_from_offset"], each["U"]),
            **_offset(point),
            "U (k = 2)": _uncertainty(each["U"]),
            "Change Δ": Number(found["change"], found["limit"]),
            "Limit": _uncertainty(found["limit"]),
            "Stable": found["stable"],
            "p, against a constant": Number(
                test["p_value"] if (test := found.get("test")) else None, places=3
            ),
            "Change is significant": is_significant(point),
        }
        for point in subject.measured
        if (found := point["stability"])
        for each in found["series"]
    ]


def reference_values(subject: Subject) -> Rows:
    return [
        {
            **_place(point),
            "Reference value": Number(point["reference_from_offset"], point["U_reference"]),
            **_offset(point),
            "u": _uncertainty(point["u_reference"]),
            "U (k = 2)": _uncertainty(point["U_reference"]),
            "n": point["n"],
            "τ": _uncertainty(point["tau"]),
            "χ²": Number(point["chi2"], places=2),
            "χ² limit": Number(point["chi2_critical"], places=2),
            "Consistent": point["consistent"],
            "Birge ratio": Number(point["birge_ratio"], places=2),
            "Birge limit": Number(point["birge_limit"], places=2),
            "Method": estimator_of(point["settings"]).label,
            "Left out by the rule": "; ".join(point["excluded_by_rule"]),
            "Stability": stability_verdict(point["stability"]),
            "Remark": TAU_IS_ZERO if point["tau"] == 0 else point["no_reference_reason"],
        }
        for point in subject.measured
    ]


def _interval(point: Point, result: Result) -> dict[str, Entry]:
    interval = interval_of(point, result)
    figures = (*interval, sum(interval) / 2) if interval else (None, None, None)
    titles = ("95 % interval from", "95 % interval to", MIDDLE)
    scale = result["U_d"] or point["U_reference"]
    return {title: Number(figure, scale) for title, figure in zip(titles, figures, strict=True)}


def unilateral(subject: Subject) -> Rows:
    return [
        {
            **_place(point, result["lab"]),
            "d": Number(result["d"], result["U_d"] or point["U_reference"]),
            "U(d)": _uncertainty(result["U_d"]),
            **_interval(point, result),
            "En": score(result["En"]),
            "Satisfactory": result["satisfactory"],
            "z": Number(result["z"], places=2),
            "z′": Number(result["z_prime"], places=2),
            "ζ": Number(result["zeta"], places=2),
            "Drift correction": Number(result["correction"], result["U"]),
            "Weight": Number(result["weight"], places=3),
            "In the reference value": result["in_reference"],
            "Why not": result["left_out_reason"],
        }
        for point, result in subject.results
    ]


def linked(subject: Subject) -> Rows:
    return [
        {
            **_place(point, each["lab"]),
            "Parent comparison": link["parent"],
            "Took part in": {"link": "both", "this": "this one", "parent": "the parent"}[each["source"]],
            "D": Number(each["d"], each["U_d"]),
            "U(D)": _uncertainty(each["U_d"]),
            "En": score(each["En"]),
            "Satisfactory": each["satisfactory"],
        }
        for point in subject.measured
        if (link := point["link"])
        for each in link["results"]
    ]


def claims(subject: Subject) -> Rows:
    return [
        {
            **_place(point, result["lab"]),
            "Claim": cmc["claim"],
            "Claimed U": _uncertainty(cmc["U_claimed"]),
            "Reported U": _uncertainty(cmc["U_reported"]),
            "Smallest U supported": _uncertainty(cmc["U_smallest"]),
            "Supported": cmc["supported"],
        }
        for point, result in subject.results
        if (cmc := result["cmc"])
    ]
