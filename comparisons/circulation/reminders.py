"""Reminders follow from the state of the circulation, and their keys let each be made only once."""

from collections.abc import Sequence

from comparisons.circulation import notices
from comparisons.circulation.duties import Step, custody_duty, duties_in
from comparisons.circulation.journeys import Journey

DAYS_AHEAD = 7


def remind(journeys: Sequence[Journey]) -> None:
    for journey in journeys:
        if journey.is_live:
            _announce_arrivals(journey)
            if journey.outlasts_papers:
                notices.papers_expire_too_soon(journey)
    for duty in duties_in(journeys):
        if duty.days_overdue:
            notices.overdue(duty)
        elif duty.step == Step.RESULTS and (duty.due - duty.journey.today).days <= DAYS_AHEAD:
            notices.results_due_soon(duty)


def _announce_arrivals(journey: Journey) -> None:
    duty = custody_duty(journey)
    if not duty or duty.days_overdue:  # while it is stuck or overdue, the forecast is only a best case
        return
    for stop in journey.ahead:
        if (journey.forecasts[stop.pk].start - journey.today).days > DAYS_AHEAD:
            return
        notices.arrival_near(journey, stop)
