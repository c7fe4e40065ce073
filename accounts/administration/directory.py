"""The directory of laboratories. Comparisons keep their own copy of each name, so no record changes here."""

from django.core.exceptions import ValidationError
from django.db.models import ProtectedError
from django.utils.translation import gettext as _

from accounts.administration.access import administering
from accounts.administration.editing import edit
from accounts.history import record_change
from accounts.models import Laboratory, User

NAMES = ("acronym", "name", "country", "also_written", "address")


def save_laboratory(*, actor: User, laboratory: Laboratory | None = None, **names: str) -> Laboratory:
    with administering(actor):
        entry = Laboratory.objects.get(pk=laboratory.pk) if laboratory else Laboratory()
        summary = edit(entry, names, NAMES)
        if laboratory is None:
            record_change(actor, f"Added the laboratory {entry}.")
        elif summary:
            record_change(actor, f"Changed the laboratory {entry}: {summary}.")
        return entry


def remove_laboratory(*, actor: User, laboratory: Laboratory) -> None:
    with administering(actor):
        try:
            Laboratory.objects.filter(pk=laboratory.pk).delete()
        except ProtectedError:
            raise ValidationError(
                _("%(lab)s stays in the directory, because a person, invitation or comparison refers to it.")
                % {"lab": laboratory}
            ) from None
        record_change(actor, f"Removed the laboratory {laboratory}.")
