"""The record of administrative changes."""

from accounts.models import AdministrativeChange, User
from common.web.edits import Edit


def record_change(actor: User | None, summary: str) -> None:
    """`actor` is None for a command run on the machine."""
    AdministrativeChange.objects.create(
        actor=f"{actor.name} <{actor.email}>" if actor else "", summary=summary
    )


def record_edit(actor: User, edit: Edit, what: str) -> None:
    record_change(actor, f"Changed {what}: {edit.in_words}.")
