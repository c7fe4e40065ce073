"""The Plotly figures of one point. Shape, as well as colour, tells each kind of result from the others.

They take the point as `differences.for_page` gives it.
"""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from analysis.display.differences import divisor, unit_of_d
from analysis.display.text import typeset, with_unit
from analysis.engine import rounding
from analysis.engine.figures import Link, Point, Result, Stability
from analysis.engine.intervals import arms_of, interval_text
from analysis.engine.wording import amount
from comparisons.charts import BLUE, GREY, ORANGE, PALE_BLUE, RED, Figure, chart_text, figure

Trace = dict[str, Any]


class Mark(NamedTuple):
    x: int | str
    y: float
    U: float | None
    text: str  # shown on hover
    arms: tuple[float, float] | None = None  # below y and above it, in place of ±U


def series(name: str, marks: Sequence[Mark], colour: str = BLUE, symbol: str = "circle") -> list[Trace]:
    if not marks:
        return []
    bars: dict[str, Any] = {"array": [mark.U for mark in marks]}
    if any(mark.arms for mark in marks):
        below, above = zip(*(mark.arms or (mark.U, mark.U) for mark in marks), strict=True)
        bars = {"array": list(above), "arrayminus": list(below), "symmetric": False}
    trace = {
        "type": "scatter",
        "mode": "markers",
        "name": chart_text(name),
        "x": [mark.x for mark in marks],
        "y": [mark.y for mark in marks],
        "error_y": {**bars, "color": colour, "thickness": 1.5, "width": 4},
        "marker": {"color": colour, "symbol": symbol, "size": 9, "line": {"width": 1.5, "color": colour}},
        "hovertext": [chart_text(mark.text) for mark in marks],
        "hoverinfo": "text",
    }
    return [trace]


def band(name: str, count: int, centre: float, half_width: float) -> list[Trace]:
    edges, low, high = [-0.5, count - 0.5], centre - half_width, centre + half_width
    common = {
        "type": "scatter",
        "mode": "lines",
        "hoverinfo": "skip",
        "legendgroup": "band",
        "name": chart_text(name),
    }
    area = {"x": edges + edges[::-1], "y": [low, low, high, high], "fill": "toself", "fillcolor": PALE_BLUE}
    line = {"x": edges, "y": [centre, centre], "line": {"color": BLUE, "width": 1}, "showlegend": False}
    return [common | area | {"line": {"width": 0}}, common | line]


def named_axis(names: Iterable[str]) -> dict[str, Any]:
    """By position, so that a laboratory called “2019” is not taken for a number or a date."""
    labels = [chart_text(name) for name in names]
    return {
        "tickvals": list(range(len(labels))),
        "ticktext": labels,
        "range": [-0.5, len(labels) - 0.5],
        "tickfont": {"size": 12 if len(labels) <= 30 else 9},
        "autotickangles": [0, -45, -90],
        "ticklabeloverflow": "allow",
        "automargin": True,
        "showgrid": False,
        "zeroline": False,
    }


def value_axis(name: str, unit: str, offset: str = "0") -> dict[str, Any]:
    if offset != "0":
        name = f"({name} + {offset[1:]})" if offset.startswith("-") else f"({name} − {offset})"
    title = {"text": chart_text(with_unit(name, unit)), "standoff": 8}
    return {
        "title": title,
        "automargin": True,
        "zeroline": False,
        "exponentformat": "power",
        "minexponent": 6,
    }


def described(name: str, number: float | str | None, U: float | None, unit: str) -> str:
    value, uncertainty = rounding.pair(number, U)
    return (
        f"{name}: {typeset(value)}{f' ± {uncertainty}' if uncertainty else ''} {unit if unit != '1' else ''}"
    )


def _by_verdict(results: Sequence[Result], marks: Sequence[Mark]) -> list[Trace]:
    def those(*, left_out: bool, fails: bool) -> list[Mark]:
        return [
            mark
            for mark, result in zip(marks, results, strict=True)
            if (result["left_out"] not in (None, "assigned", "no-reference")) == left_out
            and (result["satisfactory"] is False) == fails
        ]

    return [
        *series(_("Result"), those(left_out=False, fails=False)),
        *series("|En| > 1", those(left_out=False, fails=True), RED, "diamond"),
        *series(_("Left out"), those(left_out=True, fails=False), GREY, "circle-open"),
        *series(_("Left out, |En| > 1"), those(left_out=True, fails=True), RED, "diamond-open"),
    ]


