"""The Plotly figures for pairs of laboratories and for rival methods."""

from django.utils.translation import gettext as _

from analysis.display.charts import Mark, described, named_axis, series, value_axis
from analysis.display.text import typeset
from analysis.engine import rounding
from analysis.engine.figures import Bilateral, MethodComparison
from comparisons.charts import ORANGE, Figure, figure

# En from −3 to 3. The colour steps at ±1, where the verdict does.
_SCALE = [[0, "#5b9bd5"], [1 / 3, "#a9cbea"], [1 / 3, "#eaf2fa"], [0.5, "#ffffff"]]
_SCALE += [[2 / 3, "#fdf0ee"], [2 / 3, "#f4b6ad"], [1, "#e67a6e"]]


def heat_map(table: Bilateral) -> Figure:
    count = len(table["labs"])
    text = [
        [_label(score, fine, count) for score, fine in zip(*row, strict=True)]
        for row in zip(table["En"], table["satisfactory"], strict=True)
    ]
    trace = {
        "type": "heatmap",
        "z": table["En"],
        "text": text,
        "texttemplate": "%{text}" if count <= 40 else "",
        "textfont": {"color": "#000000", "size": 11},
        "hovertemplate": "%{y} − %{x}<br>En = %{z:.3f}<extra></extra>",
        "hoverongaps": False,
        "zmin": -3,
        "zmax": 3,
        "colorscale": _SCALE,
        "colorbar": {"title": {"text": "En"}, "thickness": 12},
        "xgap": 1,
        "ygap": 1,
    }
    return figure(
        [trace],
        height=min(900, max(380, 140 + 30 * count)),
        plot_bgcolor="#e9ecef",
        xaxis=named_axis(table["labs"]),
        yaxis=named_axis(table["labs"]) | {"range": [count - 0.5, -0.5]},
    )


def _label(score: float | None, satisfactory: bool | None, count: int) -> str:
    if score is None:
        return ""
    mark = ""
    if not satisfactory:
        mark = "▲" if score > 0 else "▼"
    return mark + typeset(rounding.en(score, 1)) if count <= 16 else mark


def methods_chart(comparison: MethodComparison) -> Figure:
    methods = [method for method in comparison["methods"] if method["reference"] is not None]
    marks = [
        Mark(
            x,
            method["reference_from_offset"] or 0,
            method["U_reference"],
            described(method["label"], method["reference_text"], method["U_reference"], comparison["unit"]),
        )
        for x, method in enumerate(methods)
    ]
    own = int(bool(methods) and methods[0]["name"] == "recipe")
    return figure(
        [*series(_("The recipe"), marks[:own], ORANGE, "diamond"), *series(_("Other methods"), marks[own:])],
        height=460,
        xaxis=named_axis(method["label"] for method in methods),
        yaxis=value_axis(_("Reference value"), comparison["unit"], comparison["offset"]),
    )
