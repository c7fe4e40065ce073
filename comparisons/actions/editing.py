"""What the edits to a comparison share."""

from collections.abc import Mapping

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext as _

from common.web.edits import Edit


def apply_changes(
    instance: models.Model, changes: Mapping[str, object], allowed: tuple[str, ...]
) -> dict[str, list[object]]:
    """Kept for programs written against release 1.0.0. New code uses `Edit`."""
    edit = Edit(instance, changes, allowed)
    edit.save()
    return edit.changes


def required_reason(reason: str) -> str:
    if not reason.strip():
        raise ValidationError({"reason": _("Give a reason. It is kept in the comparison's record.")})
    return reason.strip()
