"""The Word file's styles, through which an editor can change its whole look."""

from analysis.reports.document.word_xml import KEEP, TEXT_WIDTH

_FONT = '<w:rFonts w:ascii="{0}" w:hAnsi="{0}" w:cs="{0}" w:eastAsia="{0}"/>'
_HEAVY = '<w:b/><w:bCs/><w:color w:val="17365D"/>'
_CENTRED = '<w:jc w:val="center"/>'
_HANGING = '<w:ind w:left="567" w:hanging="567"/>'
_RIGHT_TAB = f'<w:tabs><w:tab w:val="right" w:pos="{TEXT_WIDTH}"/></w:tabs>'
_CONTENTS_TABS = (
    '<w:tabs><w:tab w:val="left" w:pos="{}"/>'
    f'<w:tab w:val="right" w:leader="dot" w:pos="{TEXT_WIDTH}"/></w:tabs>'
)


def _style(
    key: str, name: str, size: float, space: tuple[int, int], first: str = "", last: str = "", look: str = ""
) -> str:
    """Word insists on the order of the settings: `first` and `last` go either side of the spacing."""
    normal, half_points = key == "Normal", round(2 * size)
    based_on = "" if normal else '<w:basedOn w:val="Normal"/>'
    return (
        f'<w:style w:type="paragraph" w:styleId="{key}" w:default="{int(normal)}"><w:name w:val="{name}"/>'
        f"{based_on}<w:qFormat/>"
        f'<w:pPr>{first}<w:spacing w:before="{20 * space[0]}" w:after="{20 * space[1]}"/>{last}'
        f'</w:pPr><w:rPr>{look}<w:sz w:val="{half_points}"/><w:szCs w:val="{half_points}"/></w:rPr></w:style>'
    )


def _rule(side: str, eighths: int, colour: str) -> str:
    return f'<w:{side} w:val="single" w:sz="{eighths}" w:space="0" w:color="{colour}"/>'


STYLES = "".join(
    [
        "<w:docDefaults><w:rPrDefault><w:rPr>",
        _FONT.format("Times New Roman"),
        '<w:lang w:val="en-GB"/></w:rPr></w:rPrDefault></w:docDefaults>',
        _style("Normal", "Normal", 10.5, (0, 6), "<w:widowControl/>"),
        _style("Title", "Title", 22, (80, 14), last=_CENTRED, look=_HEAVY),
        _style("Subtitle", "Subtitle", 15, (0, 10), last=_CENTRED),
        _style("Centred", "Centred", 10.5, (0, 6), last=_CENTRED),
        _style("FrontHeading", "Front Heading", 13.5, (18, 6), KEEP, look=_HEAVY),
        _style("Heading1", "heading 1", 13.5, (16, 6), KEEP, f'{_HANGING}<w:outlineLvl w:val="0"/>', _HEAVY),
        _style("Heading2", "heading 2", 11.5, (12, 5), KEEP, f'{_HANGING}<w:outlineLvl w:val="1"/>', _HEAVY),
        _style("Heading3", "heading 3", 10.5, (10, 4), KEEP, '<w:outlineLvl w:val="2"/>', _HEAVY),
        _style("ListParagraph", "List Paragraph", 10.5, (0, 4)),
        _style("ListBullet", "List Bullet", 10.5, (0, 4), '<w:numPr><w:numId w:val="1"/></w:numPr>'),
        _style("Caption", "caption", 9.5, (8, 5), "<w:keepLines/>"),
        _style("Note", "Note", 8.5, (3, 8), "<w:keepLines/>"),
        _style("AfterTable", "After Table", 4, (0, 4)),
        _style("Code", "Code", 8, (0, 6), look=_FONT.format("Courier New")),
        _style("Equation", "Equation", 10.5, (2, 5)),
        _style("Picture", "Picture", 10.5, (2, 0), KEEP, _CENTRED),
        _style("TableText", "Table Text", 9, (1, 0)),
        _style("Header", "header", 8.5, (0, 0), _RIGHT_TAB),
        _style("Footer", "footer", 8.5, (0, 0), _RIGHT_TAB),
        _style("TOC1", "toc 1", 10.5, (3, 0), _CONTENTS_TABS.format(400)),
        _style("TOC2", "toc 2", 10.5, (0, 0), _CONTENTS_TABS.format(960), '<w:ind w:left="400"/>'),
        '<w:style w:type="table" w:styleId="ReportTable"><w:name w:val="Report '
        'Table"/><w:tblPr><w:tblBorders>',
        _rule("top", 6, "000000"),
        _rule("bottom", 6, "000000"),
        _rule("insideH", 2, "C8C8C8"),
        '</w:tblBorders><w:tblCellMar><w:left w:w="30" w:type="dxa"/><w:right w:w="180" w:type="dxa"/>',
        "</w:tblCellMar></w:tblPr></w:style>",
    ]
)
