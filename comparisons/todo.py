"""What a person must do next. Each app has a `todos(accesses)` that makes a fixed number of queries."""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from comparisons.access import Access, Right
from comparisons.models import Comparison, Participation, Point, Stage


@dataclass(frozen=True)
class ToDo:
    comparison: Comparison
    text: str  # an imperative, which is the text of the link
    url: str
    due: datetime.date | None = None

    @property
    def is_overdue(self) -> bool:
        return self.due is not None and self.due < timezone.localdate()


def todos(accesses: Sequence[Access]) -> Iterable[ToDo]:
    planned = [a.comparison for a in accesses if a.may(Right.PILOT) and a.comparison.stage == Stage.PLANNING]
    points = Point.objects.filter(artefact__comparison__in=planned)
    guests = Participation.objects.filter(comparison__in=planned, is_pilot=False)
    with_points = set(points.values_list("artefact__comparison", flat=True))
    with_guests = set(guests.values_list("comparison", flat=True))
    for comparison in planned:
        if comparison.pk not in with_points:
            text, page = _("Add the artefacts and their points"), "protocol"
        elif comparison.pk not in with_guests:
            text, page = _("Add the laboratories and invite their people"), "laboratories"
        else:
            text, page = _("Open the comparison for results"), "start-measuring"
        yield ToDo(comparison, text, reverse(page, args=[comparison.pk]))
