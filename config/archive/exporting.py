"""Writing one comparison, with the people and laboratories that it names, to an archive."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX

from accounts.models import Invitation, Laboratory, User
from accounts.tokens import digest, new_secret
from comparisons.models import Comparison
from config.archive.container import COMPARISON, Row, writing
from config.archive.database import snapshot
from config.archive.ownership import links, owned_tables, target
from config.archive.rows import Table, as_json, columns, read_rows
from config.archive.uploads import add_uploads
from config.refusal import Refusal
from config.server import schema

# Rows that comparisons share, each before those that it refers to, with the only fields that leave the site.
SHARED: dict[Table, tuple[str, ...]] = {
    Invitation: ("id", "email", "laboratory_id", "invited_by_id", "expires_at", "closed_at"),
    User: ("id", "email", "name", "laboratory_id", "language"),
    Laboratory: ("id", "acronym", "name", "country", "also_written"),
}


def export_comparison(comparison: Comparison, path: Path, *, overwrite: bool = False) -> list[str]:
    """Returns what could not be taken along."""
    owned = {
        model: model._base_manager.filter(**{lookup: comparison.pk})
        for model, lookup in owned_tables().items()
    }
    with writing(path, COMPARISON, overwrite=overwrite) as archive:
        with snapshot():
            archive.facts = {"identifier": comparison.identifier, "migrations": schema.applied_steps()}
            references = References(
                {model: set(map(as_json, rows.values_list("pk", flat=True))) for model, rows in owned.items()}
            )
            for model, rows in owned.items():
                archive.add_table(model._meta.label_lower, references.followed(model, read_rows(rows)))
            for model in SHARED:
                wanted = references.shared[model]
                named = (_without_secrets(model, row) for row in _rows_with_ids(model, sorted(wanted)))
                archive.add_table(model._meta.label_lower, references.followed(model, named))
            hashes = list(comparison.files.values_list("sha256", flat=True))
        return sorted(references.cut) + add_uploads(archive, hashes)


class References:
    """Notes the shared rows that exported ones refer to, and cuts links to other comparisons."""

    def __init__(self, owned: dict[Table, set[Any]]) -> None:
        self.owned = owned
        self.shared: dict[Table, set[Any]] = defaultdict(set)
        self.cut: set[str] = set()

    def followed(self, model: Table, rows: Iterable[Row]) -> Iterator[Row]:
        for row in rows:
            for link in links(model):
                value, to = row[link.attname], target(link)
                if value is None or value in self.owned.get(to, ()):
                    continue
                if to in SHARED:
                    self.shared[to].add(value)
                elif link.null:
                    row[link.attname] = None
                    self.cut.add(f"{link} refers to something outside this comparison, and was left empty.")
                else:
                    raise Refusal(
                        f"{link} needs something outside this comparison, so it cannot be exported alone. "
                        "Use `pilotlab backup`."
                    )
            yield row


def _rows_with_ids(model: Table, ids: list[Any]) -> Iterator[Row]:
    for start in range(0, len(ids), 500):  # SQLite takes only so many parameters
        yield from read_rows(model._base_manager.filter(pk__in=ids[start : start + 500]))


def _without_secrets(model: Table, row: Row) -> Row:
    """Every other field gets its default, so that one added later stays at home unless it is listed."""
    kept = {
        field.attname: row[field.attname] if field.attname in SHARED[model] else as_json(field.get_default())
        for field in columns(model)
    }
    if model is User:
        kept["password"] = UNUSABLE_PASSWORD_PREFIX
    if model is Invitation:
        kept["digest"] = digest(new_secret())
    return kept
