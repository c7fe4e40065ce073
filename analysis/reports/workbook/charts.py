"""A chart for each point. They read a locked sheet, so that sorting a table cannot mislabel them."""

import math
from typing import Any

from analysis.engine import rounding
from analysis.engine.figures import Point
from analysis.engine.intervals import interval_of
from analysis.reports.chapters.differences import Scale, difference_scale
from analysis.reports.chapters.equivalence import in_order
from analysis.reports.document.glyphs import storable
from analysis.reports.document.model import Marker
from analysis.reports.document.window import ends_of, window
from analysis.reports.subject import Subject
from analysis.reports.workbook.sheet import Number, Sheet

DATA = "Chart data"
_CHART_ROWS = 17
_CHARTS_A_PAGE = 3


def write_charts(sheet: Sheet, data: Sheet, subject: Subject) -> None:
    sheet.row("Each bar is d ± U(d), for k = 2 or 95 % coverage as the report states.")
    data.row(
        "The charts read this sheet. It is locked, with no password, so that it is not sorted by mistake."
    )
    data.cells.protect()
    drawn = 0
    for point in subject.measured:
        scale = difference_scale(subject, point)
        if markers := _markers(subject, point, scale):
            name = subject.name(point)
            chart = _chart(sheet, _write_data(data, name, scale, markers), markers)
            title = _label(chart, name, scale, markers)
            sheet.cells.insert_chart(2 + _CHART_ROWS * drawn, 0, chart, {"description": title})
            drawn += 1
    sheet.cells.set_portrait()
    sheet.cells.set_h_pagebreaks([2 + _CHART_ROWS * i for i in range(_CHARTS_A_PAGE, drawn, _CHARTS_A_PAGE)])


def _markers(subject: Subject, point: Point, scale: Scale) -> list[Marker]:
    markers = []
    for result in in_order(subject, point):
        interval = interval_of(point, result)
        middle = scale.plotted(sum(interval) / 2 if interval else result["d"])
        if middle is not None:
            markers.append(Marker(result["lab"], middle, scale.plotted(result["U_d"])))
    return markers


def _write_data(data: Sheet, name: str, scale: Scale, markers: list[Marker]) -> list[str]:
    """The ranges of the laboratories, the differences and the bars."""
    from xlsxwriter.utility import xl_range_abs

    places = Scale(scale.unit).places(*(each.bar for each in markers))
    data.row()
    data.row(f"{name} ({scale.unit or 'no unit'})", bold=True)
    first = data.head("Laboratory", "d", "U(d)")
    for each in markers:
        data.row(each.place, Number(each.value, places=places), Number(each.bar, places=places))
    return [f"='{DATA}'!{xl_range_abs(first, column, data.written - 1, column)}" for column in range(3)]


def _chart(sheet: Sheet, ranges: list[str], markers: list[Marker]) -> Any:
    labs, differences, bars = ranges
    chart = sheet.book.add_chart({"type": "line"})
    chart.add_series(
        {
            "categories": labs,
            "values": differences,
            "y_error_bars": {"type": "custom", "plus_values": bars, "minus_values": bars},
            "line": {"none": True},
            "marker": {"type": "circle", "size": 6, "fill": {"color": "black"}, "border": {"color": "black"}},
        }
    )
    chart.set_x_axis({"label_position": "low"})
    chart.set_legend({"none": True})
    chart.set_size({"width": max(720, 28 * len(markers)), "height": 320})
    return chart


def _label(chart: Any, name: str, scale: Scale, markers: list[Marker]) -> str:
    """Sets the axis and the title, and returns the title."""
    limits = _limits(markers)
    title = f"Degrees of equivalence: {name}"
    if beyond := [each for each in markers if limits and not limits["min"] <= each.value <= limits["max"]]:
        title += ". Beyond the scale: " + ", ".join(
            f"{m.place} ({rounding.significant(m.value, 3)})" for m in beyond
        )
    # XlsxWriter takes a title that looks like a cell's address for a reference to it.
    title, axis = (
        storable(text.replace("!", "ǃ")) for text in (title, f"d / {scale.unit}" if scale.unit else "d")
    )
    chart.set_title({"name": title, "name_font": {"size": 11}})
    chart.set_y_axis({"name": axis, "num_format": "General", "major_gridlines": {"visible": False}, **limits})
    return title


def _limits(markers: list[Marker]) -> dict[str, float]:
    """Round ones. LibreOffice would scale to the markers alone, and not to their bars."""
    ends = [0, *(end for each in markers for end in ends_of(each))]
    low, high = window(markers, 0) or (min(ends), max(ends))
    if low == high:
        return {}
    decade = 10 ** math.floor(math.log10((high - low) / 8))
    step = next(decade * factor for factor in (1, 2, 5, 10) if decade * factor >= (high - low) / 8)
    return {"min": step * math.floor(low / step), "max": step * math.ceil(high / step), "major_unit": step}
