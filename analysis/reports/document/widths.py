"""The widths of a table's columns, in units of one digit. Neither Word nor typst chooses them well."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TypeVar

from analysis.reports.document.model import Cell, Table
from analysis.reports.document.text import Text, plain

Item = TypeVar("Item")

PAGE = 104.0  # 170 mm at 9 points
PADDING = 2.6
LONGEST_WORD = 22  # one that is longer may be broken
KEPT_WHOLE = 30  # lines: a longer table may run over pages
NONE = "–"
_WIDTHS = (
    {"\u202f": 0.4}
    | dict.fromkeys(" \u00a0.,:;()/|-ijlftrI", 0.6)
    | dict.fromkeys("mw%", 1.6)
    | dict.fromkeys("MWЖШЩЮ@", 2.1)
)


def width_of(text: Text) -> float:
    return sum(_WIDTHS.get(letter) or (1.5 if letter.isupper() else 1.0) for letter in plain(text))


def placed(row: Sequence[Cell]) -> Iterator[tuple[int, Cell]]:
    column = 0
    for cell in row:
        yield column, cell
        column += cell.span


def _places(cell: Cell) -> float | None:
    """The width of a figure's decimal point and what follows it; None for anything but a figure."""
    figure = re.fullmatch(r"−?[\d\u202f]+(\.[\d\u202f]+)?", plain(cell.text))
    if figure is None:
        return None
    return width_of(figure[1]) - 0.1 if figure[1] else 0


def decimal_places(table: Table) -> list[float]:
    """For each column, the room that lines up its decimal points. One stray figure cannot claim much."""
    rooms = []
    for column, side in enumerate(table.align):
        found = [each for row in table.rows if side == "r" and (each := _places(row[column])) is not None]
        rooms.append(min(max(found), min(found) + 4.5) if found else 0)
    return rooms


def shortfall(cell: Cell, room: float) -> float:
    own = 1 if cell.text == NONE else _places(cell)  # a dash stands under the decimal point
    return 0 if own is None else max(0, room - own)


def follows_figures(table: Table, column: int) -> bool:
    """Such a column needs an indent, or it would crowd the figures."""
    return column > 0 and table.align[column - 1 : column + 1] == "rl"


def column_widths(table: Table, *, any_font: bool = False) -> list[float]:
    """They add up to more than PAGE only where the figures cannot fit: the type must then be smaller.

    `any_font` is for a file whose reader may lack its font.
    """
    least, wanted = [PADDING] * len(table.align), [PADDING] * len(table.align)
    rooms = decimal_places(table)
    for row in table.head + table.rows:
        for column, cell in placed(row):
            if cell.span == 1:
                text = plain(cell.text)
                word = max(map(width_of, re.split(r"[ \n]", text)))
                line = max(map(width_of, text.split("\n")))
                if table.align[column] == "l":
                    # With room to spare for a reader whose word processor falls back on a wider font.
                    word = min(1.15 * (word if line > 16 else line), LONGEST_WORD)
                elif any_font:
                    word += min(0.15 * word, 1)  # likewise, or a figure's last digit would drop a line
                indent = 2 if follows_figures(table, column) else 0
                around = PADDING + shortfall(cell, rooms[column]) + indent
                least[column] = max(least[column], word + around)
                wanted[column] = max(wanted[column], min(line, 80) + around, least[column])
    if sum(wanted) <= PAGE and "r" in table.align:
        return [width + (PAGE - sum(wanted)) / len(wanted) for width in wanted]
    if sum(wanted) <= PAGE:
        return [width * PAGE / sum(wanted) for width in wanted]
    share = max(0, PAGE - sum(least)) / (sum(wanted) - sum(least) or 1)
    return [low + share * (high - low) for low, high in zip(least, wanted, strict=True)]


def type_scale(widths: Sequence[float]) -> float:
    return min(1.0, PAGE / sum(widths))


def lines_of(row: Sequence[Cell], widths: Sequence[float]) -> int:
    return max(
        sum(
            1 + int(width_of(line) / (sum(widths[column : column + cell.span]) - PADDING + 0.1))
            for line in plain(cell.text).split("\n")
        )
        for column, cell in placed(row)
    )


def is_kept_whole(table: Table, widths: Sequence[float]) -> bool:
    return sum(lines_of(row, widths) for row in table.head + table.rows) <= KEPT_WHOLE


def evenly(items: Sequence[Item], most: int) -> list[Sequence[Item]]:
    """In as few groups of at most this size as will do, with no straggler in the last."""
    groups = -(-len(items) // max(1, most))
    edges = [-(-len(items) * i // groups) for i in range(groups + 1)] if groups else []
    return [items[start:end] for start, end in pairwise(edges)]
