"""Receipt and dispatch, and their correction. The chain of custody is checked in one place."""

import datetime
from collections.abc import Sequence
from typing import Any, NamedTuple

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from common.web.edits import Edit
from common.web.refusals import refusal
from comparisons.access import Access, Right, changing
from comparisons.actions.editing import required_reason
from comparisons.circulation import notices
from comparisons.circulation.actions.incidents import release_holds, report_findings
from comparisons.circulation.actions.upkeep import log, log_aside, log_edit, refresh_results_due, revision_of
from comparisons.circulation.dates import check_happened
from comparisons.circulation.journeys import Journey
from comparisons.circulation.models import Condition, Photo, State, Stop, Transport
from comparisons.circulation.photos import checked_photos
from comparisons.circulation.selectors import find_own_stop
from comparisons.files import store_file
from comparisons.signals import announce_change

RECEIPT = {"received": None, "packing_complete": None, "receipt_note": ""}
DISPATCH = {"dispatched": None, "transport": "", "carrier": "", "tracking_number": ""}


class Finding(NamedTuple):
    artefact: str  # its name
    state: str
    note: str = ""


def confirm_receipt(
    *,
    access: Access,
    stop: Stop,
    received: datetime.date,
    conditions: Sequence[Finding],
    packing_complete: bool,
    receipt_note: str = "",
    photos: Sequence[UploadedFile] = (),
) -> Stop:
    with changing(access, Right.SEE_CIRCULATION) as access:
        journey, stop = find_own_stop(access, stop.pk)
        check_may_receive(access, journey, stop)
        if not packing_complete and not receipt_note.strip():
            raise refusal("receipt_note", _("Say what is missing from the package."))
        stop.received, stop.packing_complete, stop.receipt_note = received, packing_complete, receipt_note
        _check_dates(journey, stop)
        stop.save()
        summary = f"{stop.lab} received {stop.package} on {received}."
        log(access, "received", summary, stop.lab, conditions=conditions, **_entries(stop, RECEIPT))
        release_holds(access, journey, received)
        _save_conditions(access, journey, stop, conditions)
        _save_photos(access, stop, photos)
        if not packing_complete:
            notices.arrived_incomplete(stop, revision_of(access.comparison))
        _pass_on(access)
        return stop


def confirm_dispatch(
    *,
    access: Access,
    stop: Stop,
    dispatched: datetime.date,
    transport: str = Transport.COURIER,
    carrier: str = "",
    tracking_number: str = "",
) -> Stop:
    with changing(access, Right.SEE_CIRCULATION) as access:
        journey, stop = find_own_stop(access, stop.pk)
        check_may_dispatch(journey, stop)
        following = journey.after(stop)
        stop.dispatched, stop.transport = dispatched, transport if following else ""
        stop.carrier, stop.tracking_number = carrier, tracking_number
        _check_dates(journey, stop)
        stop.save()
        summary = (
            f"{stop.lab} {'dispatched' if following else 'finished with'} {stop.package} on {dispatched}."
        )
        log(access, "dispatched", summary, stop.lab, **_entries(stop, DISPATCH))
        release_holds(access, journey, dispatched)
        journey = next(now for now in _pass_on(access) if now.package == stop.package)
        if following and journey.is_live:
            notices.on_its_way(journey, following, dispatched)
        return stop


def correct_custody(
    *,
    access: Access,
    stop: Stop,
    reason: str,
    conditions: Sequence[Finding] | None = None,
    photos: Sequence[UploadedFile] = (),
    **entries: Any,
) -> Stop:
    """Takes any of the fields of RECEIPT and DISPATCH. A date set to None takes that entry back."""
    with changing(access, Right.SEE_CIRCULATION) as access:
        journey, stop = find_own_stop(access, stop.pk)
        reason = required_reason(reason)
        if not stop.received:
            raise refusal("", _("Nothing is on record for this stop, so there is nothing to correct."))
        old = _entries(stop, RECEIPT | DISPATCH)
        new = {name: entries.get(name, value) for name, value in old.items()}
        if new["dispatched"] and not new["received"]:
            raise refusal(
                "received", _("A package cannot leave without arriving. Clear both dates or neither.")
            )
        if stop != journey.latest and (
            cleared := [d for d in ("received", "dispatched") if old[d] and not new[d]]
        ):
            text = _("A later laboratory has confirmed receipt. That entry must be taken back first.")
            raise refusal(cleared[0], text)
        if not new["received"]:
            new |= RECEIPT
        if not new["dispatched"]:
            new |= DISPATCH
        edit = Edit(stop, new, RECEIPT | DISPATCH)
        _check_dates(journey, stop)
        edit.save()
        found = [
            Finding(c.artefact.name, c.state, c.note) for c in stop.conditions.select_related("artefact")
        ]
        findings = found if conditions is None else list(conditions)
        if not stop.received:
            findings = []
        if sorted(findings) != sorted(found):
            edit.note("conditions", found, findings)
        if photos:
            edit.note("photos", None, [photo.name for photo in photos])
        if not edit.changes:
            raise refusal("", _("This is what is already on record, so nothing was changed."))
        summary = f"Corrected the entry of {stop.lab} for {stop.package}: {_described(edit.changes)}."
        log_edit(access, edit, "custody-corrected", summary, stop.lab)
        log_aside(access.comparison, access.user, "custody-corrected-reason", f"Reason: {reason}")
        if {"conditions", "received"} & set(edit.changes):
            _save_conditions(
                access, journey, stop, findings, check_whole=bool(findings) and "conditions" in edit.changes
            )
        if stop.received:
            _save_photos(access, stop, photos)
        else:
            stop.photos.all().delete()
        _pass_on(access)
        return stop


