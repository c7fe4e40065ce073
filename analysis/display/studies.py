"""Pairs of laboratories and rival methods, arranged as tables."""

from collections.abc import Iterable, Sequence
from typing import Any, cast

from django.utils.safestring import SafeString, mark_safe

from analysis.display.differences import per
from analysis.display.method_charts import heat_map
from analysis.display.text import typeset, with_unit
from analysis.engine import rounding
from analysis.engine.figures import Bilateral, MethodComparison
from comparisons.models import Point


def pair_tables(table: Bilateral) -> list[dict[str, Any]]:
    """The point's own pairs, then those across its loop. A table without a single pair is left out."""
    tables = [("", table)]
    if loop := table.get("loop"):
        across = cast(Bilateral, {**table, **loop})
        tables.append((" + ".join(loop["artefacts"]), across))
    unit = _unit_for(table.get("relative"), (U for _name, each in tables for row in each["U_d"] for U in row))
    return [
        {
            "loop": name,
            "labs": each["labs"],
            "per_unit": per(unit.symbol or table["unit"]),
            "rows": pair_rows(each, unit),
            "heat_map": heat_map(each),
        }
        for name, each in tables
        if any(d is not None for row in each["d"] for d in row)
    ]


def _unit_for(relative: bool | None, uncertainties: Iterable[float | None]) -> rounding.RelativeUnit:
    if not relative:
        return rounding.AS_IT_IS
    return rounding.relative_unit(min(filter(None, uncertainties), default=None))


def pair_rows(
    table: Bilateral, unit: rounding.RelativeUnit = rounding.AS_IT_IS
) -> list[tuple[str, SafeString]]:
    """Two cells for each pair, d and U(d). They hold figures, never users' text."""

    def cells(d: float | None, U: float | None, satisfactory: bool | None) -> str:
        value, uncertainty = map(typeset, rounding.pair(unit.of(d), unit.of(U)))
        if satisfactory is False:
            mark = "▲" if (d or 0) > 0 else "▼"
            marked = f'<td class="fails" data-copy="{value}">{mark} {value}</td>'
            return f'{marked}<td class="fails">{uncertainty}</td>'
        return "<td></td><td></td>" if d is None else f"<td>{value}</td><td>{uncertainty}</td>"

    rows = zip(table["labs"], table["d"], table["U_d"], table["satisfactory"], strict=True)
    return [(lab, mark_safe("".join(map(cells, d, U, satisfactory)))) for lab, d, U, satisfactory in rows]


def method_detail(comparison: MethodComparison) -> dict[str, Any]:
    labels = {method["name"]: method["label"] for method in comparison["methods"]}
    scores = (score for method in comparison["methods"] for score in method["results"])
    unit = _unit_for(comparison.get("relative"), (score["U_d"] for score in scores))
    return {
        "study": comparison,
        "methods": [{**method, "tau": unit.of(method["tau"])} for method in comparison["methods"]],
        "per_unit_of_tau": per(unit.symbol or comparison["unit"]),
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
