"""Files and typed text to rows. No Django."""

from .cells import Cell, Sheet
from .columns import column_meanings
from .dates import parse_date, read_dates
from .entries import Entry, read_entries
from .files import read_cells
from .mapping import Preview, preview
from .numbers import parse_number, read_numbers
from .options import Reading, ReadOptions
from .problems import Choice, InputError, Problem, Question, TextError
from .results import read_results
from .rows import ProtocolPoint, Row

__all__ = [
    "Cell",
    "Choice",
    "Entry",
    "InputError",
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
