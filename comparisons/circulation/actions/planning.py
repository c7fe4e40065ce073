"""Making a package and its baseline: from a pattern, or row by row."""

import datetime
from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _

from common.web.edits import Edit
from common.web.refusals import refusal
from comparisons.access import Access, Right, changing
from comparisons.circulation.actions.upkeep import log, log_aside, log_edit, moving_dates, refresh_results_due
from comparisons.circulation.dates import LATEST, check_days, check_plausible
from comparisons.circulation.journeys import Journey, unavailable_periods
from comparisons.circulation.models import Package, Packed, Stop
from comparisons.circulation.patterns import Pattern, dated, visits
from comparisons.circulation.schedules import ScheduleRow, lab_called, labs_by_name, stops_from
from comparisons.circulation.selectors import find_package
from comparisons.models import Artefact, Participation
from comparisons.signals import announce_change

DETAILS = ("name", "accessories", "papers", "papers_expire", "is_archived")


def plan_circulation(
    *,
    access: Access,
    labs: Sequence[str],
    start: datetime.date,
    measuring_days: int,
    transport_days: int,
    pattern: str = Pattern.ROUND_ROBIN,
    labs_per_loop: int | None = None,
    opening: bool = True,
    closing: bool = True,
    artefacts: Sequence[Artefact] | None = None,
    **details: Any,
) -> Package:
    """`labs` are acronyms in order. Without `artefacts`, the package takes all that are in no other."""
    with changing(access, Right.MANAGE_CIRCULATION) as access:
        check_plausible(start=start)
        check_days(measuring_days=measuring_days, transport_days=transport_days)
        if pattern == Pattern.LOOPS and not labs_per_loop:
            raise refusal("labs_per_loop", _("Say how many laboratories each loop visits."))
        order = _order(access, labs)
        package = _new_package(access, artefacts, details)
        per_loop = {Pattern.STAR.value: 1, Pattern.LOOPS.value: labs_per_loop}.get(pattern) or len(order)
        stops = dated(
            visits(order, hub=_hub(package), per_loop=per_loop, opening=opening, closing=closing),
            start=start,
            measuring_days=measuring_days,
            transport_days=transport_days,
            unavailable=unavailable_periods([access.comparison.pk]),
        )
        if (stops[-1].planned_end or start) > LATEST:
            raise refusal("", _("This schedule would end after %(date)s. Allow fewer days."), date=LATEST)
        _save_schedule(access, package, stops, f"Planned the circulation of {package}.")
        return package


def import_schedule(
    *,
    access: Access,
    rows: Sequence[ScheduleRow],
    artefacts: Sequence[Artefact] | None = None,
    **details: Any,
) -> Package:
    """A new package with these stops. Planned dates become its baseline, and actual dates its custody."""
    with changing(access, Right.MANAGE_CIRCULATION) as access:
        stops = stops_from(rows, access.comparison)
        package = _new_package(access, artefacts, details)
        _save_schedule(access, package, stops, f"Imported the schedule of {package}.")
        if any(stop.received for stop in stops):
            announce_change(access.comparison)
        return package


def edit_schedule(*, access: Access, package: Package, rows: Sequence[ScheduleRow]) -> None:
    """Rewrites the baseline, which is possible until the first receipt."""
    with changing(access, Right.MANAGE_CIRCULATION) as access, moving_dates(access.comparison):
        journey = find_package(access, package.pk)
        refuse_once_started(journey)
        stops, old = stops_from(rows, access.comparison), list(journey.stops)
        for stop in stops:  # a stop keeps its id, which calendars and reminders know it by
            if same := next((other for other in old if other.lab == stop.lab), None):
                old.remove(same)
                stop.pk = same.pk
        Stop.objects.filter(pk__in=[stop.pk for stop in old]).delete()
        _save_schedule(access, journey.package, stops, f"Edited the baseline of {package}.")


