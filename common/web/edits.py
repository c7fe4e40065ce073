"""Changing a model's fields, and knowing what they were. Every edit on the site goes through here."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import CharField, Model

from common import limits


class Edit:
    """Puts the values on the row at once, so that an action can check the whole before `save`.

    Make it inside the action's transaction, from a row read there: a later refusal then takes it back.
    `changes` holds `[old, new]` for each field that differs.
    """

    def __init__(self, row: Model, values: Mapping[str, object], allowed: Collection[str]) -> None:
        if unknown := set(values) - set(allowed):
            raise TypeError(f"These cannot be changed: {sorted(unknown)}")
        self.row, self.is_new = row, row.pk is None
        self.changes: dict[str, list[Any]] = {}
        self._stored = self._columns()
        self._validated = set(allowed if self.is_new else values)
        for name, new in values.items():
            old = getattr(row, name)
            if isinstance(old, str) and isinstance(new, str) and old.splitlines() == new.splitlines():
                continue  # a browser sends an untouched text back with its own line ends
            self.note(name, old, new)
            setattr(row, name, new)

    def save(self) -> None:
        """Validates, and writes only what differs, so that it undoes no change to another column."""
        differing = [name for name, value in self._columns().items() if value != self._stored[name]]
        self._check_labels(differing)
        self.row.full_clean(exclude=self._not_validated())
        self.row.save(update_fields=None if self.is_new else differing)

    def set_related(self, name: str, items: Iterable[Model]) -> None:
        """For a many-to-many field, once the row is saved."""
        related = getattr(self.row, name)
        before, after = set(related.all()), set(items)
        if before != after:
            related.set(after)
            self.changes[name] = [sorted(map(str, before)), sorted(map(str, after))]

    def note(self, name: str, old: object, new: object) -> None:
        """For a part of the edit that the action stores itself."""
        if old != new:
            self.changes[name] = [old, new]

    @property
    def names(self) -> str:
        """Such as "title, results due". Like `in_words` it is English, the language of the record."""
        return ", ".join(self.changes).replace("_", " ")

    @property
    def in_words(self) -> str:
        return "; ".join(
            f"{name.replace('_', ' ')} from {_shown(old)} to {_shown(new)}"
            for name, (old, new) in self.changes.items()
        )

    def _check_labels(self, names: Iterable[str]) -> None:
        """Every text of one line. One that is stored already may stay, so that the rest can be edited."""
        for name in names:
            if isinstance(self.row._meta.get_field(name), CharField):
                try:
                    limits.check_label(str(getattr(self.row, name)))
                except ValueError as error:
                    raise ValidationError({name: str(error)}) from None

    def _columns(self) -> dict[str, object]:
        return {field.name: field.value_from_object(self.row) for field in self.row._meta.fields}

    def _not_validated(self) -> list[str]:
        names = []
        for field in self.row._meta.fields:
            # Django skips a constraint that names an excluded field, such as one name in each comparison.
            is_owner = field.is_relation and not field.null
            # It would also refuse the empty value of a column that allows it.
            is_cleared = field.null and field.value_from_object(self.row) is None
            if is_cleared or not (is_owner or field.name in self._validated):
                names.append(field.name)
        return names


def as_text(value: object) -> str:
    """An old or new value, for the history."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return ", ".join(map(as_text, value))
    return "" if value is None else str(value)


def _shown(value: object) -> str:
    text = as_text(value)
    if isinstance(value, bool):
        return text
    return f"“{text}”" if text else "nothing"
