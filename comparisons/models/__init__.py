from comparisons.models.comparison import Comparison, ComparisonKind, Detail, SealOpening, Stage
from comparisons.models.people import Membership, Participation, Role
from comparisons.models.protocol import Artefact, Point
from comparisons.models.records import Audience, Event, Immutable, StoredFile

__all__ = [
    "Artefact",
    "Audience",
    "Comparison",
    "ComparisonKind",
    "Detail",
    "Event",
    "Immutable",
    "Membership",
    "Participation",
    "Point",
    "Role",
    "SealOpening",
    "Stage",
    "StoredFile",
]
