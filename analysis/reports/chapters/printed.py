"""Any one quantity of the evaluation, with the digits that the report's tables give it."""

import math
from collections.abc import Mapping
from typing import Any, cast

from analysis.engine import rounding
from analysis.engine.figures import Point, Result
from analysis.engine.typed import reported
from analysis.engine.wording import listed
from analysis.reports.chapters.differences import (
    Scale,
    beside_differences,
    beside_values,
    by_units,
    difference_scale,
    scale_of,
    shared_places,
    value_scale,
)
from analysis.reports.chapters.equivalence import in_order, value_places
from analysis.reports.chapters.writing import day, number, quantity
from analysis.reports.subject import Subject

Record = Mapping[str, Any]  # a point, a result, a laboratory's summary, or a part of one of these

# Each is printed with its limit, to as many places as show which is the greater.
_AGAINST = (
    ("chi2", "chi2_critical"),
    ("chi2_initial", "chi2_critical_initial"),
    ("chi2_before_added", "chi2_critical_initial"),
    ("birge_ratio", "birge_limit"),
)
_CHANGES = {"stability_change": 0, "change": 0, "stability_limit": 1, "limit": 1}
# In the point's unit: the values, and then the differences and uncertainties, which may have their own.
_VALUES = ("reference", "value", "corrected", "delta", "mean", "reference_without", "parent_reference")
_SPREADS = ("u", "U", "tau", "robust_sd", "added_uncertainty", "sigma_pt", "sd", "s_r", "s_L", "s_R")
_CORRECTIONS = ("correction", "pilot_correction", "series_correction")
_DIFFERENCES = ("d", "shift", "cutoff", *_CORRECTIONS, *_CHANGES, *_SPREADS)
# At a relative point these are pure numbers, and "with its unit" means in per cent or the like.
_RELATIVE = {"d", "u_d", "U_d", "tau", "robust_sd", "cutoff", "u_reference_relative", "U_reference_relative"}
_RELATIVE |= {"shift", "delta", "u_delta", "U_delta", "u_parent_reference", "U_parent_reference"}
_FOR_THE_COMMITTEE = {"claim", "U_claimed", "supported"}  # the keys by which a CMC check is known


def has_unit(key: str) -> bool:
    key = key.removesuffix("_text")
    return key in (*_VALUES, *_DIFFERENCES) or (key.startswith(("u_", "U_")) and "slope" not in key)


def printed(
    subject: Subject, key: str, record: Record, point: Point | None, *, with_unit: bool
) -> str | None:
    """None if there is no such figure.

    Without its unit it is always in the point's, as in the JSON: the pilot may have typed that unit after it,
    and choosing µm for the tables must not make the sentence wrong.
    """
    if key in ("value", "value_text", "uncertainty_text") and "uncertainty_text" in record:
        shown = reported(cast(Result, record))  # rounded, if it was worked out from a formula or converted
        record = {**record, "value_text": shown.value, "uncertainty_text": shown.uncertainty}
    value = record[key]
    if value in (None, "") or isinstance(value, Mapping) or record.keys() >= _FOR_THE_COMMITTEE:
        return None
    if point and has_unit(key):
        key = key.removesuffix("_text")
        scale = value_scale(point) if key in _VALUES else scale_of(subject, point)
        bare = value_scale(point)
        if point.get("relative") and key in _RELATIVE:
            bare = Scale("")
            scale = bare if key == "delta" else difference_scale(subject, point)
        if with_unit:
            return quantity(number(_measure(subject, key, record, point, scale, scale)), scale.unit)
        return number(_measure(subject, key, record, point, scale, bare))
    if with_unit:
        return None
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return _list(value)
    if isinstance(value, str):
        return _words(key, value)
    return number(_pure_number(key, record, point))


def _words(key: str, text: str) -> str:
    if key.endswith("date"):
        return day(text)
    return number(text) if key.endswith("_text") else text


def _list(items: list[Any]) -> str | None:
    if all(isinstance(each, str) for each in items):
        return listed(items) if items else "none"
    if all(isinstance(each, float) for each in items):
        return " to ".join(number(rounding.significant(each, 2)) for each in items)
    return None


def _measure(subject: Subject, key: str, record: Record, point: Point, in_table: Scale, wanted: Scale) -> str:
    figure, places = record.get(f"{key}_text") or record[key], _places(subject, key, record, point, in_table)
    if places is not None:
        places = max(0, places + math.ceil(round(math.log10(in_table.factor / wanted.factor), 9)))
    if key in _CHANGES and (check := point["stability"]):
        pair = rounding.against(wanted.plotted(check["change"]), wanted.plotted(check["limit"]), places or 0)
        return pair[_CHANGES[key]]
    return wanted.rounded(figure, places)


def _places(subject: Subject, key: str, record: Record, point: Point, scale: Scale) -> int | None:
    """The decimals of the figure's column. None keeps the digits of what was reported or set."""
    if key in ("value", "sigma_pt"):
        return None
    if record is point or key in _CHANGES:
        return _places_across_points(subject, key, point, scale)
    results = in_order(subject, point)
    if not any(record is each for each in results):  # a part of a point, or a result that is not listed
        of_reference = beside_differences(point) if key in _RELATIVE else point["U_reference"]
        own = record.get("U_d" if key == "d" else f"U_{key}") or of_reference
        return scale.places(own if key in (*_VALUES, *_CORRECTIONS, "d", "shift") else record[key])
    of_differences = [each["U_d"] for each in results]
    match = of_differences if any(of_differences) else [beside_differences(point)]
    places = scale.places(*(match if key in _RELATIVE else (beside_values(point, each) for each in match)))
    if key == "corrected":
        return value_places(results, places)
    if key in ("d", "U_d", "reference_without", *_CORRECTIONS):
        return places
    column: list[Any] = [each.get(key) for each in results]
    return scale.places(*column)


def _places_across_points(subject: Subject, key: str, point: Point, scale: Scale) -> int | None:
    def size(of: Record) -> Any:
        if key in _CHANGES:
            return of["stability_limit"] or of["stability_change"]
        return of.get("U_reference" if key == "reference" else key)

    groups = by_units(subject, subject.by_artefact.get(point["artefact"], []))
    rows = next((group for group in groups if any(each is point for each in group)), [point])
    places = shared_places([scale] * len(rows), list(map(size, rows)))
    return next(own for each, own in zip(rows, places, strict=True) if each is point)


def _pure_number(key: str, record: Record, point: Point | None) -> str:
    value = record[key]
    for pair in _AGAINST:
        if key in pair and record.keys() >= set(pair):
            return rounding.against(record[pair[0]], record[pair[1]])[pair.index(key)]
    if key in ("En", "largest_En"):
        return rounding.en(value)
    if key in ("z", "z_prime", "zeta"):
        return rounding.score(value)
    if key == "p_value" and point:
        return rounding.p_value(value, point["settings"]["alpha"])
    if key == "weight":
        return f"{rounding.percent(value)} %"
    if "slope_per_year" in key:
        return rounding.value(value, record["U_slope_per_year"])
    if key.startswith(("chi2", "mandel_")) and isinstance(value, float):
        return rounding.fixed(value, 2)
    # No table has it. A setting keeps its digits, and a computed figure gets enough for any sentence.
    is_as_given = not isinstance(value, float) or float(f"{value:.10g}") == value
    return rounding.value(value, None) if is_as_given else rounding.significant(value, 4)
