"""The En matrix, for templates/analysis/matrix.html."""

from collections.abc import Callable
from typing import Any

from django.utils.safestring import SafeString, mark_safe

from analysis.display.text import typeset
from analysis.engine import rounding
from analysis.engine.figures import EvaluationFigures, Point, Result
from comparisons.lab_order import own_first


def matrix(
    figures: EvaluationFigures,
    *,
    link: Callable[[int], str] | None = None,
    first_lab: str = "",
    shown: range | None = None,
) -> dict[str, Any]:
    """`link` gives the address of a point's page from its index in `figures["points"]`.

    `shown` picks the indices for one page of a large matrix.
    """
    labs = own_first((lab for lab in figures["labs"] if lab["results"]), first_lab)
    names = [lab["lab"] for lab in labs]
    points = figures["points"]
    lenient = {(w["artefact"], w["point"]) for w in figures["warnings"] if w["code"] == "cannot-fail"}
    rows = [
        {
            "point": {**points[index], "results": []},
            "cannot_fail": (points[index]["artefact"], points[index]["point"]) in lenient,
            "url": link(index) if link else "",
            "cells": _cells(points[index], names),
        }
        for index in (range(len(points)) if shown is None else shown)
    ]
    several = len({point["artefact"] for point in points}) > 1
    return {"labs": labs, "rows": rows, "first_lab": first_lab, "several_artefacts": several}


def _cells(point: Point, labs: list[str]) -> SafeString:
    # Joined here, as a template is too slow for thousands of cells. They hold figures, never users' text.
    results = {result["lab"]: result for result in point["results"]}
    return mark_safe("".join(_cell(results.get(lab)) for lab in labs))


def _cell(result: Result | None) -> str:
    if result is None:
        return "<td></td>"
    if result["En"] is None:
        return '<td class="unscored">–</td>'
    figure = rounding.en(result["En"])
    text = typeset(figure) if result["left_out"] in (None, "assigned") else f"({typeset(figure)})"
    if result["satisfactory"]:
        return f'<td data-copy="{figure}">{text}</td>' if text[0] == "(" else f"<td>{text}</td>"
    return f'<td class="fails" data-copy="{figure}">{"▲" if result["En"] > 0 else "▼"} {text}</td>'
