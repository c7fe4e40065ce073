"""Excel 97 to 2003 workbooks (xls), through xlrd, which keeps error cells and number formats."""

import io

from common import limits
from common.sheets.cells import Sheet
from common.sheets.workbook import SparseSheet, content_of, to_sheets


def read_xls(data: bytes) -> list[Sheet]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, on_demand=True, logfile=io.StringIO()
    )
    sparse_sheets, total = [], 0
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        sparse = SparseSheet(sheet.name, hidden=bool(sheet.visibility))
        sparse.merges = [(top + 1, bottom, left + 1) for top, bottom, left, right in sheet.merged_cells]
        sparse.hidden_rows = {row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden}
        total += sum(map(sheet.row_len, range(sheet.nrows)))
        limits.check_table_size(0, 0, total)
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row), 1):
                value = cell.value
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    sparse.cells[row + 1, column] = xlrd.error_text_from_code.get(value, "#VALUE!"), "error"
                    continue
                if cell.ctype == xlrd.XL_CELL_DATE:
                    value = xlrd.xldate_as_datetime(value, book.datemode)
                elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
                    value = bool(value)
                shown = book.format_map.get(book.xf_list[cell.xf_index].format_key)
                content = content_of(value, (shown and shown.format_str) or "")
                if content[0]:
                    sparse.cells[row + 1, column] = content
        sparse_sheets.append(sparse)
        book.unload_sheet(index)
    return to_sheets(sparse_sheets)
