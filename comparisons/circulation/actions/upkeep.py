"""What every change to the circulation does besides: log it, and pass its new dates on."""

import datetime
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from accounts.models import User
from common.web.edits import Edit
from comparisons.access import Access
from comparisons.circulation import notices
from comparisons.circulation.duties import results_due_dates
from comparisons.circulation.journeys import Journey, journeys_of
from comparisons.circulation.models import Stop
from comparisons.events import record, record_edit
from comparisons.models import Audience, Comparison, Participation

Dates = tuple[datetime.date | None, datetime.date | None]
NO_DATES: Dates = (None, None)


def log(access: Access, action: str, summary: str, lab: Participation | None = None, **data: object) -> None:
    audience = Audience.CIRCULATION
    record(access.comparison, access.user, action, summary, audience=audience, participation=lab, **data)


def log_edit(
    access: Access,
    edit: Edit,
    action: str,
    summary: str,
    lab: Participation | None = None,
    data: Mapping[str, object] | None = None,
) -> None:
    audience = Audience.CIRCULATION
    record_edit(
        access.comparison, access.user, edit, action, summary, audience=audience, participation=lab, data=data
    )


def log_aside(comparison: Comparison, actor: User, action: str, summary: str, **data: object) -> None:
    audience, lab = aside(comparison)
    record(comparison, actor, action, summary, audience=audience, participation=lab, **data)


def aside(comparison: Comparison) -> tuple[Audience, Participation | None]:
    """For what may name any laboratory. Filed under the pilot's, it is hidden if codes are taken up later."""
    if comparison.uses_codes:
        return Audience.PILOT, None
    return Audience.CIRCULATION, comparison.participations.get(is_pilot=True)


def revision_of(comparison: Comparison) -> int:
    """Grows with every change to the circulation, so that a stale or repeated confirmation is noticed."""
    return comparison.events.filter(audience=Audience.CIRCULATION).count()


def refresh_results_due(comparison: Comparison) -> list[Journey]:
    """Call it with the comparison locked. Returns the journeys as they now are."""
    journeys = journeys_of([comparison])
    due = results_due_dates(journeys)
    moved = [lab for lab in comparison.participations.all() if lab.results_due != due.get(lab.pk)]
    for lab in moved:
        lab.results_due = due.get(lab.pk)
    Participation.objects.bulk_update(moved, ["results_due"])
    return journeys


@dataclass(frozen=True)
class Shift:
    """A stop whose dates a change moves, gives or takes away."""

    stop: Stop
    before: Dates
    after: Dates

    @property
    def days(self) -> int | None:
        return (self.after[1] - self.before[1]).days if self.after[1] and self.before[1] else None


@dataclass
class Effect:
    shifts: list[Shift]
    journeys: list[tuple[Journey, Journey]]  # before and after, for each package that it touches


@contextmanager
def moving_dates(comparison: Comparison, *, quietly: bool = False) -> Iterator[Effect]:
    """Around a change of plan, with the comparison locked: finds its effect, and tells those concerned."""
    before = {journey.package.pk: journey for journey in journeys_of([comparison])}
    effect = Effect([], [])
    yield effect
    revision = comparison.events.count()
    for journey in refresh_results_due(comparison):
        old = before[journey.package.pk]
        had = {stop.pk: (old.start_of(stop), old.end_of(stop)) for stop in old.stops}
        shifts = [
            Shift(stop, had.get(stop.pk, NO_DATES), dates)
            for stop in journey.stops
            if (dates := (journey.start_of(stop), journey.end_of(stop))) != had.get(stop.pk, NO_DATES)
        ]
        if shifts:
            effect.shifts += shifts
            effect.journeys.append((old, journey))
        if quietly or not journey.is_live:
            continue
        for shift in shifts:
            cancelled = shift.after[0] is None
            start, end = shift.before if cancelled else shift.after
            notices.dates_changed(journey.package, shift.stop, start, end, revision, cancelled=cancelled)
        if journey.holder and _next_lab(old) != _next_lab(journey):
            notices.destination_changed(journey.package, journey.holder, revision)


def _next_lab(journey: Journey) -> Participation | None:
    return journey.ahead[0].lab if journey.ahead else None
