"""OpenDocument spreadsheets (ods).

Read as a stream, because one element may stand for a million repeated rows, and because an error cell must
not come out as an empty one.
"""

import re
from typing import IO

from common import limits
from common.sheets.cells import Sheet, tidy
from common.sheets.safe_xml import walk
from common.sheets.workbook import Content, SparseSheet, content_of, to_sheets

_CELLS = ("table-cell", "covered-table-cell")
_SHOWN = re.compile(r"[-−+]?[\d.,\s]*?(?:[.,](\d+))?\s*([^\d\s.,][^\s]*)?")


class _Reader:
    def __init__(self) -> None:
        self.sparse_sheets: list[SparseSheet] = []
        self.hidden_styles: set[str] = set()
        self.style = ""
        self.row = self.column = self.height = self.total = self.aside = 0
        self.row_hidden = False
        self.cell: dict[str, str] | None = None
        self.parts: list[str] = []

    def start(self, name: str, attributes: dict[str, str]) -> None:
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
        elif name == "table":
            hidden = attributes.get("table:style-name") in self.hidden_styles
            self.sparse_sheets.append(SparseSheet(attributes.get("table:name", ""), hidden))
            self.row, self.height = 1, 0
        elif name == "style":
            self.style = attributes.get("style:name", "")
        elif name == "table-properties" and attributes.get("table:display") == "false":
            self.hidden_styles.add(self.style)

    def text(self, text: str) -> None:
        if self.cell is not None and not self.aside:
            self.parts.append(text)

    def end(self, name: str) -> None:
        if name in ("annotation", "frame", "shapes"):
            self.aside -= 1
        if name not in _CELLS or self.aside or self.cell is None:
            return
        cell, sparse, self.cell = self.cell, self.sparse_sheets[-1], None
        width = max(1, int(cell.get("table:number-columns-repeated", 1)))
        content = _content(cell, tidy("".join(self.parts)), bool(self.parts))
        if content[0] and name == "table-cell":
            limits.check_table_size(
                max(self.height, self.row // limits.EMPTY_ROWS_AS_ONE), self.column + width - 1
            )
            self.total += self.height * width
            limits.check_table_size(0, 0, self.total)
            for row in range(self.row, self.row + self.height):
                sparse.cells.update({(row, self.column + step): content for step in range(width)})
                if self.row_hidden:
                    sparse.hidden_rows.add(row)
            if (span := int(cell.get("table:number-rows-spanned", 1))) > 1:
                sparse.merges.append((self.row, self.row + span - 1, self.column))
        self.column += width


def _content(cell: dict[str, str], shown: str, has_text: bool) -> Content:
    kind = cell.get("office:value-type", "")
    if cell.get("calcext:value-type") == "error":
        return shown or "#VALUE!", "error"
    if kind in ("float", "percentage", "currency"):
        # A number with its unit is shorter than this, and the pattern is slow to fail on long text.
        match = _SHOWN.fullmatch(shown[:60])
        value = float(cell["office:value"])
        decimals, unit = (match[1] or "", match[2] or "") if match else ("", "")
        # The mark in 1,234 groups thousands, unless more digits are shown than the whole part has.
        if len(decimals) == 3 and abs(value) >= 1000 and len(re.findall("[.,]", shown)) == 1:
            decimals = decimals if len(re.findall(r"\d", shown)) > len(str(int(abs(value)))) else ""
        return content_of(value, "0." + "0" * len(decimals) + ("%" if kind == "percentage" else f'"{unit}"'))
    if kind == "date":
        return cell["office:date-value"][:10], "date"
    if kind == "time":
        return shown, "date"
    if kind == "boolean":
        return cell["office:boolean-value"].upper(), "text"
    if "table:formula" in cell and not kind and not has_text:
        return "=", "uncalculated"
    return shown, "text"


def read_ods(content: IO[bytes]) -> list[Sheet]:
    reader = _Reader()
    walk(content, reader.start, reader.end, reader.text)
    return to_sheets(reader.sparse_sheets)
