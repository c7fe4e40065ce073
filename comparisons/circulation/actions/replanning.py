"""Changing what lies ahead. The baseline stays as it was agreed; only the forecast moves."""

import datetime
from collections.abc import Iterator
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.models import User
from common.web.edits import Edit
from common.web.refusals import refusal
from comparisons.access import Access, Right, changing
from comparisons.actions.editing import required_reason
from comparisons.actions.laboratories import withdraw_laboratory
from comparisons.circulation.actions.upkeep import Effect, log, log_aside, log_edit, moving_dates, revision_of
from comparisons.circulation.dates import check_days, check_plausible
from comparisons.circulation.journeys import Journey, journeys_of
from comparisons.circulation.models import Omission, Package, Stop, StopKind
from comparisons.circulation.schedules import MOST_STOPS
from comparisons.circulation.selectors import find_package, find_stop
from comparisons.events import record
from comparisons.models import Audience, Participation

STALE = gettext_lazy(
    "The circulation has changed since you saw the effect, perhaps by this very change. "
    "Nothing more was done. Look at the schedule, and try again if it is still needed."
)


def replan(
    *, access: Access, change: str, reason: str, revision: int | None = None, **details: Any
) -> tuple[Effect, int]:
    """Makes one of CHANGES. Without a `revision` it only shows the effect.

    Returns the effect, and the revision with which to confirm exactly that effect.
    """
    with changing(access, Right.MANAGE_CIRCULATION) as access:
        current = revision_of(access.comparison)
        if revision is not None and revision != current:
            raise ValidationError(STALE)
        reason = required_reason(reason)
        # A withdrawal comes back to `follow_participation`, which tells the laboratories.
        with moving_dates(access.comparison, quietly=change == "withdraw") as effect:
            if change == "withdraw":
                withdraw_laboratory(access=access, reason=reason, **details)
            else:
                CHANGES[change](access, **details)
                log_aside(access.comparison, access.user, "replanned-reason", f"Reason: {reason}")
        # The preview is the change itself, taken back, so that the two cannot differ.
        transaction.set_rollback(revision is None)
        return effect, current


def _skip(access: Access, *, stop: Stop) -> None:
    journey, stop = _stop_ahead(access, stop, "stop")
    _leave_out(journey, stop, Omission.SKIPPED)
    log(access, "stop-skipped", f"{stop.package} skips {stop.lab}.", stop.lab)


def _restore(access: Access, *, stop: Stop) -> None:
    journey, stop = find_stop(access, stop.pk)
    if not stop.omission:
        raise refusal("stop", _("This stop is on the route already."))
    _refuse_withdrawn(stop.lab, "stop")
    _put_back(journey, stop)
    log(access, "stop-restored", f"{stop.package} goes to {stop.lab} after all.", stop.lab)


def _swap(access: Access, *, stop: Stop, other: Stop) -> None:
    (journey, stop), (_journey, other) = (
        _stop_ahead(access, stop, "stop"),
        _stop_ahead(access, other, "other"),
    )
    if stop == other or stop.package != other.package:
        raise refusal("other", _("Choose two different stops of the same package."))
    stop.position, other.position = other.position, stop.position
    if journey.stops[0] in (stop, other):  # the first stop has no leg of its own to take along
        stop.transport_days, other.transport_days = other.transport_days, stop.transport_days
    for moved in (stop, other):
        moved.save()
        log(access, "stop-moved", f"{moved.lab} has a new place on the route of {moved.package}.", moved.lab)


def _add(
    access: Access,
    *,
    package: Package,
    lab: Participation,
    measuring_days: int,
    transport_days: int,
    kind: str = StopKind.MEASUREMENT,
    before: Stop | None = None,
) -> None:
    journey = find_package(access, package.pk)
    check_days(measuring_days=measuring_days, transport_days=transport_days)
    _refuse_withdrawn(access.comparison.participations.get(pk=lab.pk), "lab")
    if len(journey.stops) >= MOST_STOPS:
        raise refusal("", _("A schedule needs from 1 to %(most)s stops."), most=MOST_STOPS)
    if before and before not in journey.ahead:
        raise refusal("before", _("Choose a stop that this package has still to reach."))
    if kind == StopKind.MEASUREMENT and any((s.lab, s.kind) == (lab, kind) for s in journey.ahead):
        raise refusal("lab", _("%(lab)s is already to come. Swap it with another to move it."), lab=lab)
    days = {"measuring_days": measuring_days, "transport_days": transport_days}
    _place(journey, Stop(package=journey.package, lab=lab, kind=kind, **days), before)
    log(access, "stop-added", f"Added {lab} to the route of {package}.", lab, kind=kind, **days)


