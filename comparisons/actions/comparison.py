"""Starting a comparison, and changing its settings and stage."""

from typing import Any

from allauth.mfa.utils import is_mfa_enabled
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from accounts.models import User
from common.web.edits import Edit
from comparisons.access import Access, Right, access_to, changing
from comparisons.actions.laboratories import enrol
from comparisons.events import record, record_edit
from comparisons.identifiers import with_identifier
from comparisons.models import Audience, Comparison, Detail, Membership, Point, Role, Stage
from comparisons.signals import announce_change

SETTINGS = (
    "identifier",
    "former_identifiers",
    "title",
    "kind",
    "measurand",
    "instructions",
    "required_details",
    "results_due",
    "days_to_report",
    "uses_codes",
    "requires_second_factor",
)


def require_may_pilot(user: User) -> None:
    if not user.may_pilot:
        raise PermissionDenied(_("Your account may not start comparisons. Ask the site's administrator."))


@transaction.atomic
def create_comparison(*, user: User, pilot_lab: str, pilot_measures: bool = True, **settings: Any) -> Access:
    """The person becomes its pilot and its coordinator."""
    require_may_pilot(user)
    _check_settings(user, settings)
    comparison = Comparison()
    Edit(comparison, settings, SETTINGS).save()
    record(comparison, user, "created", f"Created {comparison.identifier}.", audience=Audience.MEMBERS)
    lab = enrol(comparison, user, acronym=pilot_lab, is_pilot=True, measures=pilot_measures)
    for role in (Role.PILOT, Role.COORDINATOR):
        Membership.objects.create(participation=lab, user=user, role=role)
    return access_to(user, comparison.pk)


def update_comparison(*, access: Access, **settings: Any) -> Comparison:
    with changing(access, Right.PILOT) as access:
        comparison = access.comparison
        _check_settings(access.user, settings)
        codes_change = settings.get("uses_codes", comparison.uses_codes) != comparison.uses_codes
        if codes_change and comparison.has_reached(Stage.DRAFT_A):
            raise ValidationError(
                {
                    "uses_codes": _(
                        "This cannot change after Draft A: comparing editions would reveal the codes."
                    )
                }
            )
        if settings.get("identifier", comparison.identifier) != comparison.identifier:
            former = settings.get("former_identifiers", comparison.former_identifiers)
            if comparison.stage != Stage.PLANNING:
                settings["former_identifiers"] = with_identifier(former, comparison.identifier)
        edit = Edit(comparison, settings, SETTINGS)
        edit.save()
        if edit.changes:
            summary = f"Changed the settings: {edit.names}."
            record_edit(comparison, access.user, edit, "settings", summary, audience=Audience.MEMBERS)
        return comparison


def _check_settings(user: User, settings: dict[str, Any]) -> None:
    if settings.get("requires_second_factor") and not is_mfa_enabled(user):
        raise ValidationError(
            {"requires_second_factor": _("Set up two-step sign-in on your own account first.")}
        )
    if not set(settings.get("required_details", [])) <= set(Detail.values):
        raise ValidationError({"required_details": _("Choose from: %s.") % ", ".join(Detail.values)})


def start_measuring(*, access: Access) -> None:
    with changing(access, Right.PILOT) as access:
        comparison = access.comparison
        if comparison.stage != Stage.PLANNING:
            raise ValidationError(_("The comparison is already open for results."))
        if not Point.objects.filter(artefact__comparison=comparison).exists():
            raise ValidationError(_("There is nothing to measure yet. Add an artefact and its points first."))
        comparison.stage = Stage.MEASURING
        comparison.save(update_fields=["stage"])
        record(comparison, access.user, "stage", "Opened for results.", audience=Audience.MEMBERS)
        announce_change(comparison)
