"""Sheets of cells: what every table becomes, whatever file it came in."""

import re
import unicodedata
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from common.problems import TextError
from common.translation import _

Kind = Literal["text", "number", "date", "error", "uncalculated", "disguised"]


_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u202a\u202c\u2060\ufeff\u00ad"))


def tidy(text: str) -> str:
    """Without what cannot be seen, and with one spelling of each accented letter."""
    return (text if text.isascii() else unicodedata.normalize("NFC", text.translate(_INVISIBLE))).strip()


def shorten(text: str, length: int = 60) -> str:
    """For quoting in a message: enough to recognise the cell, and less than a line."""
    text = "".join(c if c.isprintable() else " " for c in text[: length + 1])
    return text if len(text) <= length else text[:length] + "…"


def column_letter(column: int) -> str:
    letters = ""
    while column:
        column, rest = divmod(column - 1, 26)
        letters = chr(ord("A") + rest) + letters
    return letters


class Cell(NamedTuple):
    """Trimmed text and its position, counted from 1.

    A workbook's "number" has a decimal point, and the % or unit that its format shows; its "date" is in
    ISO form. "uncalculated" is a formula saved without its result, and "disguised" a number whose format
    makes it look like another.
    """

    text: str
    row: int = 0
    column: int = 0
    kind: Kind = "text"
    sheet: str = ""  # named only where the file has several
    merged: bool = False  # repeats the cell above, with which it is merged
    guarded: bool = False  # the plain table marks it as text that is to be taken as it stands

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


_ERROR = re.compile(r"#[¡¿]?[A-ZÚ/0]+[!?]|#N/[AD]|#NV|#{3,}|Err:\d+")


def is_broken(cell: Cell) -> bool:
    return cell.kind in ("error", "uncalculated") or (not cell.guarded and bool(_ERROR.fullmatch(cell.text)))


def check_intact(cell: Cell) -> None:
    """A failed formula is not an empty cell."""
    if cell.kind == "uncalculated":
        raise TextError(
            _("The cell holds a formula whose result was not saved."),
            _("Open the file in a spreadsheet program, recalculate it and save it again."),
        )
    if is_broken(cell):
        raise TextError(
            _("The cell holds the spreadsheet error %(text)s.") % {"text": shorten(cell.text)},
            _("Mend the formula, or write N/A if the point was not measured."),
        )
