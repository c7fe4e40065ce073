"""Excel workbooks (xlsx).

openpyxl's streaming mode gives the values. It does not give merged cells, hidden rows or formulas saved
without a result, so a first pass over the XML collects those, and holds the file to the limits.
"""

import io
import re
import warnings
from zipfile import ZipFile

from common import limits
from common.sheets.cells import Sheet
from common.sheets.safe_xml import walk
from common.sheets.workbook import SparseSheet, content_of, to_sheets

_STRICT = b"http://purl.oclc.org/ooxml/"
# Strict Open XML has the same elements as the usual kind, in other namespaces. openpyxl knows only the usual.
_NAMESPACES = re.compile(re.escape(_STRICT) + rb"(spreadsheetml|officeDocument|drawingml)/")


class _Survey:
    def __init__(self) -> None:
        from openpyxl.utils import cell

        self.addresses = cell
        self.sparse = SparseSheet("")
        self.zeros: list[tuple[int, int]] = []  # formulas whose saved result is 0
        self.row = self.column = self.last_row = self.width = self.rows = 0
        self.formula = self.result = self.in_value = self.is_text = False

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "c":
            letters = attributes.get("r", "").rstrip("0123456789")
            self.column = self.addresses.column_index_from_string(letters) if letters else self.column + 1
            self.formula = self.result = False
            self.is_text = attributes.get("t") == "str"
        elif name in ("v", "t"):
            self.in_value = True
            self.result |= self.is_text  # a formula may well give empty text
        elif name == "f":
            self.formula = True
        elif name == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
            if attributes.get("hidden") in ("1", "true"):
                self.sparse.hidden_rows.add(self.row)
        elif name == "mergeCell":
            column, first, _right, last = self.addresses.range_boundaries(attributes["ref"])
            self.sparse.merges.append((first, last, column))

    def text(self, text: str) -> None:
        self.result |= self.in_value
        if self.in_value and self.formula and text == "0":
            self.zeros.append((self.row, self.column))

    def end(self, name: str) -> None:
        self.in_value = False
        if name != "c" or not self.row or not (self.formula or self.result):
            return
        if not self.result:
            self.sparse.cells[self.row, self.column] = "=", "uncalculated"
        if self.row != self.last_row or self.column > self.width:
            if self.row != self.last_row:
                self.rows += 1
            self.last_row, self.width = max(self.row, self.last_row), max(self.column, self.width)
            limits.check_table_size(max(self.rows, self.last_row // limits.EMPTY_ROWS_AS_ONE), self.width)


def _as_transitional(archive: ZipFile) -> bytes:
    output = io.BytesIO()
    with ZipFile(output, "w") as copy:
        for member in dict.fromkeys(archive.namelist()):
            if member.endswith((".xml", ".rels")):
                usual = _NAMESPACES.sub(rb"http://schemas.openxmlformats.org/\1/2006/", archive.read(member))
                copy.writestr(member, usual)
    return output.getvalue()


def read_xlsx(data: bytes, archive: ZipFile) -> list[Sheet]:
    import openpyxl

    surveys, total = {}, 0
    for member in archive.namelist():
        with archive.open(member) as stream:
            # Only what starts as XML is parsed: the first bytes, past any byte-order mark, tell.
            if not stream.peek(50).lstrip(b"\xef\xbb\xbf\xff\xfe\x00 \r\n\t").startswith(b"<"):  # type: ignore[attr-defined]
                continue
            if "worksheets/" in member and member.endswith(".xml"):
                surveys[member] = survey = _Survey()
                walk(stream, survey.start, survey.end, survey.text)
                limits.check_table_size(survey.rows, survey.width, total)
                total += survey.rows * survey.width
            elif member.endswith((".xml", ".rels")):
                # These parts grow with the cells. Any other is small in an honest workbook.
                large = any(
                    part in member for part in ("sharedStrings", "calcChain", "pivotCache", "charts/")
                )
                walk(stream, most_elements=limits.CELLS if large else limits.XML_ELEMENTS)
    # Programs that write formulas without working them out save 0 as the result, and set this flag.
    head = archive.read("xl/workbook.xml")
    never_calculated = b'fullCalcOnLoad="1"' in head
    if _STRICT in head:
        data = _as_transitional(archive)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about features that have no bearing on the values
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        sparse_sheets = []
        for sheet in book.worksheets:
            survey = surveys.pop(sheet._worksheet_path)
            sparse = survey.sparse
            sparse.name, sparse.hidden = sheet.title, sheet.sheet_state != "visible"
            sparse_sheets.append(sparse)
            if not survey.rows:
                continue
            limits.check_table_size(survey.last_row // limits.EMPTY_ROWS_AS_ONE, survey.width)
            for cells in sheet.iter_rows(min_row=1, min_col=1, max_row=survey.last_row, max_col=survey.width):
                for cell in cells:
                    if cell.value is None:
                        continue
                    text, kind = content_of(cell.value, cell.number_format or "")
                    if text:
                        sparse.cells[cell.row, cell.column] = text, "error" if cell.data_type == "e" else kind
            if never_calculated:
                sparse.cells |= dict.fromkeys(survey.zeros, ("=", "uncalculated"))
    return to_sheets(sparse_sheets)