def results_chart(point: Point) -> Figure:
    results, unit = point["results"], point["unit"]
    marks = []
    for x, result in enumerate(results):
        y = result["corrected_from_offset"]
        text = described(result["lab"], result["corrected_text"] or result["value_text"], result["U"], unit)
        marks.append(Mark(x, result["value_from_offset"] if y is None else y, result["U"], text))
    data = _by_verdict(results, marks)
    if (centre := point["reference_from_offset"]) is not None:
        data = band(_("Reference value ± U"), len(results), centre, point["U_reference"] or 0) + data
    name = _("Value, corrected for drift") if point["drift"] else _("Value")
    if any(result.get("pilot_correction") or result.get("series_correction") for result in results):
        name = _("Corrected value")
    return figure(
        data,
        showlegend=True,
        xaxis=named_axis(result["lab"] for result in results),
        yaxis=value_axis(name, unit, point["offset"]),
    )


def equivalence_chart(point: Point) -> Figure:
    results = [result for result in point["results"] if result["d"] is not None]
    marks, unit = [], unit_of_d(point)
    for x, result in enumerate(results):
        text = described(result["lab"], result["d"], result["U_d"], unit)
        if interval := interval_text(point, result):
            text = f"{result['lab']}: {amount(typeset(interval), unit)}"
        marks.append(Mark(x, result["d"] or 0, result["U_d"], text, arms_of(point, result)))
    return figure(
        _by_verdict(results, marks),
        showlegend=True,
        xaxis=named_axis(result["lab"] for result in results),
        yaxis=_axis_of_d(unit),
    )


def _axis_of_d(unit: str) -> dict[str, Any]:
    return value_axis("d", divisor(unit)) | {"zeroline": True, "zerolinecolor": BLUE, "rangemode": "tozero"}


def loop_chart(point: Point) -> Figure:
    """Every laboratory of the loop, whichever artefacts it measured."""
    assert point["loop"]
    results, unit = [r for r in point["loop"]["results"] if r["d"] is not None], unit_of_d(point)

    def marks(*, fails: bool) -> list[Mark]:
        return [
            Mark(x, r["d"] or 0, r["U_d"], described(r["lab"], r["d"], r["U_d"], unit))
            for x, r in enumerate(results)
            if (r["satisfactory"] is False) == fails
        ]

    data = [
        *series(_("Over the loop"), marks(fails=False)),
        *series("|En| > 1", marks(fails=True), RED, "diamond"),
    ]
    return figure(data, showlegend=True, xaxis=named_axis(r["lab"] for r in results), yaxis=_axis_of_d(unit))


def monitoring_chart(point: Point, stability: Stability) -> Figure:
    measurements, unit = stability["series"], point["unit"]
    dated = all(each["date"] for each in measurements)
    marks = [
        Mark(
            (each["date"] or "") if dated else x,
            each["value_from_offset"],
            each["U"],
            described(each["lab"], each["value_text"], each["U"], unit),
        )
        for x, each in enumerate(measurements)
    ]
    data = series(stability["monitor"], marks)
    names = [_("Result") if each["role"] == "result" else _("Repeat") for each in measurements]
    xaxis = {"type": "date"} if dated else named_axis(names)
    return figure(data, showlegend=True, xaxis=xaxis, yaxis=value_axis(_("Value"), unit, point["offset"]))


def link_chart(point: Point, link: Link) -> Figure:
    """Both comparisons against the parent's reference value."""
    order, unit = ("parent", "link", "this"), unit_of_d(point)
    results = sorted(link["results"], key=lambda result: order.index(result["source"]))

    def marks(source: str) -> list[Mark]:
        return [
            Mark(x, r["d"], r["U_d"], described(r["lab"], r["d"], r["U_d"], unit))
            for x, r in enumerate(results)
            if r["source"] == source
        ]

    name = _("Reference value of %(parent)s ± U") % {"parent": link["parent"]}
    data = [
        *band(name, len(results), 0, link["U_parent_reference"]),
        *series(link["parent"], marks("parent"), GREY, "square"),
        *series(_("Link laboratory"), marks("link"), ORANGE, "star"),
        *series(_("This comparison"), marks("this")),
    ]
    return figure(data, xaxis=named_axis(r["lab"] for r in results), yaxis=value_axis("D", divisor(unit)))
