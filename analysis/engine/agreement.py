"""Whether two evaluations hold the same figures, but for rounding error."""

import math
from collections.abc import Iterator
from decimal import Decimal, InvalidOperation
from typing import Any

from analysis.engine.figures import EvaluationFigures, Point

TOLERANCE = 1e-9
# Sentences, which a later version may word differently.
WORDING = ("message", "left_out_reason", "no_score_reason", "no_reference_reason")
_WITHOUT_UNIT = ("En", "largest_En", "z", "z_prime", "zeta", "weight")


def unequal_figures(stored: EvaluationFigures, found: EvaluationFigures) -> Iterator[str]:
    """In sentences. A figure that `stored` lacks is passed over, as a later release may have added it."""
    for before, now in zip(stored["points"], found["points"], strict=True):
        yield from _unequal(before, now, f"{before['artefact']}, {before['point']}", _scale(before))
    yield from _unequal(stored["labs"], found["labs"], "The count of results", 0)


def _scale(point: Point) -> float:
    """The reference value's uncertainty or, if it has none, the smallest of a result."""
    return point["u_reference"] or min((each["u"] for each in point["results"] if each["u"]), default=0)


def _unequal(stored: Any, found: Any, place: str, scale: float) -> Iterator[str]:
    """`scale` is the point's uncertainty: a difference that should be 0 is rounding noise beside it."""
    if isinstance(stored, dict) and isinstance(found, dict):
        place = f"{place}, {stored['lab']}" if "lab" in stored else place
        for key in stored:
            if key not in WORDING:
                size = 1 if key in _WITHOUT_UNIT or key.startswith("chi2") else scale
                yield from _unequal(stored[key], found.get(key), f"{place}, {key}", size)
    elif isinstance(stored, list) and isinstance(found, list) and len(stored) == len(found):
        for pair in zip(stored, found, strict=True):
            yield from _unequal(*pair, place, scale)
    elif stored != found and not _close(stored, found, scale):
        yield f"{place} is {stored}, but recomputes as {found}."


def _close(stored: Any, found: Any, scale: float) -> bool:
    if isinstance(stored, float) and isinstance(found, float):
        return math.isclose(stored, found, rel_tol=TOLERANCE, abs_tol=TOLERANCE * scale)
    if isinstance(stored, str) and isinstance(found, str):
        try:
            return abs(Decimal(stored) - Decimal(found)) <= TOLERANCE * scale
        except InvalidOperation:
            return False
    return False
