"""Files and typed text to rows. No Django."""

from common.problems import Choice, InputError, Problem, Question, TextError
from common.quantities.dates import parse_date, read_dates
from common.quantities.numbers import parse_number, read_numbers
from common.rows import ProtocolPoint, Row
from common.sheets.cells import Cell, Sheet
from common.sheets.files import read_cells
from participants.readers.formats.grid import Entry, read_entries
from participants.readers.layout.columns import column_meanings
from participants.readers.mapping import Preview, preview
from participants.readers.options import Match, Reading, ReadOptions
from participants.readers.results import read_results

__all__ = [
    "Cell",
    "Choice",
    "Entry",
    "InputError",
    "Match",
    "Preview",
    "Problem",
    "ProtocolPoint",
    "Question",
    "ReadOptions",
    "Reading",
    "Row",
    "Sheet",
    "TextError",
    "column_meanings",
    "parse_date",
    "parse_number",
    "preview",
    "read_cells",
    "read_dates",
    "read_entries",
    "read_numbers",
    "read_results",
]
