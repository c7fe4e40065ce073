"""Pieces of WordprocessingML, as text: python-docx has no fields or equations, and fills tables slowly."""

import re
from xml.sax.saxutils import escape

from analysis.reports.document.glyphs import RIGHT_TO_LEFT, storable
from analysis.reports.document.latex import read_latex
from analysis.reports.document.model import Cell, Table
from analysis.reports.document.notation import Node
from analysis.reports.document.text import Span, Text, bold, spans
from analysis.reports.document.widths import (
    column_widths,
    decimal_places,
    follows_figures,
    is_kept_whole,
    placed,
    shortfall,
    type_scale,
)
from analysis.reports.document.word_math import as_office_math

TEXT_WIDTH = 9638  # 170 mm, in twentieths of a point
TAB = "<w:r><w:tab/></w:r>"
KEEP = "<w:keepNext/>"


def runs(text: Text, half_points: int | None = None) -> str:
    size = f'<w:sz w:val="{half_points}"/>' if half_points else ""
    return "".join(_runs_of(span, size) for span in spans(text))


def _runs_of(span: Span, size: str) -> str:
    if span.latex:
        return as_office_math(read_latex(span.latex))
    if span.refers:
        return _reference(span, span.refers.kind, size)
    return "".join(
        _run(span, piece, size, right_to_left=bool(i % 2))
        for i, piece in enumerate(RIGHT_TO_LEFT.split(storable(span.text)))
        if piece
    )


def _reference(span: Span, kind: str, size: str) -> str:
    """Each number is a field, so it follows its caption when an editor adds or removes a table."""
    pieces = []
    for i, piece in enumerate(re.split(r"(\d+)", span.text)):
        run = _run(span, piece, size, right_to_left=False)
        pieces.append(_field(f"REF {_bookmark(kind, int(piece))} \\h \\* MERGEFORMAT", run) if i % 2 else run)
    return "".join(pieces)


def _bookmark_id(kind: str, number: int) -> int:
    # Those of the headings are their places in the document, which stay below a million.
    return 1_000_000 * (1 + ("table", "figure", "equation").index(kind)) + number


def _bookmark(kind: str, number: int) -> str:
    return f"_Ref{_bookmark_id(kind, number)}"


def _counter(kind: str, number: int, *, heavy: bool = False) -> str:
    key, counter = (
        _bookmark_id(kind, number),
        field(f"SEQ {kind.capitalize()} \\* ARABIC", str(number), heavy=heavy),
    )
    start = f'<w:bookmarkStart w:id="{key}" w:name="{_bookmark(kind, number)}"/>'
    return f'{start}{counter}<w:bookmarkEnd w:id="{key}"/>'


def _run(span: Span, words: str, size: str, *, right_to_left: bool) -> str:
    look = ""  # in the order that Word insists on
    if span.bold:
        look += "<w:b/><w:bCs/>"
    if span.italic:
        look += "<w:i/>"
    look += size
    if span.script:
        look += f'<w:vertAlign w:val="{span.script}script"/>'
    if right_to_left:
        look += "<w:rtl/>"
    lines = "<w:br/>".join(f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in words.split("\n"))
    return f"<w:r><w:rPr>{look}</w:rPr>{lines}</w:r>"


def paragraph(style: str, inside: str, settings: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{settings}</w:pPr>{inside}</w:p>'


def field(code: str, shown: str = "", *, heavy: bool = False) -> str:
    look = "<w:rPr><w:b/></w:rPr>" if heavy else ""
    return _field(code, f"<w:r>{look}<w:t>{shown}</w:t></w:r>", look)


def _field(code: str, result: str, look: str = "") -> str:
    begin, separate, end = (
        f'<w:r>{look}<w:fldChar w:fldCharType="{step}"/></w:r>' for step in ("begin", "separate", "end")
    )
    instruction = f'<w:r>{look}<w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
    return begin + instruction + separate + result + end


def caption(word: str, number: int, text: Text, settings: str = "") -> str:
    label = runs(bold(f"{word} ")) + _counter(word.lower(), number, heavy=True) + runs(bold(". "))
    return paragraph("Caption", label + runs(text), settings)


def table(block: Table, *, with_next: bool) -> str:
    widths = column_widths(block, any_font=True)
    scale, whole = type_scale(widths), is_kept_whole(block, widths)
    twips = [round(TEXT_WIDTH * width / sum(widths)) for width in widths]
    size, places = int(18 * scale) if scale < 0.999 else None, decimal_places(block)

    def cell(column: int, each: Cell, *, head: bool, keep: bool) -> str:
        side = "center" if each.span > 1 else {"l": "left", "r": "right"}[block.align[column]]
        # A mark hangs in the padding, so that the digits stay in line.
        right = (0 if head else shortfall(each, places[column])) - len(each.mark)
        hang = f'<w:ind w:right="{round(90 * scale * right)}"/>' if right else ""
        if follows_figures(block, column):
            hang = '<w:ind w:left="180"/>'
        text = runs(each.text, size) + runs(each.mark, size)
        settings = f'<w:tcW w:w="{sum(twips[column : column + each.span])}" w:type="dxa"/>'
        if each.span > 1:
            settings += f'<w:gridSpan w:val="{each.span}"/>'
        if head:
            settings += '<w:shd w:val="clear" w:color="auto" w:fill="EEEEEE"/>'
        kept = KEEP if keep else ""
        inside = paragraph("TableText", text, f'{kept}{hang}<w:jc w:val="{side}"/>')
        return f"<w:tc><w:tcPr>{settings}</w:tcPr>{inside}</w:tc>"

    rows, last = [], len(block.head) + len(block.rows) - 1
    for i, row in enumerate(block.head + block.rows):
        head = i < len(block.head)
        keep = head or (whole if i < last else with_next)
        cells = "".join(cell(column, each, head=head, keep=keep) for column, each in placed(row))
        repeated = "<w:tblHeader/>" if head else ""
        rows.append(f"<w:tr><w:trPr><w:cantSplit/>{repeated}</w:trPr>{cells}</w:tr>")
    return _table(twips, "".join(rows), '<w:tblStyle w:val="ReportTable"/>')


def _table(twips: list[int], rows: str, style: str = "") -> str:
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in twips)
    return (
        f'<w:tbl><w:tblPr>{style}<w:tblW w:w="{TEXT_WIDTH}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
        f"</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{rows}</w:tbl>"
    )


def equation(node: Node, number: int, settings: str) -> str:
    """In a table without rules: beside a tab, Word would set it small, as if it were in a line of text."""
    twips = [TEXT_WIDTH - 800, 800]
    contents = [
        paragraph("Equation", f"<m:oMathPara>{as_office_math(node)}</m:oMathPara>", settings),
        paragraph(
            "Equation",
            runs("(") + _counter("equation", number) + runs(")"),
            settings + '<w:jc w:val="right"/>',
        ),
    ]
    cells = "".join(
        f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/><w:vAlign w:val="center"/></w:tcPr>{inside}</w:tc>'
        for width, inside in zip(twips, contents, strict=True)
    )
    return _table(twips, f"<w:tr><w:trPr><w:cantSplit/></w:trPr>{cells}</w:tr>")
