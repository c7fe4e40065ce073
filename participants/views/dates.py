"""The review's questions about when new or changed figures were measured."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from common.rows import with_repeat_numbers
from common.web.dates import written
from common.web.form_renderer import DateInput
from participants.drafts.grid import Line
from participants.drafts.state import DraftState
from participants.submissions.date_questions import DateQuestion, date_questions
from participants.submissions.proposal import Proposal


class DatesForm(forms.Form):
    """One date for the figures of an artefact that are in the same doubt. The grid takes one for each."""

    def __init__(self, data: QueryDict | None, state: DraftState, proposal: Proposal, **options: Any) -> None:
        super().__init__(data, **options)
        numbers = [number for _row, number in with_repeat_numbers(proposal.statement.rows)]
        groups = defaultdict(list)
        for each in date_questions(state.reporting, proposal.statement):
            groups[each.row.artefact, numbers[each.index], each.assumed].append(each)
        self.lines: dict[str, list[str]] = {}
        for (_artefact, number, _assumed), questions in groups.items():
            points = [state.reporting.points[each.row.artefact, each.row.point] for each in questions]
            lines = [_line_of(state, each) for each in questions]
            name = f"measured-{Line(points[0], number).key}"
            self.fields[name], self.lines[name] = _field(questions), lines

    @property
    def cells(self) -> dict[str, str]:
        """The answers, as fields of the grid."""
        given = {name: date for name, date in self.cleaned_data.items() if date}
        return {f"date-{line}": date.isoformat() for name, date in given.items() for line in self.lines[name]}


def _line_of(state: DraftState, question: DateQuestion) -> str:
    """A series that was left empty has no row, so a repeat's number need not be that of its line."""
    rows = [(row.role, row.artefact, row.point, row.value, row.date) for row in state.grid.rows]
    row = question.row
    places = [
        i for i, each in enumerate(rows) if each == (row.role, row.artefact, row.point, row.value, row.date)
    ]
    return state.grid.lines[places[-1]].key


def _field(questions: Sequence[DateQuestion]) -> forms.DateField:
    first = questions[0]
    place = f"{first.row.artefact}, {'; '.join(each.row.point for each in questions)}"
    if first.row.role == "repeat":
        place = _("%(point)s (stability)") % {"point": place}
    if first.assumed is None:
        hint = _("This is new, so the dates of your earlier revision do not apply to it.")
    else:
        hint = _("Leave this empty to keep %(date)s, as when you only correct a slip.")
        hint %= {"date": written(first.assumed)}
    return forms.DateField(
        label=_("Date of measuring %(place)s") % {"place": place},
        help_text=hint,
        required=first.assumed is None,
        input_formats=["%Y-%m-%d"],
        widget=DateInput,
    )
