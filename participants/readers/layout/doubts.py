"""Questions about one row, column or table that could be read in two ways."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from common.problems import Choice, Problem, Question, TextError
from common.sheets.cells import Cell, shorten
from common.translation import _
from participants.readers.options import ReadOptions

RESULT, IGNORE, USUAL = "result", "ignore", "usual"


@dataclass(slots=True)
class Doubts:
    """Each method gives the answer, or else "" and adds the question to `problems`."""

    options: ReadOptions
    problems: list[Problem] = field(default_factory=list)

    def about_row(
        self, row: Sequence[Cell], cause: str, remedy: str, *, readable: bool = True, name: str = ""
    ) -> str:
        first = next(cell for cell in row if cell.text)
        # In a table on its side, a row of results runs down the sheet.
        is_turned = row[0].row != row[-1].row
        place = first.place if is_turned else first.row_place
        subject = _on_sheet(first, first.address if is_turned else str(first.row))
        return self._ask("row", subject, place, name or first.text, cause, remedy, readable)

    def about_column(
        self, heading: Cell, cause: str, remedy: str, *, readable: bool = True, usual: bool = False
    ) -> str:
        """`usual` offers to read it as what its heading usually stands for."""
        subject = _on_sheet(heading, heading.address)
        more = [Choice(USUAL, _("Read it as what the heading usually stands for"))] if usual else []
        return self._ask("column", subject, heading.place, heading.text, cause, remedy, readable, more)

    def about_cell(self, cell: Cell, cause: str, remedy: str) -> str:
        return self._ask("cell", _on_sheet(cell, cell.address), cell.place, cell.text, cause, remedy, False)

    def about_table(self, row: Sequence[Cell]) -> str:
        first = next(cell for cell in row if cell.text)
        cause = _("The table that starts here seems to hold results, but its columns were not recognised.")
        remedy = _("Head it like the other tables, or say that it is to be left out.")
        subject = _on_sheet(first, str(first.row))
        return self._ask("table", subject, first.row_place, first.text, cause, remedy, False)

    def about_sheet(self, name: str, cause: str, remedy: str, *, readable: bool) -> str:
        return self._ask("sheet", name, _("sheet “%(name)s”") % {"name": name}, "", cause, remedy, readable)

    def _ask(
        self,
        kind: str,
        subject: str,
        place: str,
        text: str,
        cause: str,
        remedy: str,
        readable: bool,
        more: Sequence[Choice] = (),
    ) -> str:
        choices = [Choice(RESULT, _("Read it as results"))] if readable else []
        choices += [*more, Choice(IGNORE, _("Disregard this cell") if kind == "cell" else _("Leave it out"))]
        named = f"{place} (“{shorten(text)}”)" if text else place
        prompt = _("What is to be done with %(place)s?") % {"place": named}
        try:
            return self.options.answer_to(Question.about(kind, subject, prompt, choices), cause, remedy)
        except TextError as error:
            self.problems.append(error.at(place))
            return ""


def _on_sheet(cell: Cell, position: str) -> str:
    return f"{cell.sheet}!{position}" if cell.sheet else position
