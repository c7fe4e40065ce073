"""Text with separators to a sheet."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from common import limits
from common.problems import refusal
from common.sheets.cells import Cell, Sheet, tidy
from common.sheets.plain_table import are_plain_headings, kept_text, without_guard
from common.translation import _

SPACES = " "
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)', re.IGNORECASE)
# Signs of a separator left inside a cell. A decimal comma, or a comma and a space in prose, is none.
_UNSPLIT = re.compile(r"[\t;|]|(?<!\d),(?! )|,(?![\d ])|,\d+,|\d +\d+,|  ")
_FORCED_TEXT = re.compile(r'="([^"]*)"')


def read_delimited(text: str, name: str) -> Sheet:
    text = text.lstrip("\ufeff")
    declared = _DECLARED.match(text)
    if declared and declared[1] not in '"\r':
        separator, text = declared[1], "\n" + text[declared.end() :]
    elif are_plain_headings(re.split(r"[\r\n]", text[:1000])[0].split(",")):
        separator = ","  # whatever the labels hold
    else:
        # Of equal scores the first wins: a comma is the likeliest to be something else.
        separator = max(("\t", ";", "|", ",", SPACES), key=lambda candidate: _score(text, candidate))
    lines = _lines(text, separator)
    width = max((len(fields) for number, fields in lines), default=0)
    rows = [
        [
            _cell(field, number, column)
            for column, field in enumerate(fields + [""] * (width - len(fields)), 1)
        ]
        for number, fields in lines
    ]
    return Sheet(name, rows, separator=separator)


def _split(text: str, separator: str, strict: bool = False) -> Iterator[list[str]]:
    stream = io.StringIO(text, newline="")
    # Where the first lines are aligned with runs of spaces, a single space belongs to its cell.
    if separator == SPACES and re.search(r"\S  +\S", text[:5000]):
        return (re.split(r"\s{2,}", line.strip(), maxsplit=limits.COLUMNS) for line in stream)
    return csv.reader(stream, delimiter=separator, skipinitialspace=True, strict=strict)


def _score(text: str, separator: str) -> float:
    """How many cells come out whole, with no other separator left inside."""
    try:
        # Each candidate is tried, so only on the start of the file, which reaches well past any titles.
        lines = [[c.strip() for c in line] for line in islice(_split(text[:50_000], separator), 300)]
    except csv.Error:
        return 0
    whole = sum(1 for line in lines if len(line) > 1 for cell in line if cell and not _UNSPLIT.search(cell))
    if separator != SPACES:
        return whole
    # Spaces are everywhere, so they count only where nothing else could be the separator, and then by
    # half: they also cut a title into its words, each of which would pass for a whole cell.
    return 0 if re.search(r"[\t;|]|[^\W\d],\S|\",", text[:50_000]) else whole / 2


def _lines(text: str, separator: str, strict: bool = True) -> list[tuple[int, list[str]]]:
    lines: list[tuple[int, list[str]]] = []
    number = width = 0
    try:
        for number, fields in enumerate(_split(text, separator, strict), 1):
            while fields and not fields[-1].strip():
                fields.pop()
            width = max(width, len(fields))
            limits.check_table_size(max(len(lines), number // limits.EMPTY_ROWS_AS_ONE), width)
            if not strict and any("\n" in field or "\r" in field for field in fields):
                number -= 1
                raise csv.Error
            if any(map(_text, fields)):
                lines.append((number, fields))
    except csv.Error:
        if strict:  # a space after a closing quotation mark is harmless unless lines were swallowed
            return _lines(text, separator, strict=False)
        raise refusal(
            _("row %(row)s") % {"row": number + 1},
            _("A quotation mark is opened here and not closed, or a cell is far too long."),
            _("Close or remove the quotation mark."),
        ) from None
    limits.check_table_size(len(lines), width)
    return lines


def _cell(field: str, row: int, column: int) -> Cell:
    kept = kept_text(field)
    return Cell(_text(field), row, column) if kept is None else Cell(kept, row, column, guarded=True)


def _text(field: str) -> str:
    text = tidy(field)
    if text.startswith("=") and (forced := _FORCED_TEXT.fullmatch(text)):
        return forced[1]
    return without_guard(text)
