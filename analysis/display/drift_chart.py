"""Every laboratory's measurements against date, with the fitted drift."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from analysis.display.charts import Mark, Trace, described, series, value_axis
from analysis.engine.figures import Dated, Drift, LinePoint, Point
from comparisons.charts import BLUE, ORANGE, PALE_BLUE, Figure, chart_text, figure

MOST_NAMED = 16  # more names than this cover each other; each is still there on hover


def drift_chart(point: Point, drift: Drift) -> Figure:
    measurements = drift.get("measurements") or _of_released(point)
    results = [each for each in measurements if each["role"] == "result"]
    repeats = [each for each in measurements if each["role"] != "result"]

    def marks(chosen: Sequence[Dated]) -> list[Mark]:
        return [
            Mark(
                each["date"],
                each["value_from_offset"],
                each["U"],
                described(f"{each['lab']}, {each['date']}", each["value_text"], each["U"], point["unit"]),
            )
            for each in chosen
        ]

    named = series(_("Result"), marks(results))
    if named and len(results) <= MOST_NAMED:
        names = [chart_text(each["lab"]) for each in results]
        named[0] |= {"mode": "markers+text", "text": names, "textposition": "top right", "cliponaxis": False}
        named[0]["textfont"] = {"size": 11}
    monitors = ", ".join(dict.fromkeys(each["lab"] for each in repeats))
    data = [
        *_band(drift.get("reference_line", [])),
        _line(_("Fitted drift"), drift["line"]) | {"line": {"color": ORANGE, "dash": "dash"}},
        *named,
        *series(f"{_('Repeat')} ({monitors})", marks(repeats), ORANGE, "square"),
    ]
    yaxis = value_axis(_("Value"), point["unit"], point["offset"])
    return figure(data, showlegend=True, xaxis={"type": "date", "automargin": True}, yaxis=yaxis)


def _of_released(point: Point) -> list[Dated]:
    """Release 1.0.0 froze the dates with the results and the monitor's series."""
    monitored = point["stability"]["series"] if point["stability"] else []
    return [
        Dated(
            lab=each["lab"],
            role=role,
            date=each["date"],
            value_text=each["value_text"],
            value_from_offset=each["value_from_offset"],
            U=each["U"],
            in_slope=role != "result",
        )
        for role, kind in (
            ("result", point["results"]),
            ("repeat", [m for m in monitored if m["role"] != "result"]),
        )
        for each in kind
        if each["date"]
    ]


def _line(name: str, line: Sequence[LinePoint]) -> Trace:
    x, y = [each["date"] for each in line], [each["value_from_offset"] for each in line]
    return {"type": "scatter", "mode": "lines", "name": name, "hoverinfo": "skip", "x": x, "y": y}


def _band(line: Sequence[LinePoint]) -> list[Trace]:
    if not line:
        return []
    centre = _line(_("Reference value ± U (k = 2)"), line) | {"legendgroup": "band"}
    low = [each["value_from_offset"] - each["U"] for each in line]
    high = [each["value_from_offset"] + each["U"] for each in line]
    area = {
        "x": centre["x"] + centre["x"][::-1],
        "y": low + high[::-1],
        "fill": "toself",
        "fillcolor": PALE_BLUE,
    }
    return [
        centre | area | {"line": {"width": 0}},
        centre | {"line": {"color": BLUE, "width": 1}, "showlegend": False},
    ]
