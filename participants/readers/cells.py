"""Sheets of cells: what every table becomes, whatever file it came in."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from .wording import _

Kind = Literal["text", "number", "percent", "date", "error", "uncalculated"]


def column_letter(column: int) -> str:
    letters = ""
    while column:
        column, rest = divmod(column - 1, 26)
        letters = chr(ord("A") + rest) + letters
    return letters


class Cell(NamedTuple):
    """Trimmed text and its position, counted from 1.

    A workbook's "number" has a decimal point, its "percent" is such a number as shown (5 for 5 %), and its
    "date" is in ISO form. "uncalculated" is a formula saved without its result.
    """

    text: str
    row: int = 0
    column: int = 0
    kind: Kind = "text"
    sheet: str = ""  # named only where the file has several
    merged: bool = False  # repeats the first cell of a merged range

    @property
    def address(self) -> str:
        return f"{column_letter(self.column)}{self.row}"

    @property
    def place(self) -> str:
        if not self.column:
            return self.row_place
        return _("%(row)s, cell %(address)s") % {"row": self.row_place, "address": self.address}

    @property
    def row_place(self) -> str:
        if self.sheet:
            return _("sheet “%(sheet)s”, row %(row)s") % {"sheet": self.sheet, "row": self.row}
        return _("row %(row)s") % {"row": self.row} if self.row else ""


@dataclass(slots=True)
class Sheet:
    """`rows` are of equal length; empty rows are left out, so take positions from the cells."""

    name: str
    rows: list[list[Cell]]
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    separator: str = ""  # of a text file
    encoding: str = ""  # of a text file, where it had to be assumed
