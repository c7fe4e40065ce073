"""Changed results as the record words them: between two revisions of one laboratory's, or two editions."""

from collections.abc import Iterable, Iterator

from analysis.editions.content import ChangedResult
from analysis.engine.wording import amount
from common.as_typed import shown_uncertainty, shown_value, with_typed_forms
from common.rows import IDENTIFYING, Row, further_figures, without_fields
from participants.models import Submission
from participants.submissions.conversion import as_row
from participants.submissions.row_changes import row_changes


def changed_rows(
    before: Iterable[Row], after: Iterable[Row], *, dated: bool
) -> Iterator[tuple[str, ChangedResult]]:
    """Each with its laboratory; what was dropped comes last.

    Unless `dated`, the dates and whatever else could identify a laboratory are neither compared nor shown.
    """
    withheld = () if dated else IDENTIFYING
    old, new = ([without_fields(row, withheld) for row in rows] for rows in (before, after))
    for change in sorted(row_changes(old, new), key=lambda change: change.position):
        row = change.row
        label = f"{row.point} (repeat {change.number})" if row.role == "repeat" else row.point
        was, now = _in_words(change.before), _in_words(change.after)
        yield row.lab, ChangedResult(artefact=row.artefact, point=label, before=was, after=now)


def changed_results(before: Submission | None, after: Submission, *, dated: bool) -> list[ChangedResult]:
    return [change for _lab, change in changed_rows(_rows(before), _rows(after), dated=dated)]


def _rows(submission: Submission | None) -> list[Row]:
    if submission is None:
        return []
    results = submission.results.select_related("point__artefact")
    return [as_row(result, lab="") for result in results.order_by("point__position", "point", "repeat")]


def _in_words(row: Row | None) -> str:
    if row is None:
        return ""
    figure = amount(shown_value(row), row.unit)
    if row.uncertainty:
        figure += f" ± {amount(shown_uncertainty(row), row.unit)} (k = {row.k})"
    parts = [with_typed_forms(figure, row), *further_figures(row)]
    if row.date:
        parts.append(row.date.isoformat())
    if not row.include:
        parts.append("left out")
    return ", ".join(parts)
