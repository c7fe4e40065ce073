"""Every difference and uncertainty that a report prints passes through here, for its unit and decimals."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from analysis.editions.difference_units import factor
from analysis.engine import rounding
from analysis.engine.figures import Point
from analysis.engine.intervals import ends_text
from analysis.engine.wording import unit_of_differences
from analysis.reports.chapters.writing import NONE, number, numbers, over, quantity
from analysis.reports.document.text import Text, rich
from analysis.reports.subject import Subject

Figure = rounding.Number | None

# Points may differ so much in uncertainty, like 5 kg and 500 mg, that shared decimals would print noise.
# At this ratio the largest uncertainty has four significant digits.
MOST_UNLIKE = 100


@dataclass(frozen=True)
class Scale:
    """A unit for print, and what a figure in the point's unit is multiplied by to be in it."""

    unit: str
    factor: Decimal = Decimal(1)

    def of(self, figure: Figure) -> Decimal | None:
        if figure is None:
            return None
        return rounding.EXACT.multiply(Decimal(str(figure)), self.factor)

    def plotted(self, figure: Figure) -> float | None:
        return None if (scaled := self.of(figure)) is None else float(scaled)

    def head(self, symbol: str) -> Text:
        return over(symbol, self.unit)

    def places(self, *uncertainties: Figure) -> int | None:
        """Those at which the smallest has two significant digits. Nothing is ever rounded to tens."""
        sizes = [size for each in uncertainties if (size := self.plotted(each))]
        return max(0, rounding.places_for(min(sizes))) if sizes else None

    def rounded(self, figure: Figure, places: int | None) -> str:
        """With no places to go by, a text keeps its digits."""
        scaled = self.plotted(figure) if isinstance(figure, float) else self.of(figure)
        return rounding.value(scaled, None) if places is None else rounding.fixed(scaled, places)

    def column(self, figures: Iterable[Figure], places: int | None) -> list[str]:
        return numbers([self.rounded(each, places) for each in figures])

    def ends(self, interval: Sequence[float] | None, places: int | None) -> str:
        """Such as "[−0.4, 1.2]"."""
        if interval is None:
            return NONE
        scaled, unscaled = [self.plotted(end) or 0.0 for end in interval], Scale(self.unit)
        return number(ends_text(scaled, lambda end: unscaled.rounded(end, places)))

    def uncertainty(self, u: Figure) -> str:
        """With its unit, for a sentence."""
        return quantity(number(self.rounded(u, self.places(u))), self.unit)

    def plus_minus(self, value: Figure, expanded: Figure, places: int | None = None, k: str = "2") -> Text:
        """Such as "(4.29 ± 0.16) mg (k = 2)"."""
        places = self.places(expanded) if places is None else places
        both = "({}\u00a0±\u00a0{})".format(*(number(self.rounded(x, places)) for x in (value, expanded)))
        return rich(f"{{both}} ($k = {k}$)", both=quantity(both, self.unit))


def scale_of(subject: Subject, point: Point) -> Scale:
    """For the point's uncertainties, corrections and changes, which are in its unit."""
    shown_in = subject.presentation["difference_units"].get(point["unit"], point["unit"])
    return Scale(shown_in, factor(point["unit"], shown_in))


def difference_scale(subject: Subject, point: Point) -> Scale:
    """For d and all that is relative with it at a relative point. Elsewhere it is `scale_of`."""
    if not point.get("relative"):
        return scale_of(subject, point)
    unit = unit_of_differences(point)
    return Scale(unit.symbol.removeprefix("× "), Decimal(int(unit.factor)))


def beside_differences(point: Point) -> float | None:
    """The reference value's expanded uncertainty, on the scale of d."""
    return point["U_reference_relative"] if point.get("relative") else point["U_reference"]


def beside_values(point: Point, figure: float | None) -> float | None:
    """A figure on the scale of d as one in the point's unit, to round values by."""
    if figure is None or not point.get("relative"):
        return figure
    return figure * point["reference"] if point["reference"] else None


def coverage_factor(k: float | None) -> str:
    return "2" if k in (None, 2) else rounding.fixed(k, 2)


def value_scale(point: Point) -> Scale:
    """For its values, which stay in the unit in which they were reported."""
    return Scale(point["unit"])


def by_units(subject: Subject, points: Iterable[Point]) -> list[list[Point]]:
    """The points that can share a table's columns."""
    found: dict[tuple[str, ...], list[Point]] = {}
    for point in points:
        units = point["unit"], scale_of(subject, point).unit, difference_scale(subject, point).unit
        found.setdefault(units, []).append(point)
    return list(found.values())


def shared_places(scales: Sequence[Scale], uncertainties: Sequence[Figure]) -> list[int | None]:
    """For a column with a row for each point: the same for all, unless the points are too unlike."""
    own = [scale.places(u) for scale, u in zip(scales, uncertainties, strict=True)]
    sizes = [size for scale, u in zip(scales, uncertainties, strict=True) if (size := scale.plotted(u))]
    if sizes and max(sizes) <= MOST_UNLIKE * min(sizes):
        return [max(places or 0 for places in own)] * len(own)
    return own


def across_points(
    scales: Sequence[Scale], figures: Sequence[Figure], match: Sequence[Figure] | None = None
) -> list[str]:
    """Such a column, rounded to `match` those uncertainties. Without them the figures are uncertainties."""
    places = shared_places(scales, figures if match is None else match)
    rows = zip(scales, figures, places, strict=True)
    return numbers([scale.rounded(figure, own) for scale, figure, own in rows])


def coverage(pairs: Iterable[tuple[float | None, float | None]]) -> Text:
    """What expanded uncertainties cover, from each with its standard uncertainty."""
    doubled = {u is not None and math.isclose(U, 2 * u) for U, u in pairs if U}
    if False not in doubled:
        return rich("$k = 2$")
    if True not in doubled:
        return "95\u00a0% coverage"
    return rich("$k = 2$ or 95\u00a0% coverage")
