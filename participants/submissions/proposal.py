"""A proposal: what a submission would store, worked out for the review, a dry run and the real thing."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext as _

from common.as_typed import keeping_typed
from common.problems import InputError, Problem
from common.row_limits import figure_faults
from common.rows import Row
from comparisons.access import Right
from comparisons.events import sha256_of
from comparisons.meanings import meaning_of
from comparisons.models import Detail, StoredFile
from participants.submissions.budgets import WorkedBudget, work_budgets
from participants.submissions.context import Reporting
from participants.submissions.differences import Change, changes_between
from participants.submissions.statement import TEXTS, BudgetEntry, Details, NewFile, Statement

LONGEST_TEXT = 10_000
MOST_ATTACHMENTS = 20
ATTACHMENT_BYTES = 20_000_000
MOST_REPEATS = 1_000  # at one point


@dataclass(frozen=True)
class Proposal:
    statement: Statement
    budgets: list[WorkedBudget]
    changes: list[Change]  # from the latest revision; with none, there is nothing to store
    needs_reason: bool
    late: bool
    lacking: list[Detail]
    against: object = None  # whatever else gives the figures their meaning, or the submission its effect

    @property
    def fingerprint(self) -> str:
        """Ties a click on “Submit” to the content that was reviewed."""
        content = self.statement
        files = [(file.name, file.sha256) for file in content.attachments]
        return sha256_of(repr([content.rows, content.details, content.budgets, files, self.against]))


def propose(
    reporting: Reporting,
    *,
    rows: Sequence[Row],
    details: Mapping[str, Any] | None = None,
    budgets: Sequence[BudgetEntry] = (),
    attachments: Sequence[StoredFile | NewFile] = (),
    whole: bool = False,
) -> Proposal:
    """Raises `InputError` with every problem.

    Unless what is given is the `whole`, the rest carries over from the latest revision: the results, and the
    stability measurements, of each artefact that has none in `rows`, and other details, budgets and files.
    """
    before = reporting.submitted
    kept = Statement() if whole else before
    problems = list(row_problems(reporting, rows))
    if problems:
        raise InputError(problems)
    statement = Statement(
        rows=_merged_rows(reporting, rows, whole),
        details=replace(kept.details, **(details or {})),
        budgets=_merged_budgets(reporting, kept.budgets, budgets, problems),
        attachments=list({file.name: file for file in [*kept.attachments, *attachments]}.values()),
    )
    if not statement.rows:
        problems.append(Problem("", _("There are no results to submit."), _("Give at least one value.")))
    problems += detail_problems(statement.details)
    problems += attachment_problems([file for file in attachments if isinstance(file, NewFile)])
    if len(statement.attachments) > MOST_ATTACHMENTS:
        cause = _("There are more than %(limit)d attachments.") % {"limit": MOST_ATTACHMENTS}
        problems.append(Problem("", cause, _("Put them together in one archive.")))
    try:
        worked = work_budgets(statement)
    except InputError as error:
        problems += error.problems
    if problems:
        raise InputError(problems)
    changes = changes_between(before, statement)
    return Proposal(
        statement=statement,
        budgets=worked,
        changes=changes,
        needs_reason=any(reporting.needs_agreement or change.needs_reason for change in changes),
        late=_is_late(reporting, changes),
        lacking=statement.lacks(reporting.access.comparison.required_details),
        against=_against(reporting, statement),
    )


def _against(reporting: Reporting, statement: Statement) -> object:
    points = [meaning_of(reporting.points[row.artefact, row.point]) for row in statement.rows]
    return points, reporting.latest.revision if reporting.latest else 0, reporting.needs_agreement


def row_problems(reporting: Reporting, rows: Sequence[Row]) -> Iterator[Problem]:
    """What the readers cannot know, and a last check on rows that did not come through them."""
    left_out = _left_out(reporting)
    counts: dict[tuple[str, str, str], int] = {}
    for row in rows:
        key, place = (row.role, row.artefact, row.point), row.place or row.point
        counts[key] = counts.get(key, 0) + 1
        point = reporting.asked[row.role].get(key[1:])
        if point is None and row.role == "repeat":
            cause = _("Only the laboratory that monitors this artefact reports stability measurements.")
            yield Problem(place, cause, _("Give one result for the point, and remove the repeats."))
        elif point is None:
            cause = _("The protocol does not ask your laboratory for a result at this point.")
            yield Problem(place, cause, _("Remove it, or mark a stability measurement as “repeat”."))
        elif point.unit and row.unit != point.unit:
            yield Problem(place, _("The protocol asks for this in %(unit)s.") % {"unit": point.unit})
        elif row.unit != point.unit:
            cause = _("The protocol gives this point no unit, so “%(unit)s” would be lost.") % {
                "unit": row.unit
            }
            yield Problem(place, cause, _("Leave the unit out, or ask the pilot to state it."))
        elif counts[key] > (MOST_REPEATS if row.role == "repeat" else 1):
            yield Problem(place, _("This point is given too many times."))
        elif fault := next(figure_faults(replace(row, nominal="")), None):  # the nominal is the protocol's
            yield fault[1].at(place)
        elif not row.include and key not in left_out and not reporting.access.may(Right.PILOT):
            yield Problem(
                place,
                _("Only the pilot can keep a result out of the reference value."),
                _("Remove “include = no”, and tell the pilot why you would leave it out."),
            )


def detail_problems(details: Details) -> Iterator[Problem]:
    for name in TEXTS:
        if len(getattr(details, name)) > LONGEST_TEXT:
            cause = _("The text is longer than %(limit)d characters.") % {"limit": LONGEST_TEXT}
            yield Problem(str(Detail(name).label), cause, _("Attach it as a file."), field=name)
    start, end = details.measured_from, details.measured_to
    if start and end and end < start:
        yield Problem(str(Detail.DATES.label), _("The last day is before the first."), field="measured_to")


def attachment_problems(files: Sequence[NewFile]) -> Iterator[Problem]:
    names = set()
    for file in files:
        if not file.data:
            yield Problem(file.name, _("The file is empty."), _("Check that it opens on your computer."))
        elif len(file.data) > ATTACHMENT_BYTES:
            cause = _("The file is larger than the limit of %(limit)s MB.") % {
                "limit": ATTACHMENT_BYTES // 10**6
            }
            yield Problem(file.name, cause, _("Compress it, or attach it in parts."))
        elif file.name in names:
            yield Problem(file.name, _("Two files have this name."), _("Rename one of them."))
        names.add(file.name)


def _left_out(reporting: Reporting) -> set[tuple[str, str, str]]:
    return {(row.role, row.artefact, row.point) for row in reporting.submitted.rows if not row.include}


def _merged_rows(reporting: Reporting, rows: Sequence[Row], whole: bool) -> list[Row]:
    if not reporting.access.may(Right.PILOT):  # nor can a laboratory put a result back in
        left_out = _left_out(reporting)
        rows = [replace(r, include=(r.role, r.artefact, r.point) not in left_out) for r in rows]
    rows = keeping_typed(rows, reporting.submitted.rows)
    replaced = {(row.role, row.artefact) for row in rows}
    kept = [
        row
        for row in reporting.submitted.rows
        # What the protocol has stopped asking for is not on the grid, and so cannot have been dropped there.
        if (row.artefact, row.point) not in reporting.asked[row.role]
        or not (whole or (row.role, row.artefact) in replaced)
    ]
    points = reporting.points
    return sorted([*kept, *rows], key=lambda r: (r.role == "repeat", points[r.artefact, r.point].position))


def _merged_budgets(
    reporting: Reporting, kept: Sequence[BudgetEntry], given: Sequence[BudgetEntry], problems: list[Problem]
) -> list[BudgetEntry]:
    budgets = {(budget.artefact, budget.point): budget for budget in kept}
    seen = set()
    for budget in given:
        key = budget.artefact, budget.point
        if key not in reporting.points or key in seen:
            place = _("Budget for %(artefact)s, %(point)s") % {"artefact": key[0], "point": key[1]}
            problems.append(Problem(place, _("Each budget must be for a different point of the protocol.")))
            continue
        seen.add(key)
        budgets[key] = replace(budget, unit=budget.unit or reporting.points[key].unit)
    return [budgets[key] for key in reporting.points if key in budgets]


def _is_late(reporting: Reporting, changes: Sequence[Change]) -> bool:
    """A result is late if it first came after the due date. Correcting it later changes nothing."""
    adds = any(change.of_result and not change.before for change in changes)
    return (reporting.is_past_due and adds) or bool(reporting.latest and reporting.latest.late)
