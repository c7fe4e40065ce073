"""The En matrix, for templates/analysis/matrix.html."""

from collections.abc import Callable, Sequence
from typing import Any

from django.utils.safestring import SafeString, mark_safe

from analysis.display.loops import LoopCount, loop_counts, loops_in
from analysis.display.text import typeset
from analysis.engine import rounding
from analysis.engine.figures import EvaluationFigures, LoopResult, Result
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
    indices = range(len(points)) if shown is None else shown
    rows = [
        {
            "point": {**points[index], "results": []},
            "cannot_fail": (points[index]["artefact"], points[index]["point"]) in lenient,
            "url": link(index) if link else "",
            "cells": _cells(points[index]["results"], names),
        }
        for index in indices
    ]
    several = len({point["artefact"] for point in points}) > 1
    loops = [
        {
            "name": " + ".join(loop["artefacts"]),
            "point": points[index]["point"],
            "consistent": loop["consistent"],
            "url": f"{link(index)}#loop" if link and link(index) else "",
            "cells": _cells(loop["results"], names),
        }
        for index, loop in loops_in(points)
        if index in indices
    ]
    counts = loop_counts(points)
    return {
        "labs": labs,
        "rows": rows,
        "first_lab": first_lab,
        "several_artefacts": several,
        "loops": loops,
        "loop_counts": [counts.get(name, LoopCount()) for name in names] if counts else [],
        "failing_over_loops": [name for name, count in counts.items() if count.unsatisfactory],
    }


def _cells(scored: Sequence[Result | LoopResult], labs: list[str]) -> SafeString:
    # Joined here, as a template is too slow for thousands of cells. They hold figures, never users' text.
    results = {result["lab"]: result for result in scored}
    return mark_safe("".join(_cell(results.get(lab)) for lab in labs))


def _cell(result: Result | LoopResult | None) -> str:
    if result is None:
        return "<td></td>"
    if result["En"] is None:
        return '<td class="unscored">–</td>'
    figure = rounding.en(result["En"])
    text = typeset(figure) if result.get("left_out") in (None, "assigned") else f"({typeset(figure)})"
    if result["satisfactory"]:
        return f'<td data-copy="{figure}">{text}</td>' if text[0] == "(" else f"<td>{text}</td>"
    return f'<td class="fails" data-copy="{figure}">{"▲" if result["En"] > 0 else "▼"} {text}</td>'
