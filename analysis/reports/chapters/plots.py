"""Charts of differences."""

from collections.abc import Sequence

from analysis.engine.figures import Linked, LoopResult, Result
from analysis.reports.chapters.differences import Scale
from analysis.reports.chapters.writing import over, starred
from analysis.reports.document.model import Chart, Document, Marker
from analysis.reports.document.text import Name, Text, joined, plain
from analysis.reports.document.widths import evenly
from analysis.reports.document.window import ends_of, window

MOST_IN_A_CHART = 40


def marker(
    scale: Scale,
    result: Result | Linked | LoopResult,
    *,
    filled: bool,
    arms: tuple[float, float] | None = None,
) -> Marker:
    label = starred(result["lab"], result["satisfactory"])
    scaled = arms and (scale.plotted(arms[0]) or 0, scale.plotted(arms[1]) or 0)
    return Marker(label, scale.plotted(result["d"]) or 0, scale.plotted(result["U_d"]), filled, scaled)


def chart_differences(
    document: Document,
    caption: Text,
    symbol: str,
    unit: str,
    markers: Sequence[Marker],
    band: float | None,
    *,
    name: Name | None = None,
) -> None:
    for group in evenly(markers, MOST_IN_A_CHART):
        chart = chart_of(symbol, unit, group, band)
        document.figure(joined(caption, window_note(chart)), chart, name=name)


def chart_of(symbol: str, unit: str, markers: Sequence[Marker], band: float | None) -> Chart:
    axis = plain(over("", unit))
    return Chart(symbol=symbol, axis=axis, markers=markers, band=band, window=window(markers, band))


def window_note(chart: Chart) -> str:
    if not chart.window:
        return ""
    low, high = chart.window
    inside = [each for each in chart.markers if low <= each.value <= high]
    note = ""
    if len(inside) < len(chart.markers):
        note += " A triangle with a figure is a result beyond the scale."
    if any(ends_of(each)[0] < low or ends_of(each)[1] > high for each in inside):
        note += " A bar that ends in an arrow runs beyond the chart."
    if not low <= 0 <= high:
        note += " The reference value lies beyond the scale."
    return note
