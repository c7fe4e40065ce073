"""Charts for print, in black and grey."""

import datetime
import io
import math
import threading
from typing import TYPE_CHECKING, Any

from analysis.engine import rounding
from analysis.reports.document.glyphs import printable
from analysis.reports.document.model import Chart
from analysis.reports.document.widths import width_of
from analysis.reports.document.window import ends_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

WIDTH = 170 / 25.4  # inches
_PLOT_HEIGHT = 1.3
_LONGEST_LABEL = 24
_MOST_LABELS = 40  # more would overlap at any slant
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

    step = math.ceil(len(chart.markers) / _MOST_LABELS) or 1
    labels = [] if chart.dated else [_label(marker.place) for marker in chart.markers[::step]]
    longest = max(map(width_of, labels), default=0) * 0.058
    slanted = longest * len(labels) > WIDTH - 0.9
    angle = 0
    if slanted:
        # The closer the labels stand, the steeper they must be to clear each other.
        angle = 25 if len(labels) < 17 else 45
    below = 0.22 + longest * math.sin(math.radians(angle))
    height = below + _PLOT_HEIGHT + (0.18 if chart.groups or _has_power_of_ten(chart) else 0.06)
    left = max(0.75, 0.9 * longest if slanted else 0) / WIDTH
    file = io.BytesIO()
    with _drawing, style.context(["default", _STYLE]):
        figure = Figure(figsize=(WIDTH, height))
        axes = figure.add_axes((left, below / height, 0.97 - left, _PLOT_HEIGHT / height))
        _plot(axes, chart)
        if not chart.dated:
            slant: dict[str, Any] = {"rotation": angle, "ha": "right", "rotation_mode": "anchor"}
            axes.set_xticks(range(0, len(chart.markers), step), labels, **(slant if slanted else {}))
            axes.set_xlim(-0.6, len(chart.markers) - 0.4)
        metadata = {"Date": None, "Creator": None} if form == "svg" else {"Software": None}
        figure.savefig(file, format=form, dpi=220, metadata=metadata)
        figure.clear()
    return file.getvalue()


def _has_power_of_ten(chart: Chart) -> bool:
    """Whether one may stand above the axis: see `axes.formatter.limits`."""
    ends = chart.window or [end for each in chart.markers for end in ends_of(each)]
    return not 1e-5 < max(map(abs, ends), default=1) < 1e6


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
    if len(chart.markers) <= _MOST_LABELS:
        for each in chart.markers:
            if each.label:
                upright: dict[str, Any] = {
                    "textcoords": "offset points",
                    "size": 5.5,
                    "rotation": 90,
                    "va": "center",
                }
                axes.annotate(_label(each.label), (day(each.place), each.value), (4, 0), **upright)
    if chart.dated:
        axes.xaxis_date()
        axes.xaxis.set_major_locator(AutoDateLocator(minticks=3, maxticks=7))
        axes.xaxis.set_major_formatter(DateFormatter("%Y-%m-%d"))
    axes.use_sticky_edges = False
    axes.margins(y=0.08)
    axes.locator_params(axis="y", nbins=6)
    if chart.window:
        _cut(axes, chart, *chart.window)
    _title_groups(axes, chart)
    label = axes.set_ylabel(printable(chart.axis))
    if chart.symbol:
        beside: dict[str, Any] = {"rotation": 90, "ha": "center", "va": "top", "style": "italic"}
        axes.annotate(chart.symbol, (0.5, 0), xycoords=label, annotation_clip=False, **beside)


def _cut(axes: "Axes", chart: Chart, low: float, high: float) -> None:
    axes.set_ylim(low, high)
    for side, edge, arrow in ((0, low, "v"), (1, high, "^")):
        sign = 1 if side else -1
        at = edge - sign * 0.025 * (high - low)
        for i, each in enumerate(chart.markers):
            if sign * each.value > sign * edge:
                face = "black" if each.filled else "white"
                axes.plot([i], [at], arrow, color="black", markerfacecolor=face, markersize=5, mew=0.7)
                figure = (
                    rounding.significant(each.value, 3)
                    if 1e-4 < abs(each.value) < 1e6
                    else f"{each.value:.2e}"
                )
                beside: dict[str, Any] = {"ha": "center", "va": "top" if side else "bottom", "size": 6}
                axes.annotate(
                    figure.replace("-", "−"), (i, at), (0, -5 * sign), textcoords="offset points", **beside
                )
            elif low <= each.value <= high and sign * ends_of(each)[side] > sign * edge:
                axes.plot([i], [at], arrow, color="black", markersize=3.5)


def _title_groups(axes: "Axes", chart: Chart) -> None:
    start = 0
    for title, count in chart.groups:
        if start:
            axes.axvline(start - 0.5, color="0.6", linewidth=0.5, linestyle=":")
        # Letters of 6 points, of which the width of the plot holds about 120.
        room = 120 * count // len(chart.markers)
        shown = printable(title if len(title) <= room else f"{title[: max(0, room - 1)]}…")
        axes.text(
            start + (count - 1) / 2, 1.03, shown, transform=axes.get_xaxis_transform(), ha="center", size=6
        )
        start += count
