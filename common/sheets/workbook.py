"""What the three workbook formats share: numbers to text, and scattered cells to a sheet."""

import datetime
import math
import re
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache

from common import limits
from common.quantities.numbers import as_text, shift
from common.quantities.units import is_known
from common.sheets.cells import Cell, Kind, Sheet, tidy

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
        return _number(value, *_shown(number_format))
    if isinstance(value, datetime.datetime):
        return value.date().isoformat(), "date"
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return str(value), "date"
    return tidy(str(value)), "text"


@lru_cache(maxsize=256)
def _shown(number_format: str) -> tuple[int, bool, str]:
    """Decimal places, whether it is a percentage, and a unit that the format writes after the number."""
    # The first section is for positive numbers. Colours, conditions and padding say nothing of the figure,
    # and no real format is this long.
    first = re.sub(r"\[[^]]*\]|[_*].", "", number_format[:200]).partition(";")[0]
    literal = r'"([^"]*)"|\\(.)'
    bare = re.sub(literal, "", first)
    places = re.search(r"\.(0+)", bare)
    unit = "".join(quoted or escaped for quoted, escaped in re.findall(literal, first)).strip()
    return len(places[1]) if places and "E" not in bare.upper() else 0, "%" in bare, unit


def _number(value: float, places: int, percent: bool, unit: str) -> Content:
    """Every stored digit, whatever the format hides, and the trailing zeros that it shows."""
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
    if percent:
        number, unit = shift(number, 2), "%"
    text = as_text(number)
    if "e" not in text and places > len(text.partition(".")[2]):
        text = f"{number:.{places}f}"
    return f"{text} {unit}" if is_known(unit) else text, "number"


Grid = SparseSheet  # its name in release 1.0
