"""The units in which a report can give differences and uncertainties, such as µm beside mm. No Django."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from statistics import median_low

from common.quantities.units import convert, convertible, is_known, scale_of
from common.rows import ProtocolPoint, Row

_PREFIXES = ("G", "M", "k", "", "m", "µ", "n", "p", "f")
_PURE_NUMBERS = ("10⁻³", "10⁻⁶", "10⁻⁹", "10⁻¹²", "10⁻¹⁵", "10⁻¹⁸")
# These are offered to the pilot, and never chosen unasked.
_CUSTOMARY = ("%", "ppm", "″", "µin")
# Below this an uncertainty starts with a row of zeros, which a smaller unit saves the reader from counting.
_SMALLEST_EASILY_READ = Decimal("0.1")


def factor(unit: str, shown_in: str) -> Decimal:
    return Decimal(convert("1", unit, shown_in, difference=True))


def _smaller(unit: str, candidates: Iterable[str]) -> list[str]:
    """From the largest down."""
    known = [each for each in dict.fromkeys(candidates) if is_known(each) and convertible(unit, each)]
    return sorted((each for each in known if factor(unit, each) > 1), key=lambda each: factor(unit, each))


def _submultiples(unit: str) -> list[str]:
    if unit == "1" or unit.startswith("10"):
        return _smaller(unit, _PURE_NUMBERS)
    if not is_known(unit) or scale_of(unit) == "logarithmic":
        return []
    if unit == "°C":
        return _smaller(unit, ["mK", "µK"])
    # A first letter may be a prefix, as in mm, or may not, as in mol. The wrong reading gives no unit.
    stems = [unit, unit[1:]] if unit[0] in "GMkhdcmµμunp" and unit[1:] else [unit]
    return _smaller(unit, (prefix + stem for stem in stems for prefix in _PREFIXES))


def choices(unit: str) -> list[str]:
    """The unit itself comes first."""
    return [unit, *_submultiples(unit), *_smaller(unit, _CUSTOMARY)]


def usual(unit: str, uncertainties: Sequence[Decimal]) -> str:
    """The largest unit in which a typical uncertainty is easily read."""
    if not uncertainties:
        return unit
    typical, candidates = median_low(uncertainties), [unit, *_submultiples(unit)]
    readable = (each for each in candidates if typical * factor(unit, each) >= _SMALLEST_EASILY_READ)
    return next(readable, candidates[-1])


def resolved(
    chosen: Mapping[str, str], points: Sequence[ProtocolPoint], rows: Sequence[Row]
) -> dict[str, str]:
    """For each unit of the protocol, the pilot's choice or else the usual one."""
    found = {}
    for unit in dict.fromkeys(point.unit for point in points):
        own = [point for point in points if point.unit == unit]
        if unit in chosen:
            found[unit] = chosen[unit]
        elif all(point.deviation for point in own):
            found[unit] = unit  # the protocol has chosen it for differences already
        else:
            stated = (Decimal(row.uncertainty) for row in rows if row.unit == unit and row.uncertainty)
            found[unit] = usual(unit, [each for each in stated if each])
    return found
