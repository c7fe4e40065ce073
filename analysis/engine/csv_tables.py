"""Figures as CSV at full precision. The headings are the keys of the JSON."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from itertools import permutations
from typing import Any

from analysis.engine.figures import Bilateral, EvaluationFigures, MethodComparison, is_significant
from analysis.engine.pairs import loop_table
from common.sheets.plain_table import spreadsheet_safe

_POINT = ("artefact", "point", "unit")
# fmt: off
_RESULTS = (
    *_POINT, "lab", "value", "u", "in_reference", "weight", "d", "U_d", "En", "satisfactory",
    "z", "z_prime", "zeta", "reference", "u_reference", "U_reference", "tau", "chi2_initial", "chi2",
    "chi2_critical", "consistent", "birge_ratio", "birge_limit", "stability_change", "stability_limit",
    "left_out", "linked_d", "linked_U_d", "cmc_U_claimed", "cmc_U_smallest", "cmc_flags",
    "chi2_before_added",
    "stability_verdict", "stability_significant", "d_low", "d_high",
    "relative", "pilot_correction", "u_pilot_correction", "correction", "series_correction", "corrected",
    "reference_without", "dof_d", "k_d", "k_reference", "cutoff", "loop_d", "loop_U_d", "loop_En",
    "linked_En", "no_reference_reason",
)
# fmt: on


def evaluation_csv(evaluation: EvaluationFigures) -> str:
    """One row for each result, repeating its point's figures."""
    rows = []
    for point in evaluation["points"]:
        linked = {
            x["lab"]: x
            for x in (point["link"]["results"] if point["link"] else [])
            if x["source"] != "parent"
        }
        joint = {x["lab"]: x for x in (point["loop"].get("results", []) if point["loop"] else [])}
        significant = is_significant(point)
        for result in point["results"]:
            link = {f"linked_{name}": figure for name, figure in linked.get(result["lab"], {}).items()}
            link |= {f"loop_{name}": figure for name, figure in joint.get(result["lab"], {}).items()}
            cmc = {f"cmc_{name}": figure for name, figure in (result["cmc"] or {}).items()}
            interval = dict(zip(("d_low", "d_high"), result["d_interval"] or (), strict=False))
            rows.append({**point, **result, **link, **cmc, **interval, "stability_significant": significant})
    return _csv(_RESULTS, rows)


def bilateral_csv(tables: list[Bilateral]) -> str:
    """One row for each ordered pair: `lab` minus `other_lab`. The pairs across loops follow."""
    every = [*tables, *filter(None, map(loop_table, tables))]
    rows = (
        {
            **table,
            "lab": table["labs"][i],
            "other_lab": table["labs"][j],
            "d": table["d"][i][j],
            "U_d": table["U_d"][i][j],
            "En": table["En"][i][j],
        }
        for table in every
        for i, j in permutations(range(len(table["labs"])), 2)
    )
    return _csv((*_POINT, "lab", "other_lab", "d", "U_d", "En", "relative"), rows)


def methods_csv(comparisons: list[MethodComparison]) -> str:
    """One row for each method at each point."""
    figures = ("reference", "u_reference", "U_reference", "tau", "excluded_by_rule", "unsatisfactory")
    rows = (
        {**each, **method, "method": method["name"], "supported": method["name"] == each["supported"]}
        for each in comparisons
        for method in each["methods"]
    )
    return _csv((*_POINT, "method", *figures, "supported", "no_reference_reason", "supported_en"), rows)


def _csv(headings: Sequence[str], rows: Iterable[Mapping[str, Any]]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(headings)
    writer.writerows([_cell(row.get(f"{name}_text", row.get(name))) for name in headings] for row in rows)
    return text.getvalue()


def _cell(figure: Any) -> Any:
    if isinstance(figure, bool):
        return "yes" if figure else "no"
    if isinstance(figure, list):
        figure = ";".join(figure)
    return spreadsheet_safe(figure) if isinstance(figure, str) else figure
