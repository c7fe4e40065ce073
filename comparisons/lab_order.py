"""The order of a comparison's laboratories.

Every list takes it from `Participation.Meta.ordering`, and sorts no further but by `own_first`. An edition
has an order of its own, `as_joined`, or under codes that of the codes.
"""

from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

from django.db.models import QuerySet

from comparisons.models import Participation

OfLab = TypeVar("OfLab", bound=Mapping[str, Any])


def as_joined(comparison_id: int) -> QuerySet[Participation]:
    """It must never change: a stored edition holds no id, so a laboratory is found in it by its place."""
    return Participation.objects.filter(comparison=comparison_id).order_by("id")


def place_as_joined(lab: Participation) -> int:
    """From 0. Laboratories are never removed, so it stays the same for good."""
    return as_joined(lab.comparison_id).filter(id__lt=lab.pk).count()


def own_first(items: Iterable[OfLab], own: str) -> list[OfLab]:
    """Puts in front what has the reader's laboratory as its "lab". The rest keep their order."""
    if not own:
        return list(items)
    return sorted(items, key=lambda item: item["lab"] != own)
