"""One laboratory's results at many points, for templates/editions/own_results.html."""

from collections.abc import Callable, Sequence
from typing import Any

from analysis.display.differences import CORRECTIONS, columns_for, for_page, own_meanings
from analysis.display.loops import loop_counts
from analysis.engine.figures import Point

_COLUMNS_ALWAYS_THERE = 10
_OPTIONAL_COLUMNS = ("z", *CORRECTIONS, "corrected_text", "relative", "k_d")


def own_results(
    points: Sequence[Point], lab: str, *, link: Callable[[int], str], shown: range
) -> dict[str, Any]:
    """`link` and `shown` are as for the matrix."""
    rows: list[dict[str, Any]] = []
    for index in shown:
        if any(result["lab"] == lab for result in points[index]["results"]):
            point = for_page(points[index])
            [result] = (each for each in point["results"] if each["lab"] == lab)
            rows.append({"index": index, "point": point, "url": link(index), "result": result})
    has = columns_for([row["result"] for row in rows])
    has["relative"] = any(row["point"].get("relative") for row in rows)
    has["intervals"] = any(row["point"].get("en_from_interval") for row in rows)
    return {
        "own_results": rows,
        "own_has": has,
        "own_column_count": _COLUMNS_ALWAYS_THERE + sum(has[name] for name in _OPTIONAL_COLUMNS),
        "own_meanings": own_meanings([row["point"] for row in rows], corrected=has["corrected_text"]),
        "own_loops": _over_loops(rows, lab),
        "own_loop_count": loop_counts(points).get(lab),
    }


def _over_loops(rows: Sequence[dict[str, Any]], lab: str) -> list[dict[str, Any]]:
    found: dict[tuple[str, ...], dict[str, Any]] = {}
    for row in rows:
        loop = row["point"]["loop"]
        for result in loop["results"] if loop else []:
            if result["lab"] == lab:
                found.setdefault((row["point"]["point"], *loop["artefacts"]), row | {"result": result})
    return list(found.values())
