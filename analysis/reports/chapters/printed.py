"""Any one quantity of the evaluation, with the digits that the report's tables give it."""

from collections.abc import Mapping
from typing import Any

from analysis.engine import rounding
from analysis.engine.figures import Point
from analysis.engine.wording import listed
from analysis.reports.chapters.writing import day, number

# Each is printed with its limit, to as many places as show which is the greater.
_AGAINST = (
    ("chi2", "chi2_critical"),
    ("chi2_initial", "chi2_critical_initial"),
    ("birge_ratio", "birge_limit"),
)
_CHANGES = (("stability_change", "stability_limit"), ("change", "limit"))
# A value, and the uncertainty whose last place it is rounded to.
_VALUES = {
    "reference": "U_reference",
    "delta": "U_delta",
    "slope_per_year": "U_slope_per_year",
    "corrected": "U",
    "correction": "U",
    "d": "U_d",
}
_UNCERTAINTIES = ("u", "U", "tau", "robust_sd", "added_uncertainty", "sd", "s_r", "s_L", "s_R")
_FOR_THE_COMMITTEE = ("claim", "U_claimed", "supported")  # the keys by which a CMC check is known


def printed(key: str, record: Mapping[str, Any], point: Point | None) -> str | None:
    """`record` is a point, a result, a laboratory's summary or a part of one. None if there is no figure."""
    value = record[key]
    if value is None or isinstance(value, Mapping) or record.keys() >= set(_FOR_THE_COMMITTEE):
        return None
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return _list(value)
    if key.endswith("date"):
        return day(value)
    if key in ("value", "value_text", "uncertainty_text", "k_text"):
        return number(record["value_text" if key == "value" else key]) if value != "" else None
    if isinstance(value, str) and key.removesuffix("_text") not in _VALUES:
        return value or None
    return number(_rounded(key.removesuffix("_text"), record, point))


def _list(items: list[Any]) -> str | None:
    if all(isinstance(each, str) for each in items):
        return listed(items) or "none"
    if all(isinstance(each, float) for each in items):
        return " to ".join(number(rounding.significant(each, 2)) for each in items)
    return None


def _rounded(key: str, record: Mapping[str, Any], point: Point | None) -> str:
    value = record.get(f"{key}_text") or record[key]
    for pairs, round_both in ((_AGAINST, rounding.against), (_CHANGES, rounding.change)):
        for pair in pairs:
            if key in pair and record.keys() >= set(pair):
                return round_both(record[pair[0]], record[pair[1]])[pair.index(key)]
    if key in _VALUES:
        return rounding.value(value, record.get(_VALUES[key]) or (point and point["U_reference"]) or None)
    if key in _UNCERTAINTIES or key.startswith(("u_", "U_")):
        return rounding.uncertainty(value)
    if key in ("En", "largest_En"):
        return rounding.en(value)
    if key in ("z", "z_prime", "zeta"):
        return rounding.score(value)
    if key == "p_value" and point:
        return rounding.p_value(value, point["settings"]["alpha"])
    if key == "weight":
        return f"{rounding.percent(value)} %"
    if key.startswith(("chi2", "mandel_")) and isinstance(value, float):
        return rounding.fixed(value, 2)
    # No table has it. A setting keeps its digits, and a computed figure gets enough for any sentence.
    is_as_given = not isinstance(value, float) or float(f"{value:.10g}") == value
    return rounding.value(value, None) if is_as_given else rounding.significant(value, 4)
