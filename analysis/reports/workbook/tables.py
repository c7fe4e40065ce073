"""The rows of the workbook's plain tables."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any

from analysis.engine import rounding
from analysis.engine.figures import Point, Result, is_significant
from analysis.engine.intervals import interval_of
from analysis.engine.monitoring import stability_verdict
from analysis.engine.typed import reported
from analysis.engine.wording import TAU_IS_ZERO
from analysis.recipes import estimator_of
from analysis.reports.chapters.differences import beside_differences, beside_values
from analysis.reports.chapters.loops import over_loops
from analysis.reports.subject import Subject
from analysis.reports.workbook.sheet import Entry, Number

Rows = list[dict[str, Entry]]
_RELATIVE = "Relative U (τ and the cut-off are then relative too)"


def _place(point: Point, lab: str = "") -> dict[str, Entry]:
    return {"Artefact": point["artefact"], "Point": point["point"], "Laboratory": lab, "Unit": point["unit"]}


def unit_of_d(point: Point) -> str:
    return "relative, as a pure number" if point.get("relative") else point["unit"]


def _place_of_d(point: Point, lab: str) -> dict[str, Entry]:
    return {**_place(point, lab), "Unit": unit_of_d(point)}


def _where_used(rows: Rows, *titles: str) -> Rows:
    """Without those of these columns that are empty throughout."""
    unused = {title for title in titles if all(_is_empty(row[title]) for row in rows)}
    return [{title: entry for title, entry in row.items() if title not in unused} for row in rows]


def _is_empty(entry: Entry) -> bool:
    return entry.value is None if isinstance(entry, Number) else entry in (None, "")


def _offset(point: Point) -> dict[str, Entry]:
    return {"Offset, to be added to the value": "" if point["offset"] == "0" else point["offset"]}


def _uncertainty(u: float | None) -> Number:
    return Number(u, u)


def _smallest(results: Sequence[Mapping[str, Any]], key: str) -> float | None:
    """The uncertainty that sets the decimals of a point's rows."""
    return min((each[key] for each in results if each[key]), default=None)


def _each_result(subject: Subject, key: str) -> Iterator[tuple[Point, Result, float | None]]:
    for point in subject.measured:
        match = _smallest(point["results"], key)
        if not match:
            match = beside_differences(point) if key == "U_d" else point["U_reference"]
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
    rows: Rows = [
        {
            **_place(point, each["lab"]),
            "Role": each["role"],
            "Date": each["date"],
            "Value": Number(each["value_from_offset"], each["U"]),
            **_offset(point),
            "Pilot's correction": Number(each.get("pilot_correction"), each["U"]),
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
    return _where_used(rows, "Pilot's correction")


def reference_values(subject: Subject) -> Rows:
    is_doubled = all(point.get("k_reference") in (None, 2) for point in subject.measured)
    rows: Rows = [
        {
            **_place(point),
            "Given as": "deviation from nominal" if subject.is_deviation(point) else "",
            "Reference value": Number(point["reference_from_offset"], point["U_reference"]),
            **_offset(point),
            "u": _uncertainty(point["u_reference"]),
            "U (k = 2)" if is_doubled else "U": _uncertainty(point["U_reference"]),
            "k": Number(None if is_doubled else point.get("k_reference"), places=2),
            _RELATIVE: _uncertainty(point.get("U_reference_relative")),
            "Cut-off": _uncertainty(point.get("cutoff")),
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
    return _where_used(rows, "k", _RELATIVE, "Cut-off")


def _interval(point: Point, result: Result, match: float | None) -> dict[str, Entry]:
    interval = interval_of(point, result)
    figures = (*interval, sum(interval) / 2) if interval else (None, None, None)
    titles = ("95 % interval from", "95 % interval to", "Middle of the interval")
    return {title: Number(figure, match) for title, figure in zip(titles, figures, strict=True)}


def _way_to_d(point: Point, result: Result) -> dict[str, Entry]:
    """With the drift correction, these take a reader from the reported value to d."""
    others = result.get("reference_without_text")
    return {
        "Pilot's correction": Number(result.get("pilot_correction"), result["U"]),
        "Its standard uncertainty": _uncertainty(result.get("u_pilot_correction")),
        "Its reason": result.get("pilot_correction_reason", ""),
        "To its series' mean": Number(result.get("series_correction"), result["U"]),
        "Corrected value": Number(result["corrected_from_offset"], result["U"]),
        "Others' reference value": Number(
            None if others is None else float(Decimal(others) - Decimal(point["offset"])),
            point["U_reference"],
        ),
        "Unit of values and corrections": point["unit"] if point.get("relative") else "",
        "k of U(d)": Number(result.get("k_d"), places=2),
    }


def unilateral(subject: Subject) -> Rows:
    rows: Rows = [
        {
            **_place_of_d(point, result["lab"]),
            "d": Number(result["d"], match),
            "U(d)": Number(result["U_d"], match),
            **_interval(point, result, match),
            "En": score(result["En"]),
            "Satisfactory": result["satisfactory"],
            "z": Number(result["z"], places=2),
            "z′": Number(result["z_prime"], places=2),
            "ζ": Number(result["zeta"], places=2),
            "Drift correction": Number(result["correction"], beside_values(point, match)),
            **_way_to_d(point, result),
            "Weight": Number(result["weight"], places=3),
            "In the reference value": result["in_reference"],
            "Why not": result["left_out_reason"],
        }
        for point, result, match in _each_result(subject, "U_d")
    ]
    return _where_used(rows, *_way_to_d(*subject.results[0])) if rows else []


def loops(subject: Subject) -> Rows:
    return [
        {
            **_place_of_d(point, each["lab"]),
            "Artefact": " + ".join(artefacts),
            "d": Number(each["d"], each["U_d"]),
            "U(d)": _uncertainty(each["U_d"]),
            "En": score(each["En"]),
            "Satisfactory": each["satisfactory"],
            "Weights in its mean": "; ".join(
                f"{name}: {rounding.percent(weight)} %"
                for name, weight in zip(each["artefacts"], each["weights"], strict=True)
            ),
        }
        for point, artefacts, results in over_loops(subject)
        for each in results
    ]


def drift(subject: Subject) -> Rows:
    return [
        {
            **_place(point),
            "Unit": unit_of_d(point),
            "Slope a year": Number(found["slope_per_year"], found["U_slope_per_year"]),
            "U (k = 2)": _uncertainty(found["U_slope_per_year"]),
            "Fitted to": "all measurements" if found.get("source") == "all" else "the monitoring series",
            "Results are moved to": found["reference_date"],
        }
        for point in subject.measured
        if (found := point["drift"])
    ]


def linked(subject: Subject) -> Rows:
    return [
        {
            **_place_of_d(point, each["lab"]),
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
