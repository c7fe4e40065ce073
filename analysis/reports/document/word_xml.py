"""Pieces of WordprocessingML, as text: python-docx has no fields or equations, and fills tables slowly."""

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
    return "".join(
        _run(span, piece, size, right_to_left=bool(i % 2))
        for i, piece in enumerate(RIGHT_TO_LEFT.split(storable(span.text)))
        if piece
    )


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
    steps = (
        '<w:fldChar w:fldCharType="begin"/>',
        f'<w:instrText xml:space="preserve"> {code} </w:instrText>',
        '<w:fldChar w:fldCharType="separate"/>',
        f"<w:t>{shown}</w:t>",
        '<w:fldChar w:fldCharType="end"/>',
    )
    look = "<w:b/>" if heavy else ""
    return "".join(f"<w:r><w:rPr>{look}</w:rPr>{step}</w:r>" for step in steps)


def caption(word: str, number: int, text: Text, settings: str = "") -> str:
    counter = field(f"SEQ {word} \\* ARABIC", str(number), heavy=True)
    label = runs(bold(f"{word} ")) + counter + runs(bold(". "))
    return paragraph("Caption", label + runs(text), settings)


def table(block: Table, *, with_next: bool) -> str:
    widths = column_widths(block)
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
        paragraph("Equation", runs(f"({number})"), settings + '<w:jc w:val="right"/>'),
    ]
    cells = "".join(
        f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/><w:vAlign w:val="center"/></w:tcPr>{inside}</w:tc>'
        for width, inside in zip(twips, contents, strict=True)
    )
    return _table(twips, f"<w:tr><w:trPr><w:cantSplit/></w:trPr>{cells}</w:tr>")
