"""Charts of differences."""

from collections.abc import Sequence
from statistics import median

from analysis.engine.figures import Linked, Result
from analysis.reports.chapters.differences import Scale
from analysis.reports.chapters.writing import over, starred
from analysis.reports.document.model import Chart, Document, Marker
from analysis.reports.document.text import Text, joined, plain
from analysis.reports.document.widths import evenly

MOST_IN_A_CHART = 40


def marker(
    scale: Scale, result: Result | Linked, *, filled: bool, arms: tuple[float, float] | None = None
) -> Marker:
    label = starred(result["lab"], result["satisfactory"])
    scaled = arms and (scale.plotted(arms[0]) or 0, scale.plotted(arms[1]) or 0)
    return Marker(label, scale.plotted(result["d"]) or 0, scale.plotted(result["U_d"]), filled, scaled)


def chart_differences(
    document: Document, caption: Text, symbol: str, unit: str, markers: Sequence[Marker], band: float | None
) -> None:
    for group in evenly(markers, MOST_IN_A_CHART):
        reach = _reach(group, band)
        chart = Chart(symbol=symbol, axis=plain(over("", unit)), markers=group, band=band, reach=reach)
        arrows = " A bar that ends in an arrow runs beyond the chart." if reach else ""
        document.figure(joined(caption, arrows), chart)


def _reach(markers: Sequence[Marker], band: float | None) -> float | None:
    """Where to cut the few very long bars that would flatten all the others. No result is ever cut off."""
    bars = [each.bar for each in markers if each.bar]
    if not bars:
        return None
    longest = 4 * median(bars)
    ends = [(abs(each.value), each.bar or 0) for each in markers]
    shown = [size + bar if bar <= longest else size for size, bar in ends]
    reach = 1.15 * max(band or 0, *shown)
    return reach if max(map(sum, ends)) > 1.5 * reach else None
