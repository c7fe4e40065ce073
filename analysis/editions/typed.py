"""An edition's points, with what the laboratories typed beside their figures."""

from analysis.editions.content import Content, row_of
from analysis.engine.figures import Point
from analysis.engine.typed import with_typed
from common.rows import AS_TYPED


def points_with_typed(content: Content) -> list[Point]:
    """An edition of release 1.0.0, and a version under codes, hold no typed forms."""
    rows = (row_of(record) for record in content["rows"] if not record.keys().isdisjoint(AS_TYPED))
    return with_typed(content["figures"]["points"], rows)
