"""The figures of a revision whose date only the laboratory can tell."""

import datetime
from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext as _

from common.rows import Row
from common.web.dates import written
from participants.submissions.context import Reporting
from participants.submissions.dating import after_revision, middle_of, period_of, periods_in
from participants.submissions.row_changes import row_changes
from participants.submissions.statement import Statement


@dataclass(frozen=True)
class DateQuestion:
    index: int  # of the row in the statement
    row: Row
    assumed: datetime.date | None  # the date that it would keep; None if it would have none

    @property
    def message(self) -> str:
        if self.assumed is None:
            return _("This is new, so the dates of your earlier revision do not apply to it. Give its date.")
        text = _("This keeps the date %(date)s. If it was measured on another day, give that date.")
        return text % {"date": written(self.assumed)}


def date_questions(reporting: Reporting, statement: Statement) -> list[DateQuestion]:
    if reporting.latest is None:
        return []
    before = reporting.submitted
    old, new = (
        period_of(each.details.measured_from, each.details.measured_to) for each in (before, statement)
    )
    known = periods_in([reporting.latest])[reporting.lab.pk]
    points = [reporting.points[row.artefact, row.point].pk for row in statement.rows if row.role == "result"]
    periods = after_revision(known, old, new, points)
    dates_of_repeats = {row.date for row in before.rows if row.role == "repeat"}
    questions = []
    for change in row_changes(before.rows, statement.rows, ignoring=["lab"]):
        was, row = change.before, change.after
        if row is None or (was and (was.date != row.date or Decimal(was.value) == Decimal(row.value))):
            continue
        point = reporting.points[row.artefact, row.point].pk
        date = row.date
        if row.role == "result" and not date:
            date = middle_of(periods[point])
        if was:  # a corrected slip keeps its date, and a new measurement must not
            is_in_doubt = date is not None and (row.date is not None or periods[point] == known[point])
        elif row.role == "repeat":  # the grid gives it the date of the series into which it is typed
            is_in_doubt = date in dates_of_repeats if date else any(dates_of_repeats)
        else:
            is_in_doubt = date is None and new is not None
        if is_in_doubt:
            questions.append(DateQuestion(change.position, row, date))
    return questions
