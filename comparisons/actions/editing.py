"""What all edits to the protocol share."""

from collections.abc import Mapping

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext as _


def apply_changes(
    instance: models.Model, changes: Mapping[str, object], allowed: tuple[str, ...]
) -> dict[str, list[object]]:
    """Validates and saves. Returns `[old, new]` for each field that differs, for the event log."""
    if unknown := set(changes) - set(allowed):
        raise TypeError(f"Not editable: {sorted(unknown)}")
    differences = {
        name: [getattr(instance, name), new]
        for name, new in changes.items()
        if getattr(instance, name) != new
    }
    for name, new in changes.items():
        setattr(instance, name, new)
    instance.full_clean()
    instance.save()
    return differences


def required_reason(reason: str) -> str:
    if not reason.strip():
        raise ValidationError({"reason": _("Give a reason. It is kept in the comparison's record.")})
    return reason.strip()
