"""The widths of a table's columns, in units of one digit. Neither Word nor typst chooses them well."""

import re
from collections.abc import Iterator, Sequence
from typing import TypeVar

from analysis.reports.document.model import Cell, Table
from analysis.reports.document.text import Text, plain

Item = TypeVar("Item")

PAGE = 104.0  # 170 mm at 9 points
PADDING = 2.6
LONGEST_WORD = 22  # one that is longer may be broken
KEPT_WHOLE = 30  # lines: a longer table may run over pages


def width_of(text: Text) -> float:
    return sum(
        0.6 if letter in " .,:;()/|-ijlftrI" else 1.5 if letter.isupper() or letter in "mw%" else 1.0
        for letter in plain(text)
    )


def placed(row: Sequence[Cell]) -> Iterator[tuple[int, Cell]]:
    column = 0
    for cell in row:
        yield column, cell
        column += cell.span


def column_widths(table: Table) -> list[float]:
    """They add up to more than PAGE only where the figures cannot fit: the type must then be smaller."""
    least, wanted = [PADDING] * len(table.align), [PADDING] * len(table.align)
    for row in table.head + table.rows:
        for column, cell in placed(row):
            if cell.span == 1:
                text = plain(cell.text)
                word = max(map(width_of, re.split(r"[ \n]", text)))
                if table.align[column] == "l" or len(text) <= 12:
                    word = min(word if len(text) > 12 else width_of(text), LONGEST_WORD)
                least[column] = max(least[column], word + PADDING)
                wanted[column] = max(wanted[column], least[column], min(width_of(text), 80) + PADDING)
    if sum(wanted) <= PAGE:
        return [width + (PAGE - sum(wanted)) / len(wanted) for width in wanted]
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
    return [items[start:end] for start, end in zip(edges, edges[1:], strict=False)]
