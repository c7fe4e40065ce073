"""The rows of the workbook's plain tables."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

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


def _place(point: Point, lab: str = "") -> dict[str, Entry]:
    return {"Artefact": point["artefact"], "Point": point["point"], "Laboratory": lab, "Unit": point["unit"]}


def _offset(point: Point) -> dict[str, Entry]:
    return {"Offset, to be added to the value": "" if point["offset"] == "0" else point["offset"]}


def _uncertainty(u: float | None) -> Number:
    return Number(u, u)


def _smallest(results: Sequence[Mapping[str, Any]], key: str) -> float | None:
    """The uncertainty that sets the decimals of a point's rows."""
    return min((each[key] for each in results if each[key]), default=None)


def _each_result(subject: Subject, key: str) -> Iterator[tuple[Point, Result, float | None]]:
    for point in subject.measured:
        match = _smallest(point["results"], key) or point["U_reference"]
        for result in point["results"]:
            yield point, result, match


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
            "Value": Number(result["value_from_offset"], match),
            **_offset(point),
            "u": Number(result["u"], match),
            "U (k = 2)": Number(result["U"], match),
            "Degrees of freedom": result["dof"],
            "Date": result["date"],
            "Value as reported": reported(result).typed_value or result["value_text"],
            "Uncertainty as reported": _as_reported(result),
            "k as reported": result["k_text"],
        }
        for point, result, match in _each_result(subject, "u")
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
            "Given as": "deviation from nominal" if subject.is_deviation(point) else "",
            "Reference value": Number(point["reference_from_offset"], point["U_reference"]),
            **_offset(point),
            "u": _uncertainty(point["u_reference"]),
            "U (k = 2)": _uncertainty(point["U_reference"]),
            "n": point["n"],
            "τ": _uncertainty(point["tau"]),
            "Added uncertainty s": _uncertainty(point["added_uncertainty"] or None),
            "χ² without s": Number(
                point.get("chi2_before_added") if point["added_uncertainty"] else None, places=2
            ),
            "χ² before the rule": Number(point["chi2_initial"] if point["steps"] else None, places=2),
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


def _interval(point: Point, result: Result, match: float | None) -> dict[str, Entry]:
    interval = interval_of(point, result)
    figures = (*interval, sum(interval) / 2) if interval else (None, None, None)
    titles = ("95 % interval from", "95 % interval to", "Middle of the interval")
    return {title: Number(figure, match) for title, figure in zip(titles, figures, strict=True)}


def unilateral(subject: Subject) -> Rows:
    return [
        {
            **_place(point, result["lab"]),
            "d": Number(result["d"], match),
            "U(d)": Number(result["U_d"], match),
            **_interval(point, result, match),
            "En": score(result["En"]),
            "Satisfactory": result["satisfactory"],
            "z": Number(result["z"], places=2),
            "z′": Number(result["z_prime"], places=2),
            "ζ": Number(result["zeta"], places=2),
            "Drift correction": Number(result["correction"], match),
            "Weight": Number(result["weight"], places=3),
            "In the reference value": result["in_reference"],
            "Why not": result["left_out_reason"],
        }
        for point, result, match in _each_result(subject, "U_d")
    ]


def linked(subject: Subject) -> Rows:
    return [
        {
            **_place(point, each["lab"]),
            "Parent comparison": link["parent"],
            "Took part in": {"link": "both", "this": "this one", "parent": "the parent"}[each["source"]],
            "D": Number(each["d"], _smallest(link["results"], "U_d")),
            "U(D)": Number(each["U_d"], _smallest(link["results"], "U_d")),
            "En": score(each["En"]),
            "Satisfactory": each["satisfactory"],
        }
        for point in subject.measured
        if (link := point["link"])
        for each in link["results"]
    ]
