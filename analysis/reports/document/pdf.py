"""The document as PDF. Its text reaches typst as JSON, so none of it is ever read as markup."""

import datetime
import json
import re
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from analysis.reports.document.glyphs import font_folder, printable
from analysis.reports.document.model import Block, Cell, Document, Equation, Figure, Heading, Paragraph, Table
from analysis.reports.document.notation import NOTHING, Node, parse
from analysis.reports.document.text import Text, plain, spans
from analysis.reports.document.widths import LONGEST_WORD, column_widths, is_kept_whole, placed, type_scale

LAYOUT = Path(__file__).with_name("layout.typ")


def as_pdf(document: Document, charts: Mapping[int, bytes]) -> bytes:
    """`charts` holds each figure as SVG, by its number."""
    import typst

    data = {
        name: printable(getattr(document, name))
        for name in ("title", "author", "header", "marking", "footer")
    } | {"one_page": document.one_page, "blocks": [_block(block) for block in document.blocks]}
    with tempfile.TemporaryDirectory(prefix="pilotlab-report-") as name:
        folder = Path(name)
        (folder / "document.json").write_text(json.dumps(data), encoding="utf-8")
        (folder / LAYOUT.name).write_bytes(LAYOUT.read_bytes())
        for number, chart in charts.items():
            (folder / f"{number}.svg").write_bytes(chart)
        return typst.compile(
            str(folder / LAYOUT.name),
            root=name,
            font_paths=[str(font_folder())],
            ignore_system_fonts=True,
            timestamp=datetime.datetime.fromisoformat(document.date).replace(tzinfo=datetime.UTC),
        )


def _block(block: Block) -> dict[str, Any]:
    data: dict[str, Any] = {"kind": type(block).__name__}
    match block:
        case Heading():
            data |= {"text": printable(block.text), "level": block.level, "number": block.number}
        case Paragraph():
            data |= {"text": _text(block.text, 70), "style": block.style}
        case Equation():
            data |= {"math": _math(parse(block.source)), "number": block.number}
        case Figure():
            data |= {
                "number": block.number,
                "caption": _text(block.caption),
                "alt": printable(plain(block.caption)),
            }
        case Table():
            widths = column_widths(block)
            data |= {
                "number": block.number,
                "caption": _text(block.caption, 70),
                "note": _text(block.note, 70),
                "align": list(block.align),
                "widths": widths,
                "scale": type_scale(widths),
                "whole": is_kept_whole(block, widths),
                "head": [[_cell(cell, block.align[i]) for i, cell in placed(row)] for row in block.head],
                "rows": [[_cell(cell, block.align[i]) for i, cell in placed(row)] for row in block.rows],
            }
    return data


def _cell(cell: Cell, align: str) -> object:
    text = _text(cell.text, LONGEST_WORD if align == "l" else 70)
    return {"text": text, "mark": cell.mark, "span": cell.span} if cell.mark or cell.span > 1 else text


def _text(text: Text, longest: int = 70) -> object:
    def breakable(words: str) -> str:
        # typst lets a word that is too long run over its neighbours. A hash stays whole, to be copied.
        return re.sub(
            rf"\S{{{longest},}}",
            lambda word: (
                word[0]
                if re.fullmatch("[0-9a-f]{64}", word[0])
                else re.sub(r"([!-~]{6})", "\\1\u200b", word[0])
            ),
            printable(words),
        )

    if isinstance(text, str):
        return breakable(text)
    return [span._replace(text=breakable(span.text)) for span in spans(text)]


def _math(node: Node) -> str:
    parts = [_math(part) for part in node.parts]
    match node.kind:
        case "row":
            return " ".join(filter(None, parts))
        case "space":
            return ""
        case "word":
            return f'op("{node.text}")'
        case "sign":
            return {",": "comma", "/": "slash", "*": "∗"}.get(node.text, node.text)
        case "brackets":
            return f"lr(({parts[0]}))"
        case "sum":
            return f"sum_({parts[0]}) {parts[1]}"
        case "scripts":
            scripts = zip("bt", parts[1:], node.parts[1:], strict=True)
            return f"attach({parts[0]}, {', '.join(f'{k}: {v}' for k, v, n in scripts if n != NOTHING)})"
        case "frac" | "sqrt" | "abs":
            return f"{node.kind}({', '.join(parts)})"
    return node.text
