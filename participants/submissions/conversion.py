"""Rows to stored results, and back."""

from collections.abc import Iterable, Mapping
from typing import Any

from common.rows import STORED, Row, with_repeat_numbers
from comparisons.models import Point
from participants.models import Result, Submission


def as_results(
    submission: Submission, rows: Iterable[Row], points: Mapping[tuple[str, str], Point]
) -> list[Result]:
    """Not yet saved. `points` are by the artefact and the point that the rows name."""
    results = []
    for row, repeat in with_repeat_numbers(rows):
        point = points[row.artefact, row.point]
        results.append(
            Result(
                submission=submission,
                point=point,
                artefact_name=point.artefact.name,
                point_label=point.label,
                repeat=repeat,
                **{name: getattr(row, name) for name in STORED},
            )
        )
    return results


def as_row(result: Result, lab: str) -> Row:
    return row_from_columns(
        result.point, lab, result.repeat, **{name: getattr(result, name) for name in STORED}
    )


def row_from_columns(point: Point, lab: str, repeat: int, **columns: Any) -> Row:
    """Under today's labels. For reading results by the thousand, without making a model of each."""
    return Row(
        artefact=point.artefact.name,
        point=point.label,
        lab=lab,
        unit=point.unit,
        role="repeat" if repeat else "result",
        **columns,
    )
