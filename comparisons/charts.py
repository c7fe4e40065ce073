"""What all Plotly figures share. A figure is plain data, which the tests validate with plotly.py."""

import html
from typing import Any

Figure = dict[str, Any]

BLUE, PALE_BLUE, RED, ORANGE, GREY = "#155a9c", "rgba(21, 90, 156, 0.14)", "#b02a37", "#a85a00", "#5c636a"


def chart_text(text: str) -> str:
    """Plotly reads HTML tags in every label, and `%{…}` in templates."""
    return html.escape(text, quote=False).replace("%{", "%&#123;")


def figure(data: list[dict[str, Any]], **layout: Any) -> Figure:
    defaults = {
        "height": 380,
        "font": {"family": "system-ui, sans-serif", "size": 13, "color": "#212529"},
        "margin": {"l": 60, "r": 32, "t": 40, "b": 40},
        "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
        "hovermode": "closest",
        "modebar": {"orientation": "v", "color": GREY, "activecolor": BLUE},
        "dragmode": False,  # so that a finger on a chart scrolls the page
    }
    return {"data": data, "layout": defaults | layout}
