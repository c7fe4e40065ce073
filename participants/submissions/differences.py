"""What differs between two of a laboratory's statements."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import astuple, dataclass
from decimal import Decimal
from itertools import zip_longest

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from common.rows import Row
from comparisons.models import Detail
from participants.submissions.statement import TEXTS, BudgetEntry, Statement


@dataclass(frozen=True)
class Change:
    what: str
    before: str  # empty for something added
    after: str  # empty for something dropped
    needs_reason: bool  # it alters or drops what was submitted, where an addition does not
    of_result: bool = False  # a figure of a result, and not of a stability measurement or a detail


def changes_between(before: Statement, after: Statement) -> list[Change]:
    changes = list(_changed_rows(before.rows, after.rows))
    old, new = _details(before), _details(after)
    for key in new | old:
        (what, was), (now_called, now) = old.get(key, ("", "")), new.get(key, ("", ""))
        if was != now:
            changes.append(Change(what or now_called, was, now, needs_reason=bool(was)))
    return changes


def _changed_rows(before: Sequence[Row], after: Sequence[Row]) -> Iterator[Change]:
    sides: dict[tuple[str, str, str], tuple[list[Row], list[Row]]] = defaultdict(lambda: ([], []))
    for side, rows in ((1, after), (0, before)):
        for row in rows:
            sides[row.role, row.artefact, row.point][side].append(row)
    for (role, artefact, point), (old, new) in sides.items():
        what = f"{artefact}, {point}"
        if role == "repeat":
            what = _("%(point)s (stability)") % {"point": what}
        for was, now in zip_longest(_without(old, new), _without(new, old)):
            amounts = [_amounts(row) if row else (None,) * 6 for row in (was, now)]
            altered = any(first not in (None, second) for first, second in zip(*amounts, strict=True))
            yield Change(what, _in_words(was), _in_words(now), altered, of_result=role == "result")


def _without(rows: list[Row], others: list[Row]) -> Iterator[Row]:
    """Stability measurements have no names, so the unchanged ones are paired off in any order."""
    unpaired = Counter(map(_figures, others))
    for row in rows:
        unpaired[_figures(row)] -= 1
        if unpaired[_figures(row)] < 0:
            yield row


def _figures(row: Row) -> tuple[object, ...]:
    return row.value, row.uncertainty, row.k, row.dof, row.date, row.include


def _amounts(row: Row) -> tuple[object, ...]:
    """0.010 for 0.01 is kept as a new revision, but alters no figure."""
    numbers = (Decimal(text) if text else None for text in (row.value, row.uncertainty, row.k, row.dof))
    return *numbers, row.date, row.include


def _in_words(row: Row | None) -> str:
    if row is None:
        return ""
    figure = f"{row.value} ± {row.uncertainty}" if row.uncertainty else row.value
    parts = [
        f"{figure} {row.unit}".strip(),
        row.k and f"k = {row.k}",
        row.dof and f"ν = {row.dof}",
        date_format(row.date, _("j M Y")) if row.date else "",
        "" if row.include else _("not in the reference value"),
    ]
    return ", ".join(filter(None, parts))


def _details(statement: Statement) -> dict[object, tuple[str, str]]:
    """Everything but the rows, each with its name and its content in words."""
    details = statement.details
    found: dict[object, tuple[str, str]] = {
        name: (str(Detail(name).label), getattr(details, name)) for name in TEXTS
    }
    for name, label in (
        ("measured_from", _("First day of measuring")),
        ("measured_to", _("Last day of measuring")),
    ):
        day = getattr(details, name)
        found[name] = label, date_format(day, _("j M Y")) if day else ""
    for budget in statement.budgets:
        label = _("Budget for %(artefact)s, %(point)s") % {"artefact": budget.artefact, "point": budget.point}
        found[budget.artefact, budget.point] = label, _budget_in_words(budget)
    for file in statement.attachments:
        found["file", file.name, file.sha256] = _("Attachment"), f"{file.name} ({file.sha256[:8]})"
    return found


def _budget_in_words(budget: BudgetEntry) -> str:
    lines = ["; ".join(text or "–" for text in astuple(component)) for component in budget.components]
    return "\n".join([*lines, _("Unit: %(unit)s") % {"unit": budget.unit or "–"}])
