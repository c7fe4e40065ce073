"""Issuing the protocol, and accepting it."""

import datetime

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from analysis.editions.actions.guards import answer_note, by_pilot, deadline, tidy
from analysis.editions.answers import respondents
from analysis.editions.content import as_text, sha256_of_text
from analysis.editions.manuscripts import require_no_faults
from analysis.protocol import notices
from analysis.protocol.access import version_numbered
from analysis.protocol.agreement import agreed_method, has_results
from analysis.protocol.document import Protocol, protocol_document
from analysis.protocol.files import order_files
from analysis.protocol.method import departures
from analysis.protocol.models import Acceptance, AgreedMethod, Version
from analysis.protocol.snapshot import finished, gather, method_of
from analysis.recipes import recipe_toml, renamed
from common.web.refusals import refusal
from comparisons.access import Access, Right, changing
from comparisons.events import record
from comparisons.models import Audience, Comparison, Participation, Stage
from comparisons.signals import Renamed
from participants.protocol import as_protocol_point, points_of

DAYS_TO_ACCEPT = 21


def is_open(comparison: Comparison) -> bool:
    """From Draft A on, a change of method is a departure that the report lists."""
    return not comparison.has_reached(Stage.DRAFT_A)


def _require_open(comparison: Comparison) -> None:
    if not is_open(comparison):
        raise ValidationError(_("Draft A has been issued, so the protocol is closed."))


def issue_protocol(*, access: Access, reason: str = "", respond_by: datetime.date | None = None) -> Version:
    reason, respond_by = tidy(reason, "reason"), deadline(respond_by, usual_days=DAYS_TO_ACCEPT)
    with changing(access, Right.PILOT) as access:
        comparison = access.comparison
        _require_open(comparison)
        points = [as_protocol_point(point) for point in points_of(comparison)]
        if not points:
            raise ValidationError(_("There is nothing to measure yet. Add an artefact and its points first."))
        before = comparison.protocol_versions.last()
        number = before.number + 1 if before else 1
        content, faults = finished(
            comparison, gather(comparison, number=number, issued_by=access.user.name, reason=reason)
        )
        require_no_faults(faults)
        if before and before.read()["terms"] == content["terms"]:
            raise refusal("reason", _("Nothing has changed since version %(number)d."), number=before.number)
        if before and not reason:
            raise refusal(
                "reason", _("Say what has changed. The laboratories are told, and accept it afresh.")
            )
        protocol_document(Protocol(content))  # no version is issued that cannot be printed
        method, earlier, text = method_of(comparison), agreed_method(comparison), as_text(content)
        version = Version.objects.create(
            comparison=comparison,
            number=number,
            issued_at=timezone.now(),
            issued_by=access.user,
            reason=content["issue"]["reason"],
            respond_by=respond_by,
            names_labs=not comparison.uses_codes,
            after_results=has_results(comparison),
            method_changes=departures(earlier, method, points) if earlier else [],
            content=text,
            sha256=sha256_of_text(text),
        )
        AgreedMethod.objects.update_or_create(comparison=comparison, defaults={"toml": recipe_toml(method)})
        record(
            comparison,
            access.user,
            "protocol-issued",
            f"Issued version {number} of the protocol.",
            audience=Audience.MEMBERS,
            version=number,
            sha256=version.sha256,
        )
        order_files(version)
        notices.protocol_issued(version)
        return version


def accept_protocol(*, access: Access, number: int, lab: Participation, note: str = "") -> Acceptance:
    """The pilot may record it for a laboratory that has no account."""
    with changing(access, Right.ACT_FOR_OWN_LAB if lab == access.participation else Right.PILOT) as access:
        comparison, version = access.comparison, version_numbered(access, number)
        if known := version.acceptances.filter(participation=lab).first():
            return known
        _require_open(comparison)
        if comparison.protocol_versions.filter(number__gt=number).exists():
            raise ValidationError(_("A newer version has been issued. Read that one, and accept it."))
        if not respondents(comparison).filter(pk=lab.pk).exists():
            raise ValidationError(_("%(lab)s is not asked to accept the protocol.") % {"lab": lab})
        acceptance = Acceptance.objects.create(
            version=version,
            participation=lab,
            author=access.user,
            at=timezone.now(),
            note=answer_note(access, lab, note),
            recorded_by_pilot=lab != access.participation,
        )
        record(
            comparison,
            access.user,
            "protocol-accepted",
            f"{lab} accepted version {number} of the protocol.{by_pilot(access, lab)}",
            audience=Audience.PILOT,
            participation=lab,
            version=number,
            note=acceptance.note,
        )
        if acceptance.note and not acceptance.recorded_by_pilot:
            notices.accepted_with_a_note(acceptance)
        return acceptance


def follow_renaming(*, comparison: Comparison, **arguments: object) -> None:
    change = arguments["renamed"]
    if isinstance(change, Renamed) and (method := agreed_method(comparison)):
        points = [as_protocol_point(point) for point in points_of(comparison)]
        toml = recipe_toml(renamed(method, **change._asdict(), points=points))
        AgreedMethod.objects.filter(comparison=comparison).update(toml=toml)
