"""The first cells of a file and the guessed meaning of its columns, for the person to correct."""

from contextlib import suppress
from dataclasses import dataclass

from common.problems import InputError
from common.sheets.cells import column_letter, shorten
from common.sheets.files import open_file, sheets_of
from participants.readers.layout.blocks import split_blocks
from participants.readers.layout.columns import apply_mapping, columns_of
from participants.readers.layout.tables import likely_header_row
from participants.readers.options import ReadOptions
from participants.readers.results import NO_OPTIONS, wanted_sheets

# Enough to recognise the table by. Each column shown takes a menu on the page.
SHOWN_ROWS, SHOWN_COLUMNS = 15, 40


@dataclass(frozen=True, slots=True)
class Preview:
    sheets: list[str]
    sheet: str
    rows: list[tuple[int, list[str]]]  # row number and texts
    header_row: int | None  # 0 if there are no headings
    columns: dict[str, str]  # column letter -> guessed meaning, or "ignore"


def preview(data: bytes, *, name: str, options: ReadOptions = NO_OPTIONS) -> Preview:
    """Raises `InputError` only if the file holds no cells that can be shown."""
    sheets = sheets_of(open_file(data, options.encoding), name)
    # The longest sheet, preferring one that has headings. Those stand near the top.
    sheet = max(wanted_sheets(sheets, options), key=lambda s: (bool(split_blocks(s.rows[:100])), len(s.rows)))
    header_row = options.header_row
    if not (header_row == 0 or any(row[0].row == header_row for row in sheet.rows)):
        header_row = likely_header_row(sheet, split_blocks(sheet.rows))
    block = split_blocks(sheet.rows, header_row)[0]
    columns = columns_of(block)
    with suppress(InputError):  # the mapping that is being corrected may well be wrong
        columns = apply_mapping(columns, options.columns)
    meanings = {}
    for column in columns[:SHOWN_COLUMNS]:
        heading = column.heading
        meaning = "ignore" if heading.meaning in ("", "aside") else heading.meaning
        is_standard = meaning == "uncertainty" and heading.standard
        meanings[column_letter(column.index + 1)] = "standard_uncertainty" if is_standard else meaning
    # The last few rows over the headings are shown too, in case the true headings are among them.
    start = max(0, len(block.title) - 5)
    rows = [
        (row[0].row, [shorten(cell.text) for cell in row[:SHOWN_COLUMNS]])
        for row in sheet.rows[start : start + SHOWN_ROWS]
    ]
    return Preview([sheet.name for sheet in sheets], sheet.name, rows, header_row, meanings)
