"""Changing some fields of a row, and saying which."""

from collections.abc import Collection
from typing import Any

from django.db.models import Model


def edit(row: Model, changes: dict[str, Any], allowed: Collection[str]) -> str:
    """Validates and saves. Returns the changes in words; nothing if there were none."""
    if unknown := changes.keys() - set(allowed):
        raise TypeError(f"These cannot be changed: {sorted(unknown)}")
    changed = {name: getattr(row, name) for name in changes if getattr(row, name) != changes[name]}
    for name in changed:
        setattr(row, name, changes[name])
    row.full_clean(exclude=[field.name for field in row._meta.fields if field.name not in allowed])
    row.save(update_fields=list(changed) if row.pk else None)
    return "; ".join(
        f"{name.replace('_', ' ')} from {_shown(old)} to {_shown(changes[name])}"
        for name, old in changed.items()
    )


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"“{value}”" if value else "nothing"
