"""Kept for programs written against release 1.0.0. New code uses `Edit`."""

from collections.abc import Collection
from typing import Any

from django.db.models import Model

from common.web.edits import Edit


def edit(row: Model, changes: dict[str, Any], allowed: Collection[str]) -> str:
    """Validates and saves. Returns the changes in words; nothing if there were none."""
    made = Edit(row, changes, allowed)
    made.save()
    return made.in_words
