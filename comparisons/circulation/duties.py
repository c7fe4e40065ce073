"""Who owes what by when. The home page, the overdue board and the reminders all ask here."""

import datetime
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from comparisons.circulation.journeys import Journey
from comparisons.circulation.models import IncidentKind, Stop, StopKind
from comparisons.models import Participation, Stage


class Step(models.TextChoices):
    RECEIPT = "receipt", _("Receipt not confirmed")
    DISPATCH = "dispatch", _("Not sent on")
    RESULTS = "results", _("Results not submitted")


class Trouble(models.TextChoices):
    CUSTOMS = "customs", _("Held by customs")
    LOSS = "loss", _("Reported lost")
    PAPERS = "papers", _("Customs papers expire before the last stop")


@dataclass(frozen=True)
class Duty:
    step: Step
    journey: Journey
    stop: Stop
    due: datetime.date

    @property
    def days_overdue(self) -> int:
        return max((self.journey.today - self.due).days, 0)

    @property
    def url(self) -> str:
        comparison = self.journey.package.comparison
        if self.step == Step.RESULTS:
            return comparison.get_absolute_url()
        return reverse(f"confirm-{self.step}", args=[comparison.pk, self.stop.pk])


def custody_duty(journey: Journey) -> Duty | None:
    """Nobody owes anything while customs has the package, or it is lost."""
    if not journey.is_live or journey.is_stuck or not journey.ahead:
        return None
    step, stop = (Step.DISPATCH, journey.holder) if journey.holder else (Step.RECEIPT, journey.ahead[0])
    return Duty(step, journey, stop, journey.forecasts[stop.pk].due)


def measuring_stops(journeys: Sequence[Journey]) -> dict[Participation, list[tuple[Journey, Stop]]]:
    """The stops from which each laboratory's own results come."""
    found = defaultdict(list)
    for journey in journeys:
        measurers = {stop.lab for stop in journey.route if stop.kind == StopKind.MEASUREMENT}
        for stop in [] if journey.package.is_archived else journey.route:
            kind = StopKind.MEASUREMENT if stop.lab in measurers else StopKind.OPENING
            if stop.kind == kind and stop.lab.measures and not stop.lab.withdrawn_at:
                found[stop.lab].append((journey, stop))
    return found


def results_due_dates(journeys: Sequence[Journey]) -> dict[int, datetime.date]:
    """By participation id: the end of its last measuring, actual or forecast, plus the days to report."""
    dates = {}
    for lab, stays in measuring_stops(journeys).items():
        ends = [journey.end_of(stop) or stop.received for journey, stop in stays]
        if all(ends):
            allowed = datetime.timedelta(days=stays[0][0].package.comparison.days_to_report)
            dates[lab.pk] = max(filter(None, ends)) + allowed
    return dates


def have_submitted(comparison_ids: Sequence[int]) -> set[int]:
    """Participation ids. Stability measurements alone are not a laboratory's results."""
    labs = Participation.objects.filter(comparison__in=comparison_ids, submissions__results__repeat=0)
    return set(labs.values_list("pk", flat=True).distinct())


def duties_in(journeys: Sequence[Journey]) -> Iterator[Duty]:
    yield from filter(None, map(custody_duty, journeys))
    measuring = [journey for journey in journeys if journey.package.comparison.stage == Stage.MEASURING]
    submitted = have_submitted([journey.package.comparison_id for journey in measuring])
    due = results_due_dates(measuring)
    for lab, stays in measuring_stops(measuring).items():
        if lab.pk not in submitted and all(stop.received for _journey, stop in stays):
            yield Duty(Step.RESULTS, *stays[-1], due[lab.pk])


def troubles_of(journey: Journey) -> Iterator[tuple[str, Trouble, datetime.date]]:
    """What holds a package up or soon will, with its laboratory and date, for the coordinator to solve."""
    if not journey.is_live:
        return
    for kind in (IncidentKind.CUSTOMS, IncidentKind.LOSS):
        for incident in journey.open_incidents(kind)[:1] if journey.ahead else []:
            yield incident.lab.acronym, Trouble(kind.value), incident.date
    if journey.outlasts_papers and journey.package.papers_expire:
        yield "", Trouble.PAPERS, journey.package.papers_expire
