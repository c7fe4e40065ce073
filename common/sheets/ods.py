"""OpenDocument spreadsheets (ods).

Read as a stream, because one element may stand for a million repeated rows, and because an error cell must
not come out as an empty one.
"""

import re
from typing import IO

from common import limits
from common.quantities.numbers import EXPONENT, normalise
from common.sheets.cells import Sheet, tidy
from common.sheets.ods_formats import Formats
from common.sheets.safe_xml import walk
from common.sheets.workbook import Content, SparseSheet, content_of, to_sheets

_CELLS = ("table-cell", "covered-table-cell")
_SHOWN = re.compile(rf"(\D*?)[-+]?\d[\d.,'\s]*?(?:[.,](\d+))?({EXPONENT})?\s*((?!'\d)[^\d\s.,].*)?")


class _Reader:
    def __init__(self, formats: Formats) -> None:
        self.formats = formats
        self.column_styles: list[str] = []
        self.row_style = ""
        self.sparse_sheets: list[SparseSheet] = []
        self.hidden_styles: set[str] = set()
        self.style = ""
        self.row = self.column = self.height = self.total = self.aside = 0
        self.row_hidden = False
        self.cell: dict[str, str] | None = None
        self.parts: list[str] = []

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if not self.sparse_sheets:  # the styles come before the first table
            self.formats.start(name, attributes)
        if name in ("annotation", "frame", "shapes"):
            self.aside += 1
        elif self.aside:
            return
        elif name in _CELLS:
            self.cell, self.parts = attributes, []
        elif name in ("p", "s", "tab", "line-break"):
            self.parts.append(" ")
        elif name == "table-row":
            self.row, self.column = self.row + self.height, 1
            self.height = max(1, int(attributes.get("table:number-rows-repeated", 1)))
            self.row_hidden = attributes.get("table:visibility", "visible") != "visible"
            self.row_style = attributes.get("table:default-cell-style-name", "")
        elif name == "table-column":
            room = limits.COLUMNS - len(self.column_styles)
            count = min(int(attributes.get("table:number-columns-repeated", 1)), room)
            self.column_styles += [attributes.get("table:default-cell-style-name", "")] * count
        elif name == "table":
            hidden = attributes.get("table:style-name") in self.hidden_styles
            self.sparse_sheets.append(SparseSheet(attributes.get("table:name", ""), hidden))
            self.row, self.height, self.column_styles = 1, 0, []
        elif name == "style":
            self.style = attributes.get("style:name", "")
        elif name == "table-properties" and attributes.get("table:display") == "false":
            self.hidden_styles.add(self.style)

    def text(self, text: str) -> None:
        self.formats.text(text)
        if self.cell is not None and not self.aside:
            self.parts.append(text)

    def end(self, name: str) -> None:
        self.formats.end(name)
        if name in ("annotation", "frame", "shapes"):
            self.aside -= 1
        if name not in _CELLS or self.aside or self.cell is None:
            return
        cell, sparse, self.cell = self.cell, self.sparse_sheets[-1], None
        width = max(1, int(cell.get("table:number-columns-repeated", 1)))
        shown, has_text = tidy("".join(self.parts)), bool(self.parts)
        if name == "table-cell" and _content(cell, shown, has_text, "0")[0]:
            limits.check_table_size(
                max(self.height, self.row // limits.EMPTY_ROWS_AS_ONE), self.column + width - 1
            )
            self.total += self.height * width
            limits.check_table_size(0, 0, self.total)
            contents = {
                column: _content(cell, shown, has_text, self._format(cell, column))
                for column in range(self.column, self.column + width)
            }
            for row in range(self.row, self.row + self.height):
                sparse.cells.update(
                    {(row, column): content for column, content in contents.items() if content[0]}
                )
                if self.row_hidden:
                    sparse.hidden_rows.add(row)
            if (span := int(cell.get("table:number-rows-spanned", 1))) > 1:
                sparse.merges.append((self.row, self.row + span - 1, self.column))
        self.column += width

    def _format(self, cell: dict[str, str], column: int) -> str:
        of_column = self.column_styles[column - 1] if column <= len(self.column_styles) else ""
        return self.formats.of(cell.get("table:style-name") or self.row_style or of_column)


def _format_of(shown: str, kind: str) -> str:
    """For a cell whose style gives no format: the text that was saved with it still shows a unit."""
    # A number with its unit is shorter than this, and the pattern is slow to fail on long text.
    match = _SHOWN.fullmatch(normalise(shown[:60]))
    before, decimals, exponent, after = match.groups("") if match else ("", "", "", "")
    # Three digits after a mark may be a group of thousands, so they add no zeros.
    places = (
        0 if exponent or (len(decimals) == 3 and not shown.lstrip("-−").startswith("0")) else len(decimals)
    )
    after = "%" if kind == "percentage" else f'"{after}"'
    return f'"{before}"0.{"0" * places}{after}'


def _content(cell: dict[str, str], shown: str, has_text: bool, number_format: str) -> Content:
    kind = cell.get("office:value-type", "")
    if cell.get("calcext:value-type") == "error":
        return shown or "#VALUE!", "error"
    if kind in ("float", "percentage", "currency"):
        return content_of(float(cell["office:value"]), number_format or _format_of(shown, kind))
    if kind == "date":
        return cell["office:date-value"][:10], "date"
    if kind == "time":
        return shown, "date"
    if kind == "boolean":
        return cell["office:boolean-value"].upper(), "text"
    if "table:formula" in cell and not kind and not has_text:
        return "=", "uncalculated"
    return shown, "text"


def read_ods(content: IO[bytes], styles: IO[bytes] | None = None) -> list[Sheet]:
    formats = Formats()
    if styles:
        walk(styles, formats.start, formats.end, formats.text, limits.XML_ELEMENTS)
    reader = _Reader(formats)
    walk(content, reader.start, reader.end, reader.text)
    return to_sheets(reader.sparse_sheets)
