"""The chart of baseline against actual and forecast dates, one row for each stop."""

import datetime
from typing import Any

from django.utils.translation import gettext as _

from common.web.dates import written
from comparisons.charts import BLUE, GREY, ORANGE, RED, Figure, chart_text, figure
from comparisons.circulation.display import ShownPackage

DAY_IN_MS = 86_400_000
Span = tuple[int, datetime.date, datetime.date | None]  # row, start, end


def timeline(shown: ShownPackage) -> Figure:
    journey = shown.journey
    labels = [
        chart_text(f"{line.lab} ({line.status.label})" if line.stop.omission else line.lab)
        for line in shown.stops
    ]
    baseline, actual, ahead = list[Span](), list[Span](), list[Span]()
    for row, line in enumerate(shown.stops):
        stop = line.stop
        if stop.planned_start:
            baseline.append((row, stop.planned_start, stop.planned_end))
        if stop.received and line.forecast_end:
            so_far = max(min(journey.today, line.forecast_end), stop.received)
            actual.append((row, stop.received, so_far))
            if line.forecast_end > so_far:
                ahead.append((row, so_far, line.forecast_end))
        elif stop.received:
            actual.append((row, stop.received, stop.dispatched))
        elif line.forecast_start:
            ahead.append((row, line.forecast_start, line.forecast_end))
    hatched = {"color": "white", "line": {"color": ORANGE, "width": 1.5}}
    hatched["pattern"] = {"shape": "/", "fgcolor": ORANGE, "size": 5}
    both = bool(baseline and (actual or ahead))
    traces = [
        *_bars(
            _("Baseline"), baseline, labels, {"color": GREY}, -0.36 if both else -0.2, 0.2 if both else 0.4
        ),
        *_bars(_("Actual"), actual, labels, {"color": BLUE}, -0.1 if both else -0.2, 0.44),
        *_bars(_("Forecast"), ahead, labels, hatched, -0.1 if both else -0.2, 0.44),
        *_incidents(shown),
    ]
    marks = [(journey.today, _("Today"), "solid")] if journey.forecasts and journey.ahead else []
    if journey.outlasts_papers and journey.package.papers_expire:
        marks.append((journey.package.papers_expire, _("Papers expire"), "dash"))
    return figure(
        traces,
        height=max(260, 120 + 32 * len(labels)),
        barmode="overlay",
        showlegend=True,
        margin={"l": 10, "r": 10, "t": 70, "b": 40},
        xaxis={"type": "date", "automargin": True},
        yaxis={
            "tickvals": list(range(len(labels))),
            "ticktext": labels,
            "range": [len(labels) - 0.4, -1.2],
            "automargin": True,
            "zeroline": False,
            "fixedrange": True,
            "ticklabelstandoff": 6,
        },
        shapes=[_line(*mark) for mark in marks],
    )


def _bars(
    name: str, spans: list[Span], labels: list[str], marker: dict[str, Any], offset: float, width: float
) -> list[dict[str, Any]]:
    """A stay whose end is not known is a point: a bar would invent a length."""
    whole = [(row, start, end) for row, start, end in spans if end]
    begun = [(row, start) for row, start, end in spans if not end]
    bars = {
        "type": "bar",
        "orientation": "h",
        "name": name,
        "y": [row for row, _start, _end in whole],
        "base": [start.isoformat() for _row, start, _end in whole],
        "x": [max((end - start).days, 1) * DAY_IN_MS for _row, start, end in whole],
        "offset": offset,
        "width": width,
        "marker": marker,
        "hovertext": [f"{labels[row]}: {written(start)} – {written(end)}" for row, start, end in whole],
        "hoverinfo": "text+name",
    }
    points = {
        "type": "scatter",
        "mode": "markers",
        "name": _("%(dates)s, end not recorded") % {"dates": name},
        "y": [row + offset + width / 2 for row, _start in begun],
        "x": [start.isoformat() for _row, start in begun],
        "marker": {"color": marker["color"], "symbol": "triangle-right", "size": 12},
        "hovertext": [f"{labels[row]}: {written(start)}" for row, start in begun],
        "hoverinfo": "text+name",
    }
    return [trace for trace, found in ((bars, whole), (points, begun)) if found]


def _incidents(shown: ShownPackage) -> list[dict[str, Any]]:
    journey = shown.journey
    trace = {
        "type": "scatter",
        "mode": "markers",
        "name": _("Incident"),
        "x": [incident.date.isoformat() for incident in journey.incidents],
        "y": [journey.stops.index(journey.stop_at(incident)) + 0.12 for incident in journey.incidents],
        "marker": {"color": RED, "symbol": "x", "size": 11, "line": {"color": "white", "width": 1}},
        "hovertext": [f"{found.get_kind_display()}: {written(found.date)}" for found in journey.incidents],
        "hoverinfo": "text",
    }
    return [trace] if journey.incidents else []


def _line(date: datetime.date, text: str, dash: str) -> dict[str, Any]:
    return {
        "type": "line",
        "x0": date.isoformat(),
        "x1": date.isoformat(),
        "yref": "paper",
        "y0": 0,
        "y1": 1,
        "line": {"color": RED if dash == "dash" else GREY, "width": 1, "dash": dash},
        "label": {
            "text": text,
            "textposition": "end" if dash == "solid" else "start",
            "textangle": 0,
            "xanchor": "right",
            "yanchor": "top" if dash == "solid" else "bottom",
        },
    }
