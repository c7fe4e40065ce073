"""What the three workbook formats share: numbers to text, and scattered cells to a sheet."""

import datetime
import math
from dataclasses import dataclass, field
from decimal import Decimal

from common import limits
from common.quantities.numbers import as_text, shift
from common.sheets.cells import Cell, Kind, Sheet, tidy
from common.sheets.number_formats import Shown, shown_for

Content = tuple[str, Kind]


@dataclass(slots=True)
class SparseSheet:
    """A sheet as it is being read: only the cells that hold anything."""

    name: str
    hidden: bool = False
    cells: dict[tuple[int, int], Content] = field(default_factory=dict)
    merges: list[tuple[int, int, int]] = field(default_factory=list)  # first row, last row, first column
    hidden_rows: set[int] = field(default_factory=set)


def to_sheets(grids: list[SparseSheet]) -> list[Sheet]:
    sparse_sheets = [sparse for sparse in grids if sparse.cells]
    sheets, total = [], 0
    for sparse in sparse_sheets:
        numbers = sorted({row for row, column in sparse.cells})
        width = max(column for row, column in sparse.cells)
        limits.check_table_size(len(numbers), width, total)
        total += len(numbers) * width
        label = sparse.name if len(sparse_sheets) > 1 else ""
        merged_until = {(first, column): last for first, last, column in sparse.merges}
        running: dict[int, tuple[int, Content]] = {}
        rows = []
        for row in numbers:
            cells = []
            for column in range(1, width + 1):
                content = sparse.cells.get((row, column))
                if column in running and running[column][0] >= row:
                    text, kind = running[column][1]
                    cells.append(Cell(text, row, column, kind, label, merged=True))
                    continue
                if content and (row, column) in merged_until:
                    running[column] = merged_until[row, column], content
                text, kind = content or ("", "text")
                cells.append(Cell(text, row, column, kind, label))
            rows.append(cells)
        sheets.append(Sheet(sparse.name, rows, sparse.hidden, sparse.hidden_rows))
    return sheets


def content_of(value: object, number_format: str = "") -> Content:
    if isinstance(value, bool):
        return str(value).upper(), "text"
    if isinstance(value, int | float):
        return _number(value, shown_for(value, number_format))
    if isinstance(value, datetime.datetime):
        return value.date().isoformat(), "date"
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return str(value), "date"
    return tidy(str(value)), "text"


def _number(value: float, shown: Shown) -> Content:
    """Every stored digit, whatever the format hides, at the scale and with the unit that it shows."""
    if shown.instead:
        return tidy(shown.instead), "text"
    # Infinite, or so near the end of a float's range that it can only be an overflow.
    if abs(value) > 1e300 or math.isnan(value):
        return "#NUM!", "error"
    # A spreadsheet shows 15 digits. If at least three of those are trailing zeros, what lies beyond is taken
    # for the noise of binary arithmetic. A large value keeps it: a frequency may truly use that digit.
    number, rounded = Decimal(repr(value)), Decimal(f"{value:.15g}")
    if number == number.to_integral_value():
        number = number.to_integral_value()
    elif len(rounded.as_tuple().digits) <= 12 and abs(value) < 1e6:
        number = rounded  # 0.1 + 0.2 is stored as 0.30000000000000004
    number = shift(number, shown.power)
    text = as_text(number)
    if "e" not in text and shown.places > len(text.partition(".")[2]):
        text = f"{number:.{shown.places}f}"
    return tidy(f"{shown.before}{text} {shown.after}"), "disguised" if shown.is_disguised else "number"


Grid = SparseSheet  # its name in release 1.0
