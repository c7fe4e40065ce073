"""What differs between two of a laboratory's statements."""

from dataclasses import astuple, dataclass
from decimal import Decimal

from django.utils.translation import gettext as _

from common.as_typed import shown_uncertainty, shown_value, with_typed_forms
from common.rows import EVALUATED, Row, further_figures
from common.web.dates import written
from comparisons.models import Detail
from participants.submissions.row_changes import RowChange, row_changes
from participants.submissions.statement import TEXTS, BudgetEntry, Statement

_NUMBERS = ("value", "uncertainty", "k", "dof")


@dataclass(frozen=True)
class Change:
    what: str
    before: str  # empty for something added
    after: str  # empty for something dropped
    needs_reason: bool  # it alters or drops what was submitted, where an addition does not
    of_result: bool = False  # a figure of a result, and not of a stability measurement or a detail


def changes_between(before: Statement, after: Statement) -> list[Change]:
    # All the rows are one laboratory's, whether or not they name it.
    changes = [_of_row(change) for change in row_changes(before.rows, after.rows, ignoring=["lab"])]
    old, new = _details(before), _details(after)
    for key in new | old:
        (what, was), (now_called, now) = old.get(key, ("", "")), new.get(key, ("", ""))
        if was != now:
            changes.append(Change(what or now_called, was, now, needs_reason=bool(was)))
    return changes


def _of_row(change: RowChange) -> Change:
    row, before, after = change.row, change.before, change.after
    what = f"{row.artefact}, {row.point}"
    if row.role == "repeat":
        what = _("%(point)s (stability)") % {"point": what}
    return Change(
        what, _in_words(before), _in_words(after), _alters(before, after), of_result=row.role == "result"
    )


def _alters(before: Row | None, after: Row | None) -> bool:
    """To give a row, a number or a date that was lacking alters nothing."""
    if before is None:
        return False
    if after is None:
        return True
    return any(_amount(before, name) not in (None, _amount(after, name)) for name in EVALUATED)


def _amount(row: Row, name: str) -> object:
    """0.010 for 0.01 is kept as a new revision, but alters no figure."""
    value = getattr(row, name)
    if name in _NUMBERS:
        return Decimal(value) if value else None
    return value


def _in_words(row: Row | None) -> str:
    if row is None:
        return ""
    figure = f"{shown_value(row)} ± {shown_uncertainty(row)}" if row.uncertainty else row.value
    parts = [
        with_typed_forms(f"{figure} {row.unit}".strip(), row),
        row.k and f"k = {row.k}",
        *further_figures(row),
        written(row.date),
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
        found[name] = label, written(day)
    for budget in statement.budgets:
        label = _("Budget for %(artefact)s, %(point)s") % {"artefact": budget.artefact, "point": budget.point}
        found[budget.artefact, budget.point] = label, _budget_in_words(budget)
    for file in statement.attachments:
        found["file", file.name, file.sha256] = _("Attachment"), f"{file.name} ({file.sha256[:8]})"
    return found


def _budget_in_words(budget: BudgetEntry) -> str:
    lines = ["; ".join(text or "–" for text in astuple(component)) for component in budget.components]
    return "\n".join([*lines, _("Unit: %(unit)s") % {"unit": budget.unit or "–"}])