def check_may_receive(access: Access, journey: Journey, stop: Stop) -> None:
    if stop.received:
        text = _("The receipt is already on record, dated %(date)s. Nothing was changed.")
        raise refusal("", text, date=stop.received)
    _check_travels(journey)
    if stop not in journey.ahead:
        raise refusal("", _("This stop is no longer on the route. Tell the coordinator if the package came."))
    if stop != journey.awaited_at:
        text = _(
            "%(package)s is not on its way to this stop yet: an earlier entry is missing (%(lab)s). "
            "If it has come, ask the coordinator to record that entry or to change the order."
        )
        lab = (journey.holder or journey.ahead[0]).lab
        raise refusal("", text, package=journey.package, lab=access.name_of(lab))


def check_may_dispatch(journey: Journey, stop: Stop) -> None:
    if stop.dispatched:
        text = _("The dispatch is already on record, dated %(date)s. Nothing was changed.")
        raise refusal("", text, date=stop.dispatched)
    _check_travels(journey)
    if not stop.received:
        raise refusal("", _("The package cannot leave before it arrives. Confirm its receipt first."))
    if stop != journey.holder:
        raise refusal("", _("The package has moved on since. Add the date by correcting this stop's entry."))


def _check_travels(journey: Journey) -> None:
    if journey.package.is_archived:
        raise refusal("", _("This circulation is marked as over. The coordinator can open it again."))
    if journey.is_lost:
        raise refusal(
            "", _("The package is reported lost. The coordinator must first record that it is found.")
        )


def _check_dates(journey: Journey, stop: Stop) -> None:
    check_happened(received=stop.received, dispatched=stop.dispatched)
    if not stop.received:
        return
    if stop.dispatched and stop.dispatched < stop.received:
        text = _("It cannot have left before it arrived on %(date)s. Check the date.")
        raise refusal("dispatched", text, date=stop.received)
    earlier = [other for other in journey.route if other.position < stop.position]
    if (left := max(filter(None, (s.dispatched or s.received for s in earlier)), default=None)) and (
        stop.received < left
    ):
        text = _("It was still at the previous stop on %(date)s, so it cannot have arrived earlier.")
        raise refusal("received", text, date=left)
    later = (other.received for other in journey.route if other.position > stop.position)
    if (arrived := min(filter(None, later), default=None)) and (stop.dispatched or stop.received) > arrived:
        text = _("It had reached the next stop by %(date)s, so it cannot have been here later.")
        raise refusal("dispatched" if stop.dispatched else "received", text, date=arrived)


def _save_conditions(
    access: Access, journey: Journey, stop: Stop, findings: Sequence[Finding], *, check_whole: bool = True
) -> None:
    artefacts = {artefact.name: artefact for artefact in journey.package.artefacts.all()}
    if check_whole and sorted(finding.artefact for finding in findings) != sorted(artefacts):
        text = _("Give the condition of each of these, once: %(names)s.")
        raise refusal("conditions", text, names=", ".join(artefacts))
    for finding in findings:
        if finding.state == State.DAMAGED and not finding.note.strip():
            raise refusal("conditions", _("Describe the damage to %(artefact)s."), artefact=finding.artefact)
    stop.conditions.all().delete()
    conditions = Condition.objects.bulk_create(
        Condition(stop=stop, artefact=artefacts[name], state=state, note=note)
        for name, state, note in findings
    )
    report_findings(access, journey, stop, conditions)


def _save_photos(access: Access, stop: Stop, uploads: Sequence[UploadedFile]) -> None:
    for name, data, content_type in checked_photos(uploads, already=stop.photos.count()):
        file = store_file(comparison=access.comparison, name=name, data=data)
        Photo.objects.create(stop=stop, file=file, content_type=content_type)


def _entries(stop: Stop, names: dict[str, Any]) -> dict[str, Any]:
    return {name: getattr(stop, name) for name in names}


def _described(changes: dict[str, list[Any]]) -> str:
    return ", ".join(
        f"{name} {old or 'not recorded'} → {new or 'taken back'}"
        if name in ("received", "dispatched")
        else name.replace("_", " ")
        for name, (old, new) in changes.items()
    )


def _pass_on(access: Access) -> list[Journey]:
    announce_change(access.comparison)  # actual dates are measurement dates, for the drift model
    return refresh_results_due(access.comparison)
