"""A section of the pilot's text, added to a document that becomes the PDF and the Word file."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial

from analysis.reports.document.latex import leaves_of, read_latex
from analysis.reports.document.model import Cell, Document, Equation, Heading, ListItem, Picture, Table
from analysis.reports.document.text import Name, Rich, Span, Target, bold, plain
from analysis.writing.live import REFERENCES, Code
from analysis.writing.manuscript import APPENDICES, Manuscript, role_of
from analysis.writing.tree import LISTS, WITHHELD, Node, lines_of

PAGE_WIDTH = 170.0  # mm
TALLEST_PICTURE = 190.0  # mm, which leaves room on its page for a heading and the caption
LEFT_OUT = "This version leaves out the picture, which could identify a laboratory."
UNTITLED_APPENDIX = "Further information"
_FIGURE = re.compile(r"[-−+±<>≤≥(\s]*\d[\d\s.,]*(?:[eE][-−+]?\d+)?[\s%)]*")


def target_of(code: Code) -> Target | None:
    """What a code such as `table: equivalence, Weights, 5 kg` refers to."""
    if code.quantity in REFERENCES and 1 <= len(code.labels) <= len(Name._fields):
        return Target(code.quantity, Name(*code.labels))
    return None


def rich_text(manuscript: Manuscript, inlines: Iterable[Node]) -> Rich:
    return tuple(_span(manuscript, node) for node in inlines)


def _span(manuscript: Manuscript, node: Node) -> Span:
    span = Span(node.text, italic="em" in node.marks, bold="strong" in node.marks)
    match node.kind:
        case "hard_break":
            return Span("\n")
        case "math":
            return span._replace(text=leaves_of(read_latex(node.text)) or " ", latex=node.text)
        case "live":
            return span._replace(text=manuscript.shown(node.text), refers=target_of(Code.read(node.text)))
    scripts = [script for mark, script in (("sub", "sub"), ("sup", "super")) if mark in node.marks]
    return span._replace(script="".join(scripts))


def lines(manuscript: Manuscript, section: str) -> list[Rich]:
    """Of a section that lists authors or references."""
    return [rich_text(manuscript, line) for line in lines_of(manuscript.tree(section))]


def alignment(rows: Sequence[Sequence[str]]) -> str:
    """ "r" for each column that holds figures and nothing else but dashes, and "l" for the rest."""
    columns = ([cell for cell in column if cell.strip(" -–—")] for column in zip(*rows, strict=True))
    return "".join("r" if cells and all(map(_FIGURE.fullmatch, cells)) else "l" for cells in columns)


def picture_block(
    manuscript: Manuscript, sha256: str, width: float, number: int | None = None, caption: Rich = ()
) -> Picture:
    """`width` is in mm, and shrinks if the picture would be too tall for a page."""
    record = manuscript.picture(sha256)
    assert record
    return Picture(
        number=number,
        caption=caption,
        file_name=f"{sha256}.{record['format']}",
        width=min(width, TALLEST_PICTURE * record["width"] / record["height"]),
        read=partial(manuscript.read_picture, sha256),
    )


def write(document: Document, manuscript: Manuscript, section: str, *, in_chapter: bool = True) -> None:
    """Without `in_chapter`, as under an abstract's heading, subheadings have no numbers."""
    if not manuscript.is_markdown(section):
        document.prose(manuscript.texts.get(section, ""))
        return
    printer = _Printer(document, manuscript, section, in_chapter)
    blocks = manuscript.tree(section).parts
    if printer.has_appendices and blocks and (blocks[0].kind, blocks[0].number) != ("heading", 1):
        document.chapter(UNTITLED_APPENDIX, appendix=True)
    with document.verbatim():
        for block in blocks:
            printer.block(block, 0)


@dataclass
class _Printer:
    document: Document
    manuscript: Manuscript
    section: str
    in_chapter: bool

    @property
    def has_appendices(self) -> bool:
        return role_of(self.section) == APPENDICES

    def text(self, node: Node) -> Rich:
        return rich_text(self.manuscript, node.parts)

    def note(self, number: object) -> None:
        self.document.pilots_numbers.setdefault(self.section, []).append(str(number))

    def numbered(self, kind: str, node: Node) -> int:
        number = self.document.numbered(kind, Name(node.name) if node.name else None)
        self.note(number)
        return number

    def block(self, node: Node, depth: int) -> None:
        if node.kind == "paragraph":
            self.document.say(self.text(node))
        elif node.kind == "heading":
            self.heading(node)
        elif node.kind in LISTS:
            self.list(node, depth)
        elif node.kind == "equation":
            self.document.blocks.append(Equation(node.text, self.numbered("equation", node), is_latex=True))
        elif node.kind == "picture":
            self.picture(node)
        elif node.kind == "captioned_table":
            self.table(node)
        else:
            raise ValueError(node.kind)

    def heading(self, node: Node) -> None:
        document, title = self.document, self.text(node)
        if node.number == 1 and self.has_appendices:
            document.chapter(title, appendix=True)
            self.note(f"Appendix {document.chapter_number}.")
        elif node.number <= 2 and self.in_chapter:
            document.section(title)
            heading = document.blocks[-1]
            assert isinstance(heading, Heading)
            self.note(heading.number)
        else:
            document.blocks.append(Heading(title, 3))
            self.note("")

    def list(self, node: Node, depth: int) -> None:
        series = self.document.numbered("list")
        for number, item in enumerate(node.parts, node.number):
            ordinal = number if node.kind == "ordered_list" else None
            for i, block in enumerate(item.parts):
                if block.kind == "paragraph":
                    self.document.blocks.append(ListItem(self.text(block), depth, series, ordinal, i > 0))
                else:
                    self.block(block, depth + 1)

    def picture(self, node: Node) -> None:
        number, caption = self.numbered("figure", node), _closed(self.text(node))
        if self.manuscript.picture(node.text):
            width = PAGE_WIDTH * node.number / 100
            self.document.blocks.append(picture_block(self.manuscript, node.text, width, number, caption))
        else:
            why = LEFT_OUT if node.text == WITHHELD else "The picture is missing."
            self.document.say((*bold(f"Figure {number}. "), *caption, Span(f" [{why}]")), "note")

    def table(self, node: Node) -> None:
        """As with the generated ones, a table with no caption has no number."""
        caption, table = node.parts
        head, *rows = [[Cell(self.text(cell)) for cell in row.parts] for row in table.parts]
        align = alignment([[plain(cell.text) for cell in row] for row in rows]) or "l" * len(head)
        has_head = not rows or any(cell.text for cell in head)
        self.document.blocks.append(
            Table(
                number=self.numbered("table", node) if is_numbered(node) else None,
                caption=_closed(self.text(caption)),
                align=align,
                head=[head] if has_head else [],
                rows=rows,
                note="",
            )
        )


def _closed(caption: Rich) -> Rich:
    """With a full stop, as the generated captions have."""
    words = plain(caption).rstrip()
    return (*caption, Span(".")) if words and words[-1] not in ".!?:…" else caption


def is_numbered(table: Node) -> bool:
    return bool(table.parts[0].parts)