def _retime(
    access: Access,
    *,
    stop: Stop,
    measuring_days: int | None = None,
    transport_days: int | None = None,
    not_before: datetime.date | None = None,
) -> None:
    """Days that are not given stay as they are."""
    journey, stop = find_stop(access, stop.pk)
    if stop != journey.holder and stop not in journey.ahead:
        raise refusal("stop", _("Choose the stop that has the package, or one that it has still to reach."))
    days = {
        "measuring_days": stop.measuring_days if measuring_days is None else measuring_days,
        "transport_days": stop.transport_days if transport_days is None else transport_days,
    }
    check_days(**days)
    check_plausible(not_before=not_before)
    times = {"not_before": not_before, **days}
    edit = Edit(stop, times, times.keys())
    edit.save()
    summary = f"Changed the time allowed to {stop.lab} for {stop.package}."
    log_edit(access, edit, "stop-retimed", summary, stop.lab, data=times | {"changes": edit.changes})


CHANGES: dict[str, Any] = {"skip": _skip, "restore": _restore, "swap": _swap, "add": _add, "retime": _retime}


def follow_participation(*, participation: Participation, actor: User, **_signal: Any) -> None:
    """A laboratory that withdraws leaves every route, and one that is reinstated comes back."""
    comparison, withdrawn = participation.comparison, participation.withdrawn_at is not None
    with moving_dates(comparison):
        while found := next(_to_follow(participation), None):
            journey, stop = found
            if withdrawn:
                _leave_out(journey, stop, Omission.WITHDRAWN)
            else:
                _put_back(journey, stop)
            summary = f"{stop.lab} is {'off' if withdrawn else 'back on'} the route of {stop.package}."
            audience = Audience.CIRCULATION
            record(comparison, actor, "route-changed", summary, audience=audience, participation=stop.lab)


def _to_follow(lab: Participation) -> Iterator[tuple[Journey, Stop]]:
    for journey in journeys_of([lab.comparison]):
        left_out = [stop for stop in journey.stops if stop.omission == Omission.WITHDRAWN]
        for stop in journey.ahead if lab.withdrawn_at else left_out:
            if stop.lab == lab and not journey.package.is_archived:
                yield journey, stop


def _stop_ahead(access: Access, stop: Stop, field: str) -> tuple[Journey, Stop]:
    journey, stop = find_stop(access, stop.pk)
    if stop not in journey.ahead:
        raise refusal(field, _("Choose a stop that this package has still to reach."))
    return journey, stop


def _refuse_withdrawn(lab: Participation, field: str) -> None:
    if lab.withdrawn_at:
        raise refusal(
            field, _("%(lab)s has withdrawn. Reinstate it on the Laboratories page first."), lab=lab
        )


def _leave_out(journey: Journey, stop: Stop, omission: Omission) -> None:
    Stop.objects.filter(pk=stop.pk).update(omission=omission)
    before, after = journey.before(stop), journey.after(stop)
    if before and after and before.lab == after.lab:
        # In a star this leaves two stability checks with no journey between them.
        spare = [s for s in (after, before) if s.kind == StopKind.INTERMEDIATE and s in journey.ahead]
        if spare and not before.dispatched:
            Stop.objects.filter(pk=spare[0].pk).update(omission=Omission.SKIPPED)


def _put_back(journey: Journey, stop: Stop) -> None:
    """In its old place if the package has not passed that, or else last before the closing measurement."""
    on_its_way = journey.awaited_at if journey.latest else None
    stop.omission = ""
    if journey.is_ahead(stop) and not (on_its_way and stop.position < on_its_way.position):
        stop.save()
        beside = [s for s in journey.stops if abs(s.position - stop.position) == 1 and journey.is_ahead(s)]
        checks = [s.pk for s in beside if (s.kind, s.omission) == (StopKind.INTERMEDIATE, Omission.SKIPPED)]
        Stop.objects.filter(pk__in=checks[-1:]).update(omission="")
    else:
        _place(journey, stop, next((s for s in journey.ahead if s.kind == StopKind.CLOSING), None))


def _place(journey: Journey, stop: Stop, before: Stop | None) -> None:
    stops = [other for other in journey.stops if other != stop]
    stops.insert(stops.index(before) if before else len(stops), stop)
    for position, each in enumerate(stops):
        each.position = position
    stop.save()
    Stop.objects.bulk_update(stops, ["position"])
