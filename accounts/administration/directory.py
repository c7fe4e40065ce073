"""The directory of laboratories. Comparisons keep their own copy of each name, so no record changes here."""

from django.core.exceptions import ValidationError
from django.db.models import ProtectedError
from django.utils.translation import gettext as _

from accounts.administration.access import administering
from accounts.history import record_change, record_edit
from accounts.models import Laboratory, User
from common.web.edits import Edit

NAMES = ("acronym", "name", "country", "also_written", "address")


def save_laboratory(*, actor: User, laboratory: Laboratory | None = None, **names: str) -> Laboratory:
    with administering(actor):
        entry = Laboratory.objects.get(pk=laboratory.pk) if laboratory else Laboratory()
        edit = Edit(entry, names, NAMES)
        edit.save()
        if edit.is_new:
            record_change(actor, f"Added the laboratory {entry}.")
        elif edit.changes:
            record_edit(actor, edit, f"the laboratory {entry}")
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
