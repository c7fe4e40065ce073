"""Likely slips in one laboratory's results, judged from its own rows and the protocol alone.

An artefact is not at its nominal value, so a result is odd only if it is much further off than both its own
uncertainty and the laboratory's other results for that artefact would suggest.

The factors below are judgements, and no statistical tests. They are wide, since a slip only warns and false
alarms teach people to ignore warnings. On the published comparisons in examples/cases they raise one alarm,
which is a true one; a test keeps that so.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from statistics import median_high

from common.problems import TextError
from common.quantities.numbers import as_text, shift
from common.quantities.units import convert
from common.rows import ProtocolPoint, Row
from common.translation import _

INCH = Decimal("25.4")
# A value within this share of another is taken to be meant as that. An artefact is seldom further from its
# nominal value, and a power of ten or an inch is far further.
NEAR = 0.05


@dataclass(frozen=True, slots=True)
class Slip:
    code: str
    artefact: str
    point: str
    field: str  # "value" or "uncertainty"
    message: str
    row: int | None = None  # index into the rows; None for a missing point
    suggestion: str = ""  # the number that was probably meant


@dataclass(frozen=True, slots=True)
class _Result:
    index: int
    row: Row
    point: ProtocolPoint
    nominal: float | None  # in the row's unit, where it is the same kind of quantity
    expanded: float  # at k = 2; 0 if there is none

    def offset(self, value: str | Decimal) -> float | None:
        if self.point.deviation:
            return abs(float(value))
        return None if self.nominal is None else abs(float(value) - self.nominal)

    def slip(self, code: str, field: str, message: str, suggestion: str = "") -> Slip:
        row, point = self.row, self.point
        message %= {
            "value": f"{row.value} {row.unit}".strip(),
            "uncertainty": f"{row.uncertainty} {row.unit}".strip(),
            "nominal": f"{point.nominal} {point.nominal_unit or point.unit}".strip(),
            "resolution": f"{point.resolution} {point.unit}".strip(),
            "suggestion": f"{suggestion} {row.unit}".strip(),
        }
        return Slip(code, row.artefact, row.point, field, message, self.index, suggestion)


def find_slips(rows: Sequence[Row], points: Sequence[ProtocolPoint]) -> list[Slip]:
    """`rows` are one laboratory's, matched to `points`."""
    protocol = {(point.artefact, point.point): point for point in points}
    by_artefact: dict[tuple[str, str], list[_Result]] = defaultdict(list)
    for index, row in enumerate(rows):
        if point := protocol.get((row.artefact, row.point)):
            expanded = 2 * float(row.uncertainty) / float(row.k) if row.uncertainty else 0
            by_artefact[row.artefact, row.unit].append(
                _Result(index, row, point, _nominal(point, row), expanded)
            )
    slips: list[Slip | None] = []
    for results in by_artefact.values():
        gross = {result.index: _gross(result) for result in results}
        # Each result is set against all the others. So many show what is usual, and bound the work.
        sound = [result for result in results if not gross[result.index]][:200]
        for result in results:
            others = [other for other in sound if other is not result]
            slip = gross[result.index]
            slips += [slip] if slip else [_stray(result, others), _uncertainty(result, others)]
    given = {(row.artefact, row.point) for row in rows if row.role == "result"}
    return sorted(filter(None, slips), key=lambda slip: slip.row or 0) + [
        Slip("missing-point", *key, "value", _("No result is given for this point."))
        for key in protocol
        if key not in given
    ]


def _nominal(point: ProtocolPoint, row: Row) -> float | None:
    try:
        return (
            float(convert(point.nominal, point.nominal_unit or row.unit, row.unit)) if point.nominal else None
        )
    except TextError:
        return None


def _swaps(value: str) -> Iterator[str]:
    places = [index for index, letter in enumerate(value.lower().partition("e")[0]) if letter.isdigit()]
    for left, right in itertools.pairwise(places):
        letters = list(value)
        letters[left], letters[right] = letters[right], letters[left]
        yield as_text(Decimal("".join(letters)))


def _gross(result: _Result) -> Slip | None:
    """Slips that show against the nominal value alone, even if every row has them."""
    nominal, given = result.nominal, Decimal(result.row.value)
    if not nominal:
        return None

    def near(value: Decimal) -> bool:
        return abs(float(value) / nominal - 1) < NEAR

    if result.point.deviation:
        # Where the nominal value is within twenty uncertainties of zero, a true deviation could be as large.
        if near(given) and abs(nominal) > 20 * result.expanded:
            message = _(
                "%(value)s looks like the value itself, but the deviation from %(nominal)s is asked for."
            )
            return result.slip("absolute-for-deviation", "value", message)
        return None
    # A wrong unit or a deviation misses by most of the nominal value, and by more than U could explain.
    if abs(float(given) - nominal) < max(abs(nominal) / 2, 3 * result.expanded):
        return None
    small = abs(float(given)) < NEAR * abs(nominal)
    # 0.010 for 10 mm could be metres or a deviation; its uncertainty is fine only for metres. A deviation is
    # seldom fifty times its own uncertainty.
    if not small or result.expanded < 0.02 * abs(float(given)):
        power = round(math.log10(abs(nominal / float(given)))) if given else 0
        for meant in (shift(given, power), given * INCH):
            if near(meant):
                message = _(
                    "%(value)s is far from the nominal %(nominal)s. Is the unit or the decimal mark wrong? "
                    "%(suggestion)s would fit."
                )
                return result.slip("unit-slip", "value", message, as_text(meant))
    if small:
        message = _("%(value)s looks like a deviation from %(nominal)s, but the value itself is asked for.")
        return result.slip("deviation-for-absolute", "value", message)
    return None


