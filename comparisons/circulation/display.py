"""The circulation as one person may see it. Pages, API, chart and calendar all start from here."""

import datetime
from dataclasses import dataclass
from functools import cached_property

from django.db import models
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from common.web.dates import written
from comparisons.access import Access, Right
from comparisons.circulation.access import acts_for, sees_details
from comparisons.circulation.actions.incidents import may_report
from comparisons.circulation.duties import Duty, custody_duty, have_submitted, measuring_stops
from comparisons.circulation.journeys import Journey, journeys_of
from comparisons.circulation.models import Incident, IncidentKind, Stop
from comparisons.models import Participation, Stage


class Status(models.TextChoices):
    PLANNED = "planned", _("Planned")
    AWAITED = "awaited", _("On its way")
    HOLDING = "holding", _("Here now")
    DONE = "done", _("Done")
    SKIPPED = "skipped", _("Skipped")
    WITHDRAWN = "withdrawn", _("Withdrawn")


@dataclass
class ShownStop:
    access: Access
    journey: Journey
    stop: Stop
    submitted: bool | None = None  # None where no results are expected, or the person may not know

    @property
    def lab(self) -> str:
        return self.access.name_of(self.stop.lab)

    @property
    def is_own(self) -> bool:
        return self.stop.lab == self.access.participation

    @property
    def has_details(self) -> bool:
        return sees_details(self.access, self.stop.lab)

    @property
    def may_act(self) -> bool:
        return acts_for(self.access, self.stop.lab)

    @property
    def remark(self) -> str:
        return self.stop.remark if self.access.knows_all_labs else ""

    @property
    def status(self) -> Status:
        stop, journey = self.stop, self.journey
        if stop.omission:
            return Status(stop.omission)
        if stop.received:
            return Status.HOLDING if stop == journey.holder and journey.forecasts else Status.DONE
        on_its_way = journey.latest and journey.forecasts and stop == journey.awaited_at
        return Status.AWAITED if on_its_way else Status.PLANNED

    @property
    def forecast_start(self) -> datetime.date | None:
        return None if self.stop.received else self.journey.start_of(self.stop)

    @property
    def forecast_end(self) -> datetime.date | None:
        return None if self.stop.dispatched else self.journey.end_of(self.stop)

    @property
    def days_late(self) -> int | None:
        end, planned = self.journey.end_of(self.stop), self.stop.planned_end
        return (end - planned).days if end and planned else None

    @property
    def results_due(self) -> datetime.date | None:
        return None if self.submitted is None else self.stop.lab.results_due

    @property
    def inbound(self) -> Stop | None:
        """The stop that sent the package here, if the person may see how it was sent."""
        sender = self.journey.before(self.stop)
        return sender if sender and sender.dispatched and sees_details(self.access, sender.lab) else None


@dataclass
class ShownIncident:
    access: Access
    incident: Incident

    @property
    def lab(self) -> str:
        return self.access.name_of(self.incident.lab)

    @property
    def description(self) -> str:
        """Whoever wrote it may have named any laboratory."""
        return self.incident.description if self.access.knows_all_labs else ""


@dataclass
class ShownPackage:
    access: Access
    journey: Journey
    stops: list[ShownStop]

    @property
    def incidents(self) -> list[ShownIncident]:
        return [ShownIncident(self.access, incident) for incident in self.journey.incidents]

    @cached_property
    def duty(self) -> Duty | None:
        return custody_duty(self.journey)

    @property
    def may_report(self) -> bool:
        return may_report(self.access, self.journey)

    @property
    def current(self) -> ShownStop | None:
        """The stop whose turn it is to make an entry."""
        stop = self.journey.holder or self.journey.awaited_at
        return (
            next((shown for shown in self.stops if shown.stop == stop), None)
            if self.journey.forecasts
            else None
        )

    @property
    def has_baseline(self) -> bool:
        return any(stop.planned_start for stop in self.journey.stops)

    @property
    def has_actual_dates(self) -> bool:
        return bool(self.journey.latest or self.journey.forecasts)

    @property
    def shows_results(self) -> bool:
        return any(shown.submitted is not None for shown in self.stops)

    @property
    def whereabouts(self) -> str:
        journey, name_of = self.journey, self.access.name_of
        latest, following = journey.latest, journey.ahead[0] if journey.ahead else None
        values = {
            "lab": name_of(latest.lab) if latest else "",
            "next": name_of(following.lab) if following else "",
            "since": written(latest.dispatched or latest.received) if latest else "",
        }
        if journey.is_lost and not journey.package.is_archived:
            return gettext("Reported lost.")
        if not journey.forecasts:
            return gettext("This circulation is over.")
        if holds := journey.open_incidents(IncidentKind.CUSTOMS):
            held = {"since": written(holds[0].date), "lab": name_of(holds[0].lab)}
            return gettext("Held by customs since %(since)s (%(lab)s).") % held
        if not latest:
            return gettext("Not yet started. First stop: %(next)s.") % values
        if journey.holder:
            return gettext("At %(lab)s since %(since)s.") % values
        if following:
            return gettext("On its way from %(lab)s to %(next)s since %(since)s.") % values
        return gettext("The route ended at %(lab)s on %(since)s.") % values

    @property
    def timing(self) -> str:
        return lateness(self.journey.days_late)


def lateness(days: int | None) -> str:
    if not days:
        return "" if days is None else gettext("on time")
    if days > 0:
        return ngettext("%(days)d day late", "%(days)d days late", days) % {"days": days}
    return ngettext("%(days)d day early", "%(days)d days early", -days) % {"days": -days}


def shown_packages(access: Access) -> list[ShownPackage]:
    journeys = journeys_of([access.comparison])
    submitted = have_submitted([access.comparison.pk])
    reporting = {
        stop.pk: lab.pk in submitted
        for lab, stays in measuring_stops(journeys).items()
        if _sees_whether_submitted(access, lab)
        for _journey, stop in stays
    }
    return [
        ShownPackage(access, j, [ShownStop(access, j, stop, reporting.get(stop.pk)) for stop in j.stops])
        for j in journeys
    ]


def _sees_whether_submitted(access: Access, lab: Participation) -> bool:
    """From Draft A on this changes only by an amendment, which may have been made under a code."""
    if access.comparison.has_reached(Stage.DRAFT_A) and not access.follows_results_of(lab):
        return False
    return access.may(Right.SEE_PROGRESS) or lab == access.participation


def shown_stops(access: Access) -> list[ShownStop]:
    return [stop for package in shown_packages(access) for stop in package.stops]
