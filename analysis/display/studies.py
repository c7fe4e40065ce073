"""Pairs of laboratories and rival methods, arranged as tables."""

from collections.abc import Sequence
from typing import Any

from django.utils.safestring import SafeString, mark_safe

from analysis.display.text import typeset, with_unit
from analysis.engine import rounding
from analysis.engine.figures import Bilateral, MethodComparison
from comparisons.models import Point


def pair_rows(table: Bilateral) -> list[tuple[str, SafeString]]:
    """Two cells for each pair, d and U(d). They hold figures, never users' text."""

    def cells(d: float | None, U: float | None, satisfactory: bool | None) -> str:
        value, uncertainty = map(typeset, rounding.pair(d, U))
        if satisfactory is False:
            mark = "▲" if (d or 0) > 0 else "▼"
            marked = f'<td class="fails" data-copy="{value}">{mark} {value}</td>'
            return f'{marked}<td class="fails">{uncertainty}</td>'
        return "<td></td><td></td>" if d is None else f"<td>{value}</td><td>{uncertainty}</td>"

    rows = zip(table["labs"], table["d"], table["U_d"], table["satisfactory"], strict=True)
    return [(lab, mark_safe("".join(map(cells, d, U, satisfactory)))) for lab, d, U, satisfactory in rows]


def method_detail(comparison: MethodComparison) -> dict[str, Any]:
    labels = {method["name"]: method["label"] for method in comparison["methods"]}
    return {
        "study": comparison,
        "per_unit": with_unit("", comparison["unit"]),
        "supported": labels.get(comparison["supported"] or ""),
        "dependent": [
            {
                "lab": each["lab"],
                "satisfactory": [labels[name] for name in each["satisfactory_under"]],
                "unsatisfactory": [labels[name] for name in each["unsatisfactory_under"]],
            }
            for each in comparison["dependent"]
        ],
    }


def method_columns(points: Sequence[Point], comparisons: Sequence[MethodComparison]) -> dict[str, Any]:
    """One row for each point and one column for each method that applies to any of them."""
    labels = {method["name"]: method["label"] for each in comparisons for method in each["methods"]}
    rows = []
    for point, comparison in zip(points, comparisons, strict=True):
        by_name = {method["name"]: method for method in comparison["methods"]}
        rows.append(
            method_detail(comparison) | {"point": point, "methods": [by_name.get(name) for name in labels]}
        )
    return {"labels": list(labels.values()), "rows": rows}
