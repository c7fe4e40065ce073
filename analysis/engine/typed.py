"""What the laboratories typed, put beside the figures for showing. No figure depends on it."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, cast

from analysis.engine.figures import Point, Result
from common.as_typed import rounded_uncertainty, rounded_value, typed_forms
from common.rows import Row


class Reported(NamedTuple):
    """A result's figures for a table. The typed forms are empty unless they differ from those."""

    value: str
    uncertainty: str
    typed_value: str
    typed_uncertainty: str


def with_typed(points: Sequence[Point], rows: Iterable[Row]) -> list[Point]:
    """A result gets `typed_value` or `typed_uncertainty` where that figure was worked out or converted."""
    typed: dict[tuple[str, str], dict[str, dict[str, str]]] = {}
    for row in rows:
        if row.role == "result" and (forms := typed_forms(row)):
            typed.setdefault((row.artefact, row.point), {})[row.lab] = forms
    found = []
    for point in points:
        if by_lab := typed.get((point["artefact"], point["point"])):
            results = [{**result, **by_lab.get(result["lab"], {})} for result in point["results"]]
            point = cast(Point, {**point, "results": results})
        found.append(point)
    return found


def reported(result: Result) -> Reported:
    fields = cast(dict[str, Any], result)
    value, uncertainty = fields.get("typed_value", ""), fields.get("typed_uncertainty", "")
    return Reported(
        rounded_value(result["value_text"], result["uncertainty_text"], is_typed=not value),
        rounded_uncertainty(result["uncertainty_text"], is_typed=not uncertainty),
        value,
        uncertainty,
    )
