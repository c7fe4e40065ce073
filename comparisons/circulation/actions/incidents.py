"""Customs holds, damage and loss."""

import datetime
from collections.abc import Sequence

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _

from common.web.edits import Edit
from common.web.refusals import refusal
from comparisons.access import Access, Right, changing
from comparisons.actions.editing import required_reason
from comparisons.circulation import notices
from comparisons.circulation.access import acts_for
from comparisons.circulation.actions.upkeep import aside, log, log_aside, refresh_results_due
from comparisons.circulation.dates import check_happened, check_plausible
from comparisons.circulation.journeys import Journey
from comparisons.circulation.models import Condition, Incident, IncidentKind, Package, State, Stop
from comparisons.circulation.selectors import find_incident, find_package
from comparisons.events import record_edit
from comparisons.models import Artefact

NAMES = {IncidentKind.CUSTOMS: "customs hold", IncidentKind.DAMAGE: "damage", IncidentKind.LOSS: "loss"}
EDITABLE = ("date", "description", "expected_end", "ended")
KIND_OF_FINDING = {State.DAMAGED.value: IncidentKind.DAMAGE, State.MISSING.value: IncidentKind.LOSS}


def may_report(access: Access, journey: Journey) -> bool:
    """The coordinator, and a laboratory that has the package, has just sent it or is waiting for it."""
    near = [] if journey.package.is_archived else [journey.latest, journey.awaited_at]
    return access.may(Right.MANAGE_CIRCULATION) or any(acts_for(access, stop.lab) for stop in near if stop)


def require_may_report(access: Access, journey: Journey) -> None:
    if not may_report(access, journey):
        raise PermissionDenied(_("The package is not with your laboratory. Tell the coordinator instead."))


def report_incident(
    *,
    access: Access,
    package: Package,
    kind: str,
    date: datetime.date,
    description: str,
    artefacts: Sequence[Artefact] = (),
    expected_end: datetime.date | None = None,
) -> Incident:
    with changing(access, Right.SEE_CIRCULATION) as access:
        journey = find_package(access, package.pk)
        require_may_report(access, journey)
        incident = Incident(
            package=journey.package, kind=kind, date=date, description=description, expected_end=expected_end
        )
        _check(incident, journey)
        if kind != IncidentKind.CUSTOMS and not artefacts:
            raise refusal("artefacts", _("Choose the artefacts concerned."))
        if not set(artefacts) <= set(journey.package.artefacts.all()):
            raise refusal("artefacts", _("Choose among the artefacts of this package."))
        if any(
            (known.kind, known.date, known.description) == (kind, date, description)
            and set(known.artefacts.all()) == set(artefacts)
            for known in journey.incidents
        ):
            raise refusal("", _("This incident is already on record. Nothing was changed."))
        _raise(access, incident, artefacts)
        refresh_results_due(access.comparison)
        return incident


def update_incident(*, access: Access, incident: Incident, **fields: datetime.date | str | None) -> Incident:
    """Takes the fields of EDITABLE."""
    with changing(access, Right.MANAGE_CIRCULATION) as access:
        incident = find_incident(access, incident.pk)
        edit = Edit(incident, {name: fields[name] for name in EDITABLE if name in fields}, EDITABLE)
        if not edit.changes:
            raise refusal("", _("This is what is already on record, so nothing was changed."))
        _check(incident, find_package(access, incident.package_id))
        edit.save()
        log(access, "incident-changed", f"Updated the {_called(incident)}: {edit.names}.", incident.lab)
        audience, lab = aside(access.comparison)
        record_edit(
            access.comparison,
            access.user,
            edit,
            "incident-details",
            _details(incident),
            audience=audience,
            participation=lab,
        )
        refresh_results_due(access.comparison)
        return incident


def retract_incident(*, access: Access, incident: Incident, reason: str) -> None:
    """For one entered in error. It stays in the history, and leaves the forecast and the report."""
    with changing(access, Right.MANAGE_CIRCULATION) as access:
        reason = required_reason(reason)
        _retract(access, find_incident(access, incident.pk))
        log_aside(access.comparison, access.user, "incident-retracted-reason", f"Reason: {reason}")
        refresh_results_due(access.comparison)


def release_holds(access: Access, journey: Journey, date: datetime.date) -> None:
    """A package that arrives or leaves is out of customs."""
    for hold in journey.open_incidents(IncidentKind.CUSTOMS):
        if hold.date <= date:
            hold.ended = date
            hold.save(update_fields=["ended"])
            log(access, "incident-changed", f"The {_called(hold)} ended on {date}.", hold.lab)


def report_findings(access: Access, journey: Journey, stop: Stop, conditions: Sequence[Condition]) -> None:
    """Makes the incidents raised by a receipt agree with the conditions that it now records."""
    wanted = {
        (KIND_OF_FINDING[found.state], stop.received, found.note or "Missing on receipt.", found.artefact)
        for found in conditions
        if found.state in KIND_OF_FINDING
    }
    for known in journey.incidents:
        for artefact in known.artefacts.all():
            same = (IncidentKind(known.kind), known.date, known.description, artefact)
            if known.found_at_id == stop.pk and same not in wanted:
                _retract(access, known)
            elif known.found_at_id == stop.pk:
                wanted.remove(same)
            elif known.kind == IncidentKind.LOSS and not known.ended:  # no news to anybody
                wanted = {w for w in wanted if (w[0], w[3]) != (IncidentKind.LOSS, artefact)}
    for kind, date, description, artefact in sorted(wanted, key=lambda finding: finding[3].pk):
        incident = Incident(package=journey.package, kind=kind, description=description, found_at=stop)
        incident.lab, incident.date = stop.lab, date or journey.today
        _raise(access, incident, [artefact])


def _check(incident: Incident, journey: Journey) -> None:
    """Also finds the laboratory concerned, which follows from the date."""
    check_happened(date=incident.date, ended=incident.ended)
    check_plausible(expected_end=incident.expected_end)
    if not incident.description.strip():
        raise refusal("description", _("Say what happened."))
    for field in ("expected_end", "ended"):
        if (end := getattr(incident, field)) and end < incident.date:
            raise refusal(field, _("It cannot end before it began on %(date)s."), date=incident.date)
    others = [hold for hold in journey.open_incidents(IncidentKind.CUSTOMS) if hold != incident]
    if incident.kind == IncidentKind.CUSTOMS and not incident.ended and others:
        text = _("A customs hold is already on record since %(date)s. The coordinator can update it.")
        raise refusal("", text, date=others[0].date)
    if not incident.found_at_id:
        incident.lab = journey.stop_at(incident).lab


def _raise(access: Access, incident: Incident, artefacts: Sequence[Artefact]) -> None:
    incident.save()
    incident.artefacts.set(artefacts)
    names = ", ".join(artefact.name for artefact in artefacts)
    log(access, "incident", f"Reported the {_called(incident)}.", incident.lab, artefacts=names)
    log_aside(access.comparison, access.user, "incident-details", _details(incident))
    notices.incident_reported(incident, names)


def _retract(access: Access, incident: Incident) -> None:
    incident.is_retracted = True
    incident.save(update_fields=["is_retracted"])
    log(access, "incident-retracted", f"Took back the report of the {_called(incident)}.", incident.lab)


def _called(incident: Incident) -> str:
    return f"{NAMES[IncidentKind(incident.kind)]} of {incident.date} ({incident.package}, {incident.lab})"


def _details(incident: Incident) -> str:
    return f"Description: {incident.description}" + (f" Ended on {incident.ended}." if incident.ended else "")
