"""Checks that several actions share."""

import datetime

from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext as _

from analysis.editions.answers import labs_with_accounts
from comparisons.access import Access
from comparisons.models import Participation

LONGEST_NOTE = 5000


def tidy(text: str, field: str, *, longest: int = LONGEST_NOTE, needed: str = "") -> str:
    """`needed` is the refusal for an empty text."""
    text = text.replace("\r\n", "\n").strip()
    if needed and not text:
        raise ValidationError({field: needed})
    if len(text) > longest:
        raise ValidationError({field: _("Shorten this to %(most)d characters.") % {"most": longest}})
    return text


def deadline(date: datetime.date | None, *, usual_days: int) -> datetime.date:
    today = timezone.localdate()
    if date is not None and date < today:
        raise ValidationError({"respond_by": _("This date has passed. Choose today or a later one.")})
    return date or today + datetime.timedelta(days=usual_days)


def answer_note(access: Access, lab: Participation, note: str, *, objects: bool = False) -> str:
    """The note that goes with a laboratory's answer, once it is clear that this person may give it."""
    if lab == access.participation:
        return tidy(note, "note", needed=_("Say why you object.") if objects else "")
    if lab.pk in labs_with_accounts(access.comparison):
        raise ValidationError(_("%(lab)s has an account here, so it answers for itself.") % {"lab": lab})
    return tidy(note, "note", needed=_("Say how and when you received this answer, such as by e-mail."))


def chosen(value: str, choices: type[models.TextChoices], field: str) -> str:
    if value not in choices.values:
        raise ValidationError({field: _("Choose from: %s.") % ", ".join(choices.values)})
    return str(value)


def by_pilot(access: Access, lab: Participation) -> str:
    """The end of an event's summary."""
    return (
        "" if lab == access.participation else " The pilot recorded this answer, received outside the site."
    )
