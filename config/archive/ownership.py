"""Which rows belong to a comparison, found by following the models' relations."""

from typing import Any

from django.apps import apps
from django.db import models

from comparisons.models import Comparison
from config.archive.rows import Table, columns

# Work not yet submitted is no part of the record, and holds the ids of points in its text.
LEFT_BEHIND = {"participants.draft"}

Link = models.ForeignKey  # with one-to-one fields, and both ends of a many-to-many table


def links(model: Table) -> list["Link[Any, Any]"]:
    return [field for field in columns(model) if isinstance(field, Link)]


def target(link: "Link[Any, Any]") -> Table:
    return link.remote_field.model


def owned_tables() -> dict[Table, str]:
    """Each table that hangs from a comparison, with the lookup that leads to that comparison's id.

    A row has one owner even if it also refers to another comparison: its shortest chain of required links
    decides, and of equal ones the first declared. An optional link counts only where no other leads there.
    """
    owned: dict[Table, str] = {Comparison: "pk"}
    every = [m for m in apps.get_models(include_auto_created=True) if m._meta.label_lower not in LEFT_BEHIND]

    def next_ring(*, optional: bool) -> dict[Table, str]:
        return {
            model: f"{link.name}__{owned[target(link)]}"
            for model in every
            if model not in owned and not model._meta.proxy
            for link in reversed(links(model))
            if target(link) in owned and link.null == optional
        }

    while ring := next_ring(optional=False) or next_ring(optional=True):
        owned |= ring
    return owned
