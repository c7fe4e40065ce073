"""The seal that keeps other laboratories' values from a pilot that has yet to submit its own."""

from django.core.exceptions import ValidationError
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from accounts.models import User
from comparisons.access import Access, Right, changing
from comparisons.actions.editing import required_reason
from comparisons.events import record
from comparisons.models import Audience, Comparison, SealOpening


def open_seal(comparison: Comparison, actor: User, how: SealOpening, reason: str = "") -> None:
    """Call it with the comparison locked. The first opening is the one that stays on record."""
    if comparison.seal_opening:
        return
    comparison.seal_opening, comparison.seal_opened_at, comparison.seal_reason = how, timezone.now(), reason
    comparison.save(update_fields=["seal_opening", "seal_opened_at", "seal_reason"])
    with translation.override(None):
        summary = f"{how.label} Reason: {reason}" if reason else str(how.label)
    record(comparison, actor, "seal", summary, audience=Audience.MEMBERS)


def break_seal(*, access: Access, reason: str) -> None:
    with changing(access, Right.PILOT) as access:
        if not access.is_sealed:
            raise ValidationError(_("The results are not sealed."))
        open_seal(access.comparison, access.user, SealOpening.BROKEN, required_reason(reason))
