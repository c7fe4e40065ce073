"""Adding an exported comparison to this site, under new ids."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import IntegrityError, transaction
from django.utils import timezone

from accounts.history import record_change
from accounts.invitations import create_invitation
from accounts.models import Invitation, Laboratory, User
from accounts.tokens import digest, new_secret
from comparisons.events import record
from comparisons.models import Audience, Comparison, Membership, Role
from comparisons.signals import announce_change
from config.archive.container import COMPARISON, Reader, Row, reading
from config.archive.database import build_from, sqlite_instead
from config.archive.exporting import SHARED, export_comparison
from config.archive.ownership import links, owned_tables, target
from config.archive.rows import Table, insert_rows
from config.archive.sequences import has_sequence, reserve_ids
from config.archive.uploads import unpack_uploads
from config.refusal import Refusal
from config.server import schema


@dataclass(frozen=True)
class Imported:
    comparison: Comparison
    members: list[str]  # addresses of those who had an account here, and keep their roles
    waiting: list[str]  # of those who must be invited again
    pilots_links: dict[str, str]  # invitations, by address, for the pilots among the latter


def import_comparison(path: Path, *, identifier: str = "") -> Imported:
    with reading(path, COMPARISON) as original:
        unpack_uploads(original)
        with _in_todays_form(original) as archive:
            try:
                with transaction.atomic():
                    return _add(archive, identifier.strip())
            except IntegrityError as error:
                raise Refusal(f"{path} does not fit this site, so nothing was changed: {error}") from None


@contextmanager
def _in_todays_form(archive: Reader) -> Iterator[Reader]:
    """An earlier release's export is migrated in a database of its own, and exported again."""
    if set(archive.steps) == set(schema.applied_steps()):
        yield archive
        return
    with tempfile.TemporaryDirectory(dir=settings.DATA_DIR, prefix=".importing-") as scratch:
        with sqlite_instead(Path(scratch) / "database"):
            build_from(archive)
            export_comparison(Comparison.objects.get(), Path(scratch) / "export")
        with reading(Path(scratch) / "export", COMPARISON) as upgraded:
            yield upgraded


def _add(archive: Reader, identifier: str) -> Imported:
    (head,) = archive.rows(Comparison._meta.label_lower)
    former, identifier = head["identifier"], identifier or head["identifier"]
    if len(identifier) > 100:
        raise Refusal("An identifier has 100 characters at most. Choose a shorter one.")
    if Comparison.objects.filter(identifier__iexact=identifier).exists():
        raise Refusal(
            f"This site already has a comparison {identifier}, so nothing was changed. "
            "Add --identifier NAME to import this one under another."
        )
    ids = _match_shared(archive)
    owned = [model for model in owned_tables() if model._meta.label_lower in archive.tables]
    if unknown := set(archive.tables) - {model._meta.label_lower for model in [*owned, *SHARED]}:
        raise Refusal(f"The archive holds {min(unknown)}, which is no part of a comparison. It is damaged.")
    for model in owned:
        key = model._meta.pk
        old = [row[key.attname] for row in archive.rows(model._meta.label_lower)]
        if has_sequence(model):
            ids[model] = dict(zip(old, reserve_ids(model, len(old)), strict=True))
        else:  # the key is its owner's, or a random one that needs no change
            ids[model] = ids[key.remote_field.model] if key.remote_field else {value: value for value in old}
    for model in owned:
        rows = archive.rows(model._meta.label_lower)
        if model is Comparison:
            rows = iter([head | {"identifier": identifier}])
        key_name = model._meta.pk.attname
        insert_rows(model, (_relinked(model, r, ids) | {key_name: ids[model][r[key_name]]} for r in rows))
    comparison = Comparison.objects.get(pk=ids[Comparison][head["id"]])
    summary = "Imported into this site" + (
        f", where {former} became {identifier}." if former != identifier else "."
    )
    record(comparison, None, "comparison-imported", summary, audience=Audience.MEMBERS)
    record_change(None, "Imported a comparison.")
    announce_change(comparison)
    return _suspend_roles_of_strangers(comparison)


def _relinked(model: Table, row: Row, ids: dict[Table, dict[Any, Any]]) -> Row:
    filled = [link for link in links(model) if row[link.attname] is not None]
    return row | {link.attname: ids[target(link)][row[link.attname]] for link in filled}


def _match_shared(archive: Reader) -> dict[Table, dict[Any, Any]]:
    """Laboratories by acronym and people by e-mail address. What is here already is not changed."""
    ids: dict[Table, dict[Any, Any]] = {model: {} for model in SHARED}

    def arriving(model: Table) -> Iterator[tuple[int, Row]]:
        for row in archive.rows(model._meta.label_lower):
            row = _relinked(model, row, ids)
            yield row["id"], {name: row[name] for name in SHARED[model] if name != "id"}

    for old, fields in arriving(Laboratory):
        laboratory = Laboratory.objects.filter(acronym__iexact=fields["acronym"]).first()
        ids[Laboratory][old] = (laboratory or Laboratory.objects.create(**fields)).pk
    for old, fields in arriving(User):
        user = User.objects.filter(email=fields["email"]).first()
        ids[User][old] = (
            user or User.objects.create_user(**fields, is_active=False, awaits_invitation=True)
        ).pk
    for old, fields in arriving(Invitation):
        fields["closed_at"] = fields["closed_at"] or timezone.now()
        ids[Invitation][old] = Invitation.objects.create(**fields, digest=digest(new_secret())).pk
    return ids


def _suspend_roles_of_strangers(comparison: Comparison) -> Imported:
    """Turns the roles of people with no account here back into invitations.

    Whoever invites a person sees the link. If the roles came with the account, any pilot or administrator
    could take them by inviting that address.
    """
    held = Membership.objects.filter(participation__comparison=comparison, removed_at=None)
    pilots_links = {}
    for user in User.objects.filter(pk__in=held.values("user"), awaits_invitation=True):
        theirs = held.filter(user=user)
        invitation, link = create_invitation(
            email=user.email, laboratory=user.laboratory, invited_by=None, mail=False
        )
        if theirs.filter(role=Role.PILOT).exists():
            pilots_links[user.email] = link
        else:
            Invitation.objects.filter(pk=invitation.pk).close()
        theirs.update(user=None, invitation=invitation)
    members = {str(email) for email in held.exclude(user=None).values_list("user__email", flat=True)}
    waiting = {str(email) for email in held.filter(user=None).values_list("invitation__email", flat=True)}
    return Imported(comparison, sorted(members), sorted(waiting), pilots_links)