def _usual(result: _Result, sizes: list[tuple[float, float | None]]) -> float:
    """The usual size among the other points, as it is or in proportion to the nominal value."""
    scaled = [size * abs(result.nominal / nominal) for size, nominal in sizes if nominal and result.nominal]
    return max(median_high([size for size, nominal in sizes] or [0]), median_high(scaled or [0]))


def _stray(result: _Result, others: list[_Result]) -> Slip | None:
    offset = result.offset(result.row.value)
    if offset is None:
        return None
    sizes = [(size, o.nominal) for o in others if (size := o.offset(o.row.value)) is not None]
    nominal = abs(result.nominal or 0)
    step = float(result.point.resolution or 0) or 10.0 ** int(Decimal(result.row.value).as_tuple().exponent)
    # With too few other points to go by, an artefact may well be 0.1 % off.
    usual = _usual(result, sizes) if len(sizes) > 1 else nominal / 1000
    scale = max(result.expanded, usual, step)
    # A tenth off is odd even if the others are too, provided that neither U nor the last digit explains it.
    gross = max(nominal / 10, 10 * result.expanded, 10 * step)
    # Swapped digits are suggested only for a value that is clearly out, if the swap makes it ordinary and
    # removes most of the offset. Some swap or other brings many a sound value a little nearer.
    if not result.point.deviation and offset > 5 * scale:
        closest = min(_swaps(result.row.value), key=lambda swap: result.offset(swap) or 0, default="")
        if closest and (result.offset(closest) or 0) <= min(2 * scale, offset / 5):
            message = _(
                "%(value)s is far from %(nominal)s. Are two digits swapped? %(suggestion)s would fit."
            )
            return result.slip("transposed-digits", "value", message, closest)
    if result.point.deviation:
        # Deviations differ widely between points, but a wrong prefix makes one a thousand times larger.
        if len(sizes) > 1 and offset > 100 * scale:
            message = _("The deviation %(value)s is far larger than your others. Is the unit right?")
            return result.slip("unit-slip", "value", message)
    # With no likely cause to offer, a value must be three times as far out as for swapped digits.
    elif (offset > 15 * scale and (nominal or len(sizes) > 1)) or (nominal and offset > gross):
        return result.slip(
            "far-from-nominal", "value", _("%(value)s is unusually far from the nominal %(nominal)s.")
        )
    return None


def _uncertainty(result: _Result, others: list[_Result]) -> Slip | None:
    row, expanded = result.row, result.expanded
    if not expanded:
        return result.slip(
            "no-uncertainty", "uncertainty", _("There is no uncertainty, so the result cannot be scored.")
        )
    resolution = float(result.point.resolution or 0)
    sizes = [(other.expanded, other.nominal) for other in others if other.expanded]
    # A wrong prefix is a factor of 1000, so 100 catches it and spares a range of honest uncertainties. It
    # takes two other points to say what is usual.
    too_large = len(sizes) > 1 and expanded > 100 * _usual(result, sizes)
    too_small = len(sizes) > 1 and 100 * expanded < min(size for size, nominal in sizes) * min(
        1, *(abs(result.nominal / nominal) if nominal and result.nominal else 1 for size, nominal in sizes)
    )
    # If every row has the slip, only the protocol shows it: far above the resolution, and over 1 % of
    # nominal.
    coarse = resolution and expanded > 100 * resolution and expanded > abs(result.nominal or 0) / 100
    if (
        too_large
        or too_small
        or coarse
        or (result.nominal and expanded > abs(result.nominal) and not resolution and not sizes)
    ):
        message = _("The uncertainty %(uncertainty)s is out of proportion. Is it in another unit?")
        return result.slip("unit-slip", "uncertainty", message)
    # One step of the display alone gives u = resolution/√12. The stated figure may have been rounded down.
    rounding = 10.0 ** int(Decimal(row.uncertainty).as_tuple().exponent) / 2
    if (float(row.uncertainty) + rounding) / float(row.k) < resolution / math.sqrt(12):
        message = _(
            "The resolution of %(resolution)s alone contributes more than the uncertainty %(uncertainty)s. "
            "Is it a standard uncertainty given as an expanded one?"
        )
        return result.slip("below-resolution", "uncertainty", message)
    return None
