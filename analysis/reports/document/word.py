"""The document as an editable Word file."""

import datetime
import io
from collections.abc import Mapping
from typing import Any

from analysis.reports.document import word_xml as xml
from analysis.reports.document.glyphs import storable
from analysis.reports.document.model import (
    Block,
    Contents,
    Document,
    Equation,
    Figure,
    Heading,
    ListItem,
    Paragraph,
    Picture,
    Table,
)
from analysis.reports.document.text import bold, plain
from analysis.reports.document.word_lists import add_lists, list_paragraph
from analysis.reports.document.word_styles import STYLES

EDITS = "Edits to this Word file are outside the SHA-256"
_STYLE_OF = {"body": "Normal", "lead": "Normal", "item": "ListBullet"}


def as_word(document: Document, charts: Mapping[int, bytes]) -> bytes:
    """`charts` holds each figure as PNG, by its number."""
    import docx
    from docx.shared import Mm

    file = docx.Document()
    file.styles.element[:] = _elements(STYLES)
    _set_up(file, document)
    add_lists(file, [block for block in document.blocks if isinstance(block, ListItem)])
    end = file.element.body.sectPr
    for position, block in enumerate(document.blocks):
        if isinstance(block, Figure | Picture):
            data, width = (
                (charts[block.number], 170.0) if isinstance(block, Figure) else (block.read(), block.width)
            )
            picture = file.add_paragraph(style="Picture").add_run()
            shape = picture.add_picture(io.BytesIO(data), width=Mm(width))
            shape._inline.docPr.set("descr", storable(plain(block.caption)))
        for element in _elements(_block(block, position, document)):
            end.addprevious(element)
    output = io.BytesIO()
    file.save(output)
    return output.getvalue()


def _elements(text: str) -> list[Any]:
    from docx.oxml import parse_xml
    from docx.oxml.ns import nsdecls

    return list(parse_xml(f"<w:body {nsdecls('w', 'm')}>{text}</w:body>"))


def _set_up(file: Any, document: Document) -> None:
    from docx.shared import Mm

    page = file.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = Mm(20)
    page.top_margin, page.bottom_margin = Mm(24), Mm(22)
    header = xml.runs(document.header) + xml.TAB + xml.runs(bold(document.marking))
    number = xml.runs("Page ") + xml.field("PAGE", "1") + xml.runs(" of ") + xml.field("NUMPAGES", "1")
    footer = xml.runs(f"{document.footer} · {EDITS}")
    page.header._element[:] = _elements(xml.paragraph("Header", header))
    page.footer._element[:] = _elements(xml.paragraph("Footer", footer + xml.TAB + number))
    about = file.core_properties
    about.title, about.author = storable(document.title)[:255], storable(document.author)[:255]
    about.comments = about.last_modified_by = ""
    about.created = about.modified = datetime.datetime.fromisoformat(document.date)
    # Only Word knows where its pages break, so it fills in the contents' page numbers on opening.
    compatibility = file.settings.element.xpath("w:compat")[0]
    compatibility.addprevious(*_elements('<w:updateFields w:val="true"/>'))
    for setting in compatibility.xpath("*[@*[local-name()='name']='compatibilityMode']"):
        setting.set(next(key for key in setting.attrib if key.endswith("}val")), "15")


def _block(block: Block, position: int, document: Document) -> str:
    keep = xml.KEEP if document.keeps_with_next(position) else ""
    match block:
        case Heading(level=0):
            return xml.paragraph("FrontHeading", xml.runs(block.text))
        case Heading():
            start = f'<w:bookmarkStart w:id="{position}" w:name="_Toc{position}"/>'
            inside = f'{start}{_numbered(block)}<w:bookmarkEnd w:id="{position}"/>'
            return xml.paragraph(f"Heading{block.level}", inside)
        case Paragraph():
            style = _STYLE_OF.get(block.style, block.style.capitalize())
            return xml.paragraph(style, xml.runs(block.text), keep)
        case ListItem():
            return list_paragraph(block)
        case Equation():
            return xml.equation(block.formula, block.number, keep)
        case Picture():
            below = '<w:spacing w:before="80" w:after="240"/><w:jc w:val="center"/>'
            return xml.caption("Figure", block.number, block.caption, below) if block.number else ""
        case Table():
            above = xml.caption("Table", block.number, block.caption, xml.KEEP) if block.number else ""
            below = xml.paragraph("Note" if block.note else "AfterTable", xml.runs(block.note), keep)
            return above + xml.table(block, with_next=bool(keep or block.note)) + below
        case Figure():
            return xml.caption(
                "Figure", block.number, block.caption, '<w:spacing w:before="0" w:after="240"/>'
            )
        case Contents():
            return _contents(document)
    return xml.paragraph("AfterTable", '<w:r><w:br w:type="page"/></w:r>')


def _numbered(heading: Heading) -> str:
    return (xml.runs(heading.number) + xml.TAB if heading.number else "") + xml.runs(heading.text)


def _contents(document: Document) -> str:
    """Page references rather than a TOC field, inside which LibreOffice would show no page numbers."""
    headings = [
        (i, each)
        for i, each in enumerate(document.blocks)
        if isinstance(each, Heading) and each.level in (1, 2)
    ]
    entries = []
    for position, heading in headings:
        page = xml.field(f"PAGEREF _Toc{position} \\h")
        entry = f'<w:hyperlink w:anchor="_Toc{position}">{_numbered(heading)}{xml.TAB}{page}</w:hyperlink>'
        entries.append(xml.paragraph(f"TOC{heading.level}", entry))
    return "".join(entries)
