"""Charts for print, in black and grey."""

import datetime
import io
import math
import threading
from typing import TYPE_CHECKING, Any

from analysis.reports.document.glyphs import printable
from analysis.reports.document.model import Chart
from analysis.reports.document.widths import width_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

WIDTH = 170 / 25.4  # inches
_PLOT_HEIGHT = 1.35
_LONGEST_LABEL = 24
_STYLE = {
    "font.family": "DejaVu Sans",
    "font.size": 7,
    "text.parse_math": False,
    "axes.linewidth": 0.5,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-6, 7),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "svg.hashsalt": "pilotlab",
}
_drawing = threading.Lock()  # matplotlib's settings belong to the whole process


def draw(chart: Chart, form: str) -> bytes:
    """As "svg" or "png"."""
    from matplotlib import style
    from matplotlib.figure import Figure

    labels = [] if chart.dated else [_label(marker.place) for marker in chart.markers]
    longest = max(map(width_of, labels), default=0) * 0.058
    slanted = longest * len(labels) > WIDTH - 0.9
    angle = 0
    if slanted:
        # The closer the labels stand, the steeper they must be to clear each other.
        angle = 25 if len(labels) < 17 else 45
    below = 0.22 + longest * math.sin(math.radians(angle))
    height = below + _PLOT_HEIGHT + 0.08
    left = max(0.75, 0.9 * longest if slanted else 0) / WIDTH
    file = io.BytesIO()
    with _drawing, style.context(["default", _STYLE]):
        figure = Figure(figsize=(WIDTH, height))
        axes = figure.add_axes((left, below / height, 0.97 - left, _PLOT_HEIGHT / height))
        _plot(axes, chart)
        if not chart.dated:
            slant: dict[str, Any] = {"rotation": angle, "ha": "right", "rotation_mode": "anchor"}
            axes.set_xticks(range(len(labels)), labels, **(slant if slanted else {}))
            axes.set_xlim(-0.6, len(labels) - 0.4)
        metadata = {"Date": None, "Creator": None} if form == "svg" else {"Software": None}
        figure.savefig(file, format=form, dpi=220, metadata=metadata)
        figure.clear()
    return file.getvalue()


def _label(name: str) -> str:
    return printable(name if len(name) <= _LONGEST_LABEL else f"{name[:12]}…{name[-11:]}")


def _plot(axes: "Axes", chart: Chart) -> None:
    from matplotlib.dates import AutoDateLocator, DateFormatter, date2num

    def day(place: str) -> float:
        return float(date2num(datetime.date.fromisoformat(place)))

    if chart.band is not None:
        axes.axhspan(-chart.band, chart.band, color="0.88", linewidth=0)
        axes.axhline(0, color="0.3", linewidth=0.6)
    if chart.line:
        days = [day(each.place) for each in chart.line]
        low, high = ([each.value + sign * (each.bar or 0) for each in chart.line] for sign in (-1, 1))
        axes.fill_between(days, low, high, color="0.88", linewidth=0)
        axes.plot(days, [each.value for each in chart.line], color="0.3", linewidth=0.6)
    for filled in (True, False):
        chosen = [(i, marker) for i, marker in enumerate(chart.markers) if marker.filled == filled]
        if chosen:
            bars = [float("nan") if marker.bar is None else marker.bar for _, marker in chosen]
            arms = [marker.arms or (bar, bar) for (_, marker), bar in zip(chosen, bars, strict=True)]
            axes.errorbar(
                [day(marker.place) if chart.dated else i for i, marker in chosen],
                [marker.value for _, marker in chosen],
                list(zip(*arms, strict=True)) if any(marker.bar for _, marker in chosen) else None,
                fmt="o",
                color="black",
                markerfacecolor="black" if filled else "white",
                markersize=4,
                markeredgewidth=0.7,
                elinewidth=0.7,
                capsize=2,
            )
    if chart.dated:
        axes.xaxis_date()
        axes.xaxis.set_major_locator(AutoDateLocator(minticks=3, maxticks=7))
        axes.xaxis.set_major_formatter(DateFormatter("%Y-%m-%d"))
    axes.use_sticky_edges = False
    axes.margins(y=0.08)
    axes.locator_params(axis="y", nbins=6)
    if chart.reach:
        _cut(axes, chart, chart.reach)
    label = axes.set_ylabel(printable(chart.axis))
    if chart.symbol:
        beside: dict[str, Any] = {"rotation": 90, "ha": "center", "va": "top", "style": "italic"}
        axes.annotate(chart.symbol, (0.5, 0), xycoords=label, annotation_clip=False, **beside)


def _cut(axes: "Axes", chart: Chart, reach: float) -> None:
    axes.set_ylim(-reach, reach)
    for sign, arrow in ((1, "^"), (-1, "v")):
        places = [i for i, each in enumerate(chart.markers) if sign * each.value + (each.bar or 0) > reach]
        axes.plot(places, [0.97 * sign * reach] * len(places), arrow, color="black", markersize=3.5)
