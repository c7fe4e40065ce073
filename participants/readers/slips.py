"""Likely slips in one laboratory's results, judged from its own rows and the protocol alone."""

from collections.abc import Sequence
from dataclasses import dataclass

from .rows import ProtocolPoint, Row
from .wording import _


@dataclass(frozen=True, slots=True)
class Slip:
    code: str
    artefact: str
    point: str
    field: str  # "value" or "uncertainty"
    message: str
    row: int | None = None  # index into the rows; None for a missing point
    suggestion: str = ""  # the number that was probably meant


def find_slips(rows: Sequence[Row], points: Sequence[ProtocolPoint]) -> list[Slip]:
    given = {(row.artefact, row.point) for row in rows}
    return [
        Slip("missing-point", point.artefact, point.point, "value", _("No result is given for this point."))
        for point in points
        if (point.artefact, point.point) not in given
    ]
