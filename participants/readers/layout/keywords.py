"""Columns of a wide table whose heading is a keyword by chance: NO among gases, K among elements, INM."""

from dataclasses import replace

from common.sheets.cells import Cell
from common.translation import _
from common.vocabulary import is_missing, word_set
from participants.readers.fields.measurements import has_uncertainty
from participants.readers.layout.blocks import KEYS, Block
from participants.readers.layout.doubts import IGNORE, USUAL, Doubts
from participants.readers.layout.evidence import (
    counts_rows,
    is_measured_figure,
    is_whole,
    looks_like_result,
    number_in,
)
from participants.readers.layout.headings import FIGURES, Heading
from participants.readers.layout.meanings import Column, left_out

# Those near enough to potassium to be measured with it, in water, soil, food or blood.
_ELEMENTS = word_set("Li B N F Na Mg Al Si P S Cl Ca Ti Cr Mn Fe Co Ni Cu Zn As Se Br Rb Sr Mo Cd Ba Hg Pb")


def sample_of(block: Block, column: Column) -> list[Cell]:
    """The first rows show what a column holds."""
    return [row[column.index] for row in block.rows[:200] if not is_missing(row[column.index].text)]


def with_names_restored(block: Block, columns: list[Column], doubts: Doubts) -> list[Column]:
    """Takes the meaning from a heading if its cells show that it names a laboratory or a point."""
    named = [
        c
        for c in columns
        if not c.heading.meaning and any(looks_like_result(x.text) for x in sample_of(block, c))
    ]
    # Beside Y and Z, an X is an axis.
    has_axes = any(column.cell.text == "Y" for column in named)
    has_values = any(
        c.heading.meaning in ("value", "deviation") and not (has_axes and c.cell.text == "X") for c in columns
    )
    if has_values or not any(column.heading.meaning in KEYS for column in columns):
        return columns
    restored = []
    for column in columns:
        verdict = _verdict(block, column, columns, named)
        if verdict == "doubt":
            cause = _("Column %(name)s could hold results, or what its heading usually stands for.")
            remedy = _("Say which, or give the column a longer heading.")
            answer = doubts.about_column(column.cell, cause % {"name": column.name}, remedy, usual=True)
            if answer == IGNORE:
                column = left_out(column)
            elif answer != USUAL:
                verdict = "name"
        if verdict == "name":
            column = replace(column, heading=Heading(unit=column.heading.unit), is_name=True)
        restored.append(column)
    return restored


def _verdict(block: Block, column: Column, columns: list[Column], named: list[Column]) -> str:
    """ "keyword", "name" or "doubt"."""
    meaning, text, cells = column.heading.meaning, block.band[0][column.index].text, sample_of(block, column)
    first_key = next(each for each in columns if each.heading.meaning in KEYS)
    if not meaning or column.mapped or column is first_key or meaning in ("point", "nominal"):
        return "keyword"
    if any(has_uncertainty(cell.text) for cell in cells):
        return "name"
    symbol = text.split()[0] if text else ""
    # Symbols and acronyms are short and start with a capital. "No." and "k" are neither.
    is_symbol = len(symbol) <= 3 and symbol.isalpha() and symbol[0].isupper() and symbol != "En"
    figures = [cell for cell in cells if looks_like_result(cell.text)]
    if not is_symbol or meaning in FIGURES or not named or len(figures) <= len(cells) / 2:
        return "keyword"
    if meaning == "aside" and column.index < named[0].index and counts_rows(cells):
        return "keyword"
    following = columns[column.index + 1 : column.index + 2]
    if following and following[0].heading.meaning == "uncertainty" and column.index > first_key.index:
        return "name"
    if meaning == "k":
        return _of_k(block, column, figures, columns, named)
    if column.index < first_key.index and all(map(is_whole, figures)):
        return "keyword"  # the laboratories' numbers
    return "name" if meaning in ("aside", "lab") or not all(map(is_whole, figures)) else "doubt"


def _of_k(
    block: Block, column: Column, figures: list[Cell], columns: list[Column], named: list[Column]
) -> str:
    numbers = [number for cell in figures if (number := number_in(cell)) is not None]
    others = [cell for each in named for cell in sample_of(block, each)]
    has_uncertainties = any(c.heading.meaning == "uncertainty" for c in columns) or any(
        has_uncertainty(cell.text) for cell in others
    )
    # Coverage factors in use lie between 1 and 3, or a little over for very few degrees of freedom.
    if len(numbers) < len(figures) or not all(1 <= number <= 5 for number in numbers):
        return "name"
    if not has_uncertainties:
        return "name" if any(map(is_measured_figure, figures)) else "doubt"
    names = [each.cell.text.split()[0] for each in named if each.cell.text]
    is_among_symbols = any(name in _ELEMENTS or (len(name) == 1 and name.isupper()) for name in names)
    return "doubt" if is_among_symbols else "keyword"
