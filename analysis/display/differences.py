"""Degrees of equivalence as a page gives them: in their unit, beside all that they are made of."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any, cast

from django.utils.translation import gettext as _

from analysis.display.text import with_unit
from analysis.engine.figures import Point, Result
from analysis.engine.rounding import EXACT, RelativeUnit
from analysis.engine.wording import unit_of_differences

CORRECTIONS = ("pilot_correction", "correction", "series_correction")


def per(unit: str) -> str:
    """What follows a symbol in a heading: “ / mm”, or “ / 10⁻⁶” for parts in 10⁶."""
    return with_unit("", divisor(unit))


def divisor(unit: str) -> str:
    return unit.removeprefix("× ")


def unit_of_d(point: Point) -> str:
    symbol = unit_of_differences(point).symbol or point["unit"]
    return "" if symbol == "1" else symbol


def _scaled(figures: Mapping[str, Any], unit: RelativeUnit, *names: str) -> dict[str, Any]:
    return {**figures, **{name: unit.of(figures.get(name)) for name in names}}


def for_page(point: Point) -> Point:
    """A copy whose relative figures are in `unit_of_d`. Its results gain what their rows need to add up."""
    unit = unit_of_differences(point)
    shown = _scaled(point, unit, "tau", "cutoff", "U_reference_relative")
    shown["unit_of_d"] = unit_of_d(point)
    shown["results"] = [_result(point, result, unit) for result in point["results"]]
    if loop := point["loop"]:
        shown["loop"] = {**loop, "results": [_scaled(r, unit, "d", "U_d") for r in loop.get("results", [])]}
    if link := point["link"]:
        shown["link"] = _scaled(link, unit, "U_parent_reference")
        shown["link"]["results"] = [_scaled(each, unit, "d", "U_d") for each in link["results"]]
    return cast(Point, shown)


def _result(point: Point, result: Result, unit: RelativeUnit) -> dict[str, Any]:
    shown = _scaled(result, unit, "d", "U_d")
    shown |= {name: result.get(name) for name in (*CORRECTIONS, "k_d")}
    if result["d_interval"]:
        shown["d_interval"] = [unit.of(end) for end in result["d_interval"]]
    # The corrections are rounded like d, so that the row's digits add up.
    U_d = result["U_d"] or point.get("U_reference_relative") or point["U_reference"]
    shown["U_of_d_digits"] = unit.of(U_d)
    if U_d and point.get("relative"):
        U_d *= float(result["corrected_text"] or result["value_text"])
    shown["U_of_digits"] = U_d or result["U"]
    shown["reference_without_text"] = _reference_without(point, result)
    return shown


def _reference_without(point: Point, result: Result) -> str | None:
    if "reference_without_text" in result:
        return result["reference_without_text"]
    if not leaves_one_out(point) or result["d"] is None:
        return None
    # Release 1.0.0 froze only d, which it took from this value.
    value = Decimal(result["corrected_text"] or result["value_text"])
    return f"{EXACT.subtract(value, Decimal(repr(result['d']))):f}"


def leaves_one_out(point: Point) -> bool:
    return point["settings"]["en"] == "leave-one-out"


def columns_for(results: Sequence[Mapping[str, Any]]) -> dict[str, bool]:
    """Which of the optional columns hold anything. A correction of 0 moves nothing, and needs none."""
    names = ("weight", "corrected_text", "reference_without_text", "k_d", "z", "zeta", "cmc")
    has = {name: any(result.get(name) is not None for result in results) for name in (*names, *CORRECTIONS)}
    has["pilot_correction"] = any(result.get("pilot_correction") for result in results)
    has["corrected_text"] = any(has[name] for name in CORRECTIONS)
    return has


def meaning_of_d(point: Point, *, corrected: bool, own: bool = False) -> str:
    values = {
        (False, False): _("the result"),
        (False, True): _("the corrected value"),
        (True, False): _("your value"),
        (True, True): _("your corrected value"),
    }
    words = {"value": values[own, corrected], "reference": _("the reference value")}
    if leaves_one_out(point):
        words["reference"] = _("the other laboratories' reference value")
    if point.get("relative"):
        return _("d is relative: the natural logarithm of %(value)s divided by %(reference)s.") % words
    return _("d is %(value)s minus %(reference)s.") % words


def own_meanings(points: Iterable[Point], *, corrected: bool) -> list[str]:
    """One sentence, or where the points differ, one for each kind with the points that it is true of."""
    named: dict[str, list[str]] = {}
    for point in points:
        name = ", ".join(filter(None, [point["artefact"], point["point"]]))
        named.setdefault(meaning_of_d(point, corrected=corrected, own=True), []).append(name)
    if len(named) <= 1:
        return list(named)
    *rarer, commonest = sorted(named, key=lambda sentence: len(named[sentence]))
    sentences = [
        _("At %(points)s: %(sentence)s") % {"points": "; ".join(named[each]), "sentence": each}
        for each in rarer
    ]
    return [*sentences, _("At the other points: %(sentence)s") % {"sentence": commonest}]
