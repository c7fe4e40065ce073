"""When a package will reach and leave each stop, given what has happened so far. No database."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from comparisons.circulation.models import Stop

DAY = timedelta(days=1)


class Period(NamedTuple):
    start: date
    end: date


@dataclass(frozen=True)
class Forecast:
    """Actual dates where they are known. `start` and `end` of what is still to come never lie in the past."""

    start: date
    end: date
    due: date  # of the stop's next step, receipt or dispatch; in the past when that is overdue


def first_free_day(earliest: date, days: int, unavailable: Sequence[Period]) -> date:
    """The first day from which the laboratory is available for a whole stay."""
    for period in sorted(unavailable):
        if period.start <= earliest + days * DAY and earliest <= period.end:
            earliest = period.end + DAY
    return earliest


def deadline(start: date, days: int, pauses: Sequence[Period]) -> date:
    """`days` after `start`, on a clock that stands still from the start to the end of each pause."""
    due, counted = start + days * DAY, start
    for pause in sorted(pauses):
        begins = max(pause.start, counted)
        if begins <= due and pause.end > begins:
            due, counted = due + (pause.end - begins), pause.end
    return due


def forecast(
    stops: Sequence[Stop],
    *,
    begins: date,
    holds: Sequence[Period],
    unavailable: dict[int, list[Period]],
    today: date,
) -> list[Forecast]:
    """One forecast for each stop that remains, the first being the one that has the package, if any has.

    Each leg and each stay takes the days allowed for it, counted from the actual or forecast end of the one
    before. The package `begins` its way to the first stop on that day. Customs `holds` add their length.
    """
    forecasts: list[Forecast] = []
    for stop in stops:
        away = unavailable.get(stop.lab_id, [])
        if stop.received:
            closed = [Period(period.start - DAY, period.end) for period in away]
            due = stop.dispatched or _after_holds(
                deadline(stop.received, stop.measuring_days, [*closed, *holds]), stop.received, holds
            )
            forecasts.append(Forecast(stop.received, stop.dispatched or max(due, today), due))
            continue
        left = forecasts[-1].end if forecasts else begins
        travel = deadline(left, stop.transport_days if forecasts else 0, holds)
        earliest = max(_after_holds(travel, left, holds), stop.not_before or date.min)
        due = first_free_day(earliest, stop.measuring_days, away)
        start = first_free_day(max(due, today), stop.measuring_days, away)
        forecasts.append(Forecast(start, start + stop.measuring_days * DAY, due))
    return forecasts


def _after_holds(due: date, since: date, holds: Sequence[Period]) -> date:
    """A hold that began when the step was already overdue still stands in its way."""
    return max([due, *(hold.end for hold in holds if hold.end > since)])