def update_package(
    *, access: Access, package: Package, artefacts: Sequence[Artefact] | None = None, **details: Any
) -> Package:
    with changing(access, Right.MANAGE_CIRCULATION) as access:
        journey = find_package(access, package.pk)
        package, packed = journey.package, set(journey.package.artefacts.all())
        edit = _save_details(package, details)
        if artefacts is not None and set(artefacts) != packed:
            if journey.latest and packed - set(artefacts):
                text = _("An artefact cannot be taken out once the package has set out. Report an incident.")
                raise refusal("artefacts", text)
            _check_packing(package, artefacts)
            edit.set_related("artefacts", artefacts)
            announce_change(access.comparison)
        if edit.changes:
            log_edit(access, edit, "package-changed", f"Changed {package}: {edit.names}.")
            refresh_results_due(access.comparison)
        return package


def remove_package(*, access: Access, package: Package) -> None:
    with changing(access, Right.MANAGE_CIRCULATION) as access:
        journey = find_package(access, package.pk)
        # Dates that came from a table can come from it again. What people confirmed here cannot.
        confirmed = any(stop.packing_complete is not None or stop.transport for stop in journey.stops)
        if confirmed or journey.package.incidents.exists():
            raise refusal("", _("Receipts or incidents are on record for this package, so it must stay."))
        log(access, "package-removed", f"Removed {journey.package} and its schedule.")
        journey.package.delete()
        refresh_results_due(access.comparison)
        if journey.latest:
            announce_change(access.comparison)


def refuse_once_started(journey: Journey) -> None:
    if journey.latest:
        text = _(
            "The package has set out, so its agreed baseline is kept. Use “Re-plan” to change what is ahead."
        )
        raise refusal("", text)


def _order(access: Access, names: Sequence[str]) -> list[Participation]:
    known = labs_by_name(access.comparison)
    order = [lab_called(name, known, "labs") for name in names]
    if not order:
        raise refusal("labs", _("Name at least one laboratory."))
    for lab in order:
        if order.count(lab) > 1:
            raise refusal("labs", _("%(lab)s is listed more than once. Keep one line for it."), lab=lab)
        if lab.withdrawn_at:
            raise refusal("labs", _("%(lab)s has withdrawn. Take it off the list."), lab=lab)
    return order


def _hub(package: Package) -> Participation:
    pilot = package.comparison.participations.get(is_pilot=True)
    monitors = {artefact.monitor or pilot for artefact in package.artefacts.all()}
    return monitors.pop() if len(monitors) == 1 else pilot


def _new_package(access: Access, artefacts: Sequence[Artefact] | None, details: dict[str, Any]) -> Package:
    package = Package(comparison=access.comparison)
    _save_details(package, details)
    if artefacts is None:
        artefacts = list(access.comparison.artefacts.filter(packages=None))
    _check_packing(package, artefacts)
    package.artefacts.set(artefacts)
    return package


def _save_details(package: Package, details: dict[str, Any]) -> Edit:
    check_plausible(papers_expire=details.get("papers_expire"))
    if package.comparison.packages.exclude(pk=package.pk).filter(name=details.get("name")).exists():
        raise refusal("name", _("There is already a package called “%(name)s”."), name=details["name"])
    edit = Edit(package, details, DETAILS)
    edit.save()
    return edit


def _check_packing(package: Package, artefacts: Sequence[Artefact]) -> None:
    if not artefacts or any(artefact.comparison_id != package.comparison_id for artefact in artefacts):
        raise refusal("artefacts", _("Choose at least one artefact that is in no other package."))
    if taken := Packed.objects.filter(artefact__in=artefacts).exclude(package=package).first():
        text = _("%(artefact)s already travels in %(package)s, and cannot be in two places.")
        raise refusal("artefacts", text, artefact=taken.artefact, package=taken.package)


def _save_schedule(access: Access, package: Package, stops: list[Stop], summary: str) -> None:
    for position, stop in enumerate(stops):
        stop.package, stop.position = package, position
        stop.save()
    log(access, "schedule", summary)
    route = " → ".join(stop.lab.acronym for stop in stops if not stop.omission)
    rows = [[s.lab.acronym, s.kind, s.planned_start, s.planned_end, s.received, s.dispatched] for s in stops]
    log_aside(access.comparison, access.user, "schedule-route", f"Route: {route}.", stops=rows)
    refresh_results_due(access.comparison)
