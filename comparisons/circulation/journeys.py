"""A package with everything known about its way: where it is, and when it should be where."""

import datetime
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from django.db.models import Prefetch, QuerySet
from django.utils import timezone

from comparisons.circulation.forecast import DAY, Forecast, Period, forecast
from comparisons.circulation.models import Incident, IncidentKind, Package, Stop, Unavailability
from comparisons.models import Comparison, Stage


@dataclass
class Journey:
    package: Package
    stops: list[Stop]
    incidents: list[Incident]
    unavailable: dict[int, list[Period]]  # by participation id
    today: datetime.date

    @cached_property
    def route(self) -> list[Stop]:
        return [stop for stop in self.stops if not stop.omission]

    @cached_property
    def latest(self) -> Stop | None:
        """The last stop that received the package."""
        return next((stop for stop in reversed(self.route) if stop.received), None)

    @cached_property
    def ahead(self) -> list[Stop]:
        return [stop for stop in self.route if self.is_ahead(stop)]

    def is_ahead(self, stop: Stop) -> bool:
        return self.latest is None or stop.position > self.latest.position

    @property
    def holder(self) -> Stop | None:
        return self.latest if self.latest and not self.latest.dispatched else None

    @property
    def awaited_at(self) -> Stop | None:
        """The one stop that can confirm receipt now."""
        return self.ahead[0] if self.ahead and not self.holder else None

    def before(self, stop: Stop) -> Stop | None:
        return next((other for other in reversed(self.route) if other.position < stop.position), None)

    def after(self, stop: Stop) -> Stop | None:
        return next((other for other in self.route if other.position > stop.position), None)

    def stop(self, stop_id: int) -> Stop | None:
        return next((stop for stop in self.stops if stop.pk == stop_id), None)

    def stop_at(self, incident: Incident) -> Stop:
        """The stop that had the package on the incident's date, or to which it was travelling."""
        if found := self.stop(incident.found_at_id or 0):
            return found
        # On the day of dispatch, damage is the sender's news, but a hold or a loss belongs to the leg.
        date = incident.date - DAY if incident.kind == IncidentKind.DAMAGE else incident.date
        for stop, following in pairwise(self.route):
            left = stop.dispatched or following.received
            if not left or left > date:
                return stop
        return (self.route or self.stops)[-1]

    def open_incidents(self, kind: IncidentKind) -> list[Incident]:
        return [incident for incident in self.incidents if incident.kind == kind and not incident.ended]

    @cached_property
    def is_lost(self) -> bool:
        """While some of its artefacts remain, the package travels on."""
        lost = {a for incident in self.open_incidents(IncidentKind.LOSS) for a in incident.artefacts.all()}
        return bool(lost) and lost >= set(self.package.artefacts.all())

    @property
    def is_stuck(self) -> bool:
        return self.is_lost or bool(self.open_incidents(IncidentKind.CUSTOMS))

    @property
    def is_live(self) -> bool:
        """Whether people are chased about it. While a comparison is being planned, a schedule is a draft."""
        stage = self.package.comparison.stage
        draft = stage == Stage.PLANNING and self.latest is None
        return not (self.package.is_archived or draft or stage == Stage.FINAL)

    @cached_property
    def forecasts(self) -> dict[int, Forecast]:
        """By stop id, from the latest stop on."""
        if self.package.is_archived or self.is_lost or self.package.comparison.stage == Stage.FINAL:
            return {}
        remaining = [self.latest, *self.ahead] if self.latest else self.ahead
        holds = [
            Period(hold.date, hold.ended or max(hold.expected_end or self.today, self.today))
            for hold in self.incidents
            if hold.kind == IncidentKind.CUSTOMS
        ]
        begins = min((stop.planned_start for stop in self.stops if stop.planned_start), default=self.today)
        found = forecast(
            remaining, begins=begins, holds=holds, unavailable=self.unavailable, today=self.today
        )
        if self.holder and not self.ahead:  # it stays there, so nobody need say when the measuring ended
            found[0] = Forecast(found[0].start, found[0].due, found[0].due)
        return {stop.pk: dates for stop, dates in zip(remaining, found, strict=True)}

    def start_of(self, stop: Stop) -> datetime.date | None:
        return self.forecasts[stop.pk].start if stop.pk in self.forecasts else stop.received

    def end_of(self, stop: Stop) -> datetime.date | None:
        return self.forecasts[stop.pk].end if stop.pk in self.forecasts else stop.dispatched

    @property
    def end(self) -> datetime.date | None:
        return self.end_of(self.route[-1]) if self.route else None

    @property
    def planned_end(self) -> datetime.date | None:
        return max((stop.planned_end for stop in self.stops if stop.planned_end), default=None)

    @property
    def days_late(self) -> int | None:
        """Negative when it is early."""
        return (self.end - self.planned_end).days if self.end and self.planned_end else None

    @property
    def outlasts_papers(self) -> bool:
        """Whether the customs papers expire before the package reaches its last stop."""
        expiry, home = self.package.papers_expire, self.start_of(self.ahead[-1]) if self.ahead else None
        return bool(expiry and home and home > expiry)


def journeys_of(comparisons: Iterable[Comparison]) -> list[Journey]:
    """In a fixed number of queries."""
    ids = [comparison.pk for comparison in comparisons]
    standing: QuerySet[Incident] = Incident.objects.filter(is_retracted=False).select_related("lab")
    stops: QuerySet[Stop] = Stop.objects.select_related("lab")
    packages = (
        Package.objects.filter(comparison__in=ids)
        .select_related("comparison")
        .prefetch_related(
            "artefacts", Prefetch("stops", stops), Prefetch("incidents", standing), "incidents__artefacts"
        )
    )
    unavailable, today = unavailable_periods(ids), timezone.localdate()
    return [Journey(p, list(p.stops.all()), list(p.incidents.all()), unavailable, today) for p in packages]


def unavailable_periods(comparison_ids: list[int]) -> dict[int, list[Period]]:
    periods = defaultdict(list)
    for period in Unavailability.objects.filter(lab__comparison__in=comparison_ids):
        periods[period.lab_id].append(Period(period.start, period.end))
    return dict(periods)
