"""A schedule written row by row, by hand or in a table, and the stops that it makes."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from common.web.refusals import refusal
from comparisons.circulation.dates import MOST_DAYS, check_happened, check_plausible
from comparisons.circulation.models import Omission, Stop, StopKind
from comparisons.models import Comparison, Participation

MOST_STOPS = 1000
USUAL_DAYS = 14  # for the forecast, where the table gives nothing to go by


@dataclass(frozen=True, kw_only=True)
class ScheduleRow:
    lab: str  # its acronym, another spelling of that, or its full name
    kind: str = ""  # a value of StopKind; found from the route when empty
    planned_start: datetime.date | None = None
    planned_end: datetime.date | None = None
    received: datetime.date | None = None
    dispatched: datetime.date | None = None
    omission: str = ""
    remark: str = ""
    place: str = ""  # where the row stands, for messages


def labs_by_name(comparison: Comparison) -> dict[str, Participation]:
    labs = list(comparison.participations.all())
    full_names = [lab.name.casefold() for lab in labs]
    named = {n: lab for n, lab in zip(full_names, labs, strict=True) if n and full_names.count(n) == 1}
    return named | {name.casefold(): lab for lab in labs for name in [lab.acronym, *lab.aliases]}


def lab_called(name: str, labs: dict[str, Participation], field: str = "lab") -> Participation:
    if lab := labs.get(name.strip().casefold()):
        return lab
    text = _(
        "“%(name)s” is not a laboratory of this comparison. Correct the name, or have the pilot add it on "
        "the Laboratories page."
    )
    raise refusal(field, text, name=name)


def stops_from(rows: Sequence[ScheduleRow], comparison: Comparison) -> list[Stop]:
    """Unsaved stops in the rows' order. Refuses with every problem, each under its row's place."""
    if not 0 < len(rows) <= MOST_STOPS:
        raise refusal("", _("A schedule needs from 1 to %(most)s stops."), most=MOST_STOPS)
    labs, stops, problems = labs_by_name(comparison), list[Stop](), []
    for number, row in enumerate(rows, 1):
        try:
            stop = _stop(row, lab_called(row.lab, labs))
            _check_order(stop, [earlier for earlier in stops if not earlier.omission])
            stops.append(stop)
        except ValidationError as error:
            place = row.place or _("Stop %(number)s") % {"number": number}
            problems += [f"{place}: {message}" for message in error.messages]
    if problems:
        raise ValidationError(problems)
    _fill_kinds(stops)
    _fill_days(stops)
    return stops


def _stop(row: ScheduleRow, lab: Participation) -> Stop:
    check_plausible(start=row.planned_start, end=row.planned_end)
    check_happened(received=row.received, dispatched=row.dispatched)
    for start, end in ((row.planned_start, row.planned_end), (row.received, row.dispatched)):
        if end and not start:
            raise refusal("", _("There is an end date but no start date. Add the start."))
        if start and end and end < start:
            text = _("It ends on %(end)s, before it starts on %(start)s. Correct one of the dates.")
            raise refusal("", text, start=start, end=end)
    if row.omission and row.received:
        raise refusal("", _("A stop that received the package cannot be left out."))
    if len(row.remark) > 500:
        raise refusal("", _("The remark is longer than 500 characters. Shorten it."))
    omission = Omission.WITHDRAWN if lab.withdrawn_at and not row.received else row.omission
    if not (row.planned_start or row.received or omission):
        raise refusal("", _("There is no date for %(lab)s. Add its start date."), lab=lab)
    facts = ("kind", "planned_start", "planned_end", "received", "dispatched", "remark")
    return Stop(lab=lab, omission=omission, **{name: getattr(row, name) for name in facts})


def _check_order(stop: Stop, earlier: list[Stop]) -> None:
    for start, end in (("planned_start", "planned_end"), ("received", "dispatched")):
        previous = next((other for other in reversed(earlier) if getattr(other, start)), None)
        if stop.omission or not previous or not (begins := getattr(stop, start)):
            continue
        if begins < (until := getattr(previous, end) or getattr(previous, start)):
            text = _(
                "It starts on %(start)s, but on %(until)s the package is still at %(lab)s. "
                "Correct the dates or the order."
            )
            raise refusal("", text, start=begins, until=until, lab=previous.lab)


def _fill_kinds(stops: list[Stop]) -> None:
    """A route that comes back to its first laboratory does so to check the stability."""
    hub = stops[0].lab
    returns = any(stop.lab == hub for stop in stops[1:])
    for stop in stops:
        if stop.kind:
            continue
        if stop.lab != hub or not returns:
            stop.kind = StopKind.MEASUREMENT
        elif stop is stops[0]:
            stop.kind = StopKind.OPENING
        else:
            stop.kind = StopKind.CLOSING if stop is stops[-1] else StopKind.INTERMEDIATE


def _fill_days(stops: list[Stop]) -> None:
    """The forecast allows each stay and leg the time that the plan gave it."""
    for before, stop, after in zip([None, *stops[:-1]], stops, [*stops[1:], None], strict=True):
        left = before.planned_end if before else None
        stop.transport_days = _days(left, stop.planned_start, otherwise=0)
        until = stop.planned_end or (after.planned_start if after else None)
        stop.measuring_days = _days(stop.planned_start, until, otherwise=USUAL_DAYS)
        if left and stop.planned_start and (stop.planned_start - left).days > MOST_DAYS:
            stop.not_before = stop.planned_start


def _days(start: datetime.date | None, end: datetime.date | None, *, otherwise: int) -> int:
    return min(max((end - start).days, 0), MOST_DAYS) if start and end else otherwise
