"""The pilot's lists as Word's own, so that an editor's new item is numbered with the rest."""

from collections.abc import Sequence
from typing import Any

from analysis.reports.document import word_xml as xml
from analysis.reports.document.model import ListItem

_FIRST_ID = 100  # clear of the lists in python-docx's template
_STEP = 400  # the indent of each level, in twentieths of a point
_DEEPEST = 8  # Word has nine levels


def list_paragraph(item: ListItem) -> str:
    level = min(item.depth, _DEEPEST)
    settings = f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{_FIRST_ID + item.series}"/></w:numPr>'
    if item.continues:
        settings = f'<w:ind w:left="{_STEP * (level + 1)}"/>'
    return xml.paragraph("ListParagraph", xml.runs(item.text), settings)


def add_lists(file: Any, items: Sequence[ListItem]) -> None:
    """Each list has a definition of its own, or it would go on from the number of the one before."""
    from docx.oxml import parse_xml
    from docx.oxml.ns import nsdecls

    numbering = file.part.numbering_part.element
    for first in {item.series: item for item in reversed(items)}.values():
        key = _FIRST_ID + first.series
        levels = "".join(_level(level, first) for level in range(min(first.depth, _DEEPEST) + 1))
        definition = f'<w:abstractNum {nsdecls("w")} w:abstractNumId="{key}">{levels}</w:abstractNum>'
        numbering.insert(0, parse_xml(definition))  # Word wants every definition before any use
        numbering.append(
            parse_xml(f'<w:num {nsdecls("w")} w:numId="{key}"><w:abstractNumId w:val="{key}"/></w:num>')
        )


def _level(level: int, first: ListItem) -> str:
    form, marker = ("bullet", "•–"[level % 2]) if first.ordinal is None else ("decimal", f"%{level + 1}.")
    return (
        f'<w:lvl w:ilvl="{level}"><w:start w:val="{first.ordinal or 0}"/><w:numFmt w:val="{form}"/>'
        f'<w:lvlText w:val="{marker}"/><w:lvlJc w:val="left"/>'
        f'<w:pPr><w:ind w:left="{_STEP * (level + 1)}" w:hanging="{_STEP - 60}"/></w:pPr></w:lvl>'
    )
