"""The document as PDF. Its text reaches typst as JSON, so none of it is ever read as markup."""

import json
import re
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from analysis.reports.document.glyphs import font_folder, printable
from analysis.reports.document.latex import read_latex
from analysis.reports.document.model import (
    Block,
    Cell,
    Document,
    Equation,
    Figure,
    Heading,
    ListItem,
    Paragraph,
    Picture,
    Table,
)
from analysis.reports.document.text import Span, Text, plain
from analysis.reports.document.typesetting import typeset
from analysis.reports.document.typst_math import as_typst
from analysis.reports.document.widths import (
    LONGEST_WORD,
    column_widths,
    decimal_places,
    follows_figures,
    is_kept_whole,
    placed,
    shortfall,
    type_scale,
    width_of,
)

LAYOUT = Path(__file__).with_name("layout.typ")
_LINE = 80  # digits: safely less than a line of running text holds


def as_pdf(document: Document, charts: Mapping[int, bytes]) -> bytes:
    """`charts` holds each figure as SVG, by its number."""
    blocks = [
        _block(block) | {"keep": document.keeps_with_next(i)} for i, block in enumerate(document.blocks)
    ]
    data = {
        name: printable(getattr(document, name))
        for name in ("title", "author", "header", "marking", "footer")
    } | {"one_page": document.one_page, "blocks": blocks}
    with tempfile.TemporaryDirectory(prefix="pilotlab-report-") as name:
        folder = Path(name)
        (folder / "document.json").write_text(json.dumps(data), encoding="utf-8")
        (folder / LAYOUT.name).write_bytes(LAYOUT.read_bytes())
        for number, chart in charts.items():
            (folder / f"{number}.svg").write_bytes(chart)
        for block in document.blocks:
            if isinstance(block, Picture):
                (folder / block.file_name).write_bytes(block.read())
        return typeset(folder / LAYOUT.name, font_folder(), document.date)


def _block(block: Block) -> dict[str, Any]:
    data: dict[str, Any] = {"kind": type(block).__name__}
    match block:
        case Heading():
            data |= {"text": _text(block.text), "level": block.level, "number": block.number}
        case Paragraph():
            data |= {"text": _text(block.text), "style": block.style}
        case ListItem():
            data |= {"text": _text(block.text), "depth": block.depth, "marker": _marker(block)}
        case Equation():
            data |= {"math": as_typst(block.formula), "number": block.number}
        case Picture():
            data |= {"number": block.number, "caption": _text(block.caption), "file": block.file_name}
            data |= {"width": block.width, "alt": printable(plain(block.caption))}
        case Figure():
            data |= {
                "number": block.number,
                "caption": _text(block.caption),
                "alt": printable(plain(block.caption)),
            }
        case Table():
            widths, rooms = column_widths(block), decimal_places(block)
            data |= {
                "number": block.number,
                "caption": _text(block.caption),
                "note": _text(block.note),
                "align": list(block.align),
                "widths": widths,
                "scale": type_scale(widths),
                "whole": is_kept_whole(block, widths),
                "indented": [follows_figures(block, column) for column in range(len(widths))],
                "head": [[_cell(cell, block.align[i], 0) for i, cell in placed(row)] for row in block.head],
                "rows": [
                    [_cell(cell, block.align[i], rooms[i]) for i, cell in placed(row)] for row in block.rows
                ],
            }
    return data


def _marker(item: ListItem) -> str:
    if item.continues:
        return ""
    return "•–"[item.depth % 2] if item.ordinal is None else f"{item.ordinal}."


def _cell(cell: Cell, align: str, room: float) -> object:
    text, pad = _text(cell.text, LONGEST_WORD if align == "l" else _LINE), shortfall(cell, room)
    if cell.mark or cell.span > 1 or pad:
        return {"text": text, "mark": cell.mark, "span": cell.span, "pad": pad}
    return text


def _text(text: Text, longest: int = _LINE) -> object:
    def breakable(word: re.Match[str]) -> str:
        # typst lets a long word run over its neighbours. A hash stays whole, to be copied.
        if width_of(word[0]) <= longest or re.fullmatch("[0-9a-f]{64}", word[0]):
            return word[0]
        return re.sub(r"([!-~\u00c0-\u02af\u0370-\u052f]{6})", "\\1\u200b", word[0])

    def fitted(words: str) -> str:
        if words == "|":
            return "|\u2060"  # no line may end inside |En| > 1
        return re.sub(r"\S{10,}", breakable, printable(words))

    def piece(span: Span) -> list[object]:
        if span.latex:
            return [as_typst(read_latex(span.latex)), False, False, "math"]
        return [fitted(span.text), span.italic, span.bold, span.script]

    return fitted(text) if isinstance(text, str) else list(map(piece, text))
