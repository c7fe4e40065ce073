"""A section of the pilot's text as HTML, with the numbers that the PDF and the Word file give it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from html import escape

from analysis.reports.document.latex import read_latex
from analysis.reports.document.mathml import as_mathml
from analysis.reports.document.text import plain
from analysis.writing.manuscript import AUTHORS, REFERENCE_LIST, Manuscript, role_of
from analysis.writing.printing import LEFT_OUT, alignment, is_numbered, rich_text
from analysis.writing.tree import MARKS, WITHHELD, Node, lines_of


def as_html(manuscript: Manuscript, section: str, address_of: Callable[[str], str]) -> str:
    """`address_of` gives a picture's address from its SHA-256. Every text is escaped."""
    numbers = manuscript.writing["numbers"].get(section, []) if manuscript.writing else []
    page, doc = _Page(manuscript, address_of, iter(numbers)), manuscript.tree(section)
    if role_of(section) not in (AUTHORS, REFERENCE_LIST):
        return page.blocks(doc.parts)
    lines = [page.inlines(line) for line in lines_of(doc)]
    if role_of(section) == REFERENCE_LIST:
        entries = enumerate(zip(lines, manuscript.references(), strict=True), 1)
        lines = [line if words.startswith("[") else f"[{i}] {line}" for i, (line, words) in entries]
    return "".join(f"<p>{line}</p>" for line in lines)


@dataclass
class _Page:
    manuscript: Manuscript
    address_of: Callable[[str], str]
    numbers: Iterator[str]

    def number(self) -> str:
        return escape(next(self.numbers, "?"))

    def inlines(self, nodes: Iterable[Node]) -> str:
        return "".join(map(self.inline, nodes))

    def inline(self, node: Node) -> str:
        if node.kind == "hard_break":
            return "<br>"
        if node.kind == "math":
            return as_mathml(read_latex(node.text))
        html = escape(self.manuscript.shown(node.text) if node.kind == "live" else node.text)
        for mark in MARKS:
            if mark in node.marks:
                html = f"<{mark}>{html}</{mark}>"
        return html

    def blocks(self, nodes: Iterable[Node]) -> str:
        return "".join(map(self.block, nodes))

    def block(self, node: Node) -> str:
        match node.kind:
            case "paragraph":
                return f"<p>{self.inlines(node.parts)}</p>"
            case "heading":
                tag = "h3" if node.number <= 2 else "h4"
                return f"<{tag}>{self.number()} {self.inlines(node.parts)}</{tag}>"
            case "bullet_list":
                return f"<ul>{self.blocks(node.parts)}</ul>"
            case "ordered_list":
                return f'<ol start="{node.number}">{self.blocks(node.parts)}</ol>'
            case "list_item":
                return f"<li>{self.blocks(node.parts)}</li>"
            case "equation":
                formula = as_mathml(read_latex(node.text), block=True)
                scrolling = f'<div class="table-responsive">{formula}</div>'
                return f'<div class="equation">{scrolling}<span>({self.number()})</span></div>'
            case "picture":
                return self.picture(node)
            case "captioned_table":
                return self.table(node)
        raise ValueError(node.kind)

    def picture(self, node: Node) -> str:
        caption = (
            f"<figcaption><strong>Figure {self.number()}.</strong> {self.inlines(node.parts)}</figcaption>"
        )
        record = self.manuscript.picture(node.text)
        if record is None:
            why = LEFT_OUT if node.text == WITHHELD else "The picture is missing."
            return f'<figure><p class="empty">{why}</p>{caption}</figure>'
        words = escape(plain(rich_text(self.manuscript, node.parts)))
        size = f'width="{record["width"]}" height="{record["height"]}" style="width: {node.number}%"'
        image = f'<img src="{escape(self.address_of(node.text))}" alt="{words}" loading="lazy" {size}>'
        return f"<figure>{image}{caption}</figure>"

    def table(self, node: Node) -> str:
        caption, (head, *rows) = node.parts[0], node.parts[1].parts
        words = [[plain(rich_text(self.manuscript, cell.parts)) for cell in row.parts] for row in rows]
        align = alignment(words) or "l" * len(head.parts)

        def line(row: Node, tag: str) -> str:
            sides = (' class="text-end"' if side == "r" else "" for side in align)
            cells = zip(row.parts, sides, strict=True)
            return (
                "<tr>"
                + "".join(f"<{tag}{side}>{self.inlines(c.parts)}</{tag}>" for c, side in cells)
                + "</tr>"
            )

        html = ""
        if is_numbered(node):
            html += (
                f"<caption><strong>Table {self.number()}.</strong> {self.inlines(caption.parts)}</caption>"
            )
        if not rows or any(cell.parts for cell in head.parts):
            html += f"<thead>{line(head, 'th')}</thead>"
        html += f"<tbody>{''.join(line(row, 'td') for row in rows)}</tbody>"
        return f'<div class="table-responsive"><table class="table table-sm caption-top">{html}</table></div>'
