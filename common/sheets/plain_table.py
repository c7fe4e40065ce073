"""The plain results table as CSV, and text that is safe in a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable

from common.rows import EXTRA_NAMES, PLAIN_COLUMNS, Row, cells_of

_ACTIVE = re.compile(r"'*\s*[=+\-@＝＋－＠]|'*[\t\r]")
_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?([eE][+-]?\d+)?")
# The optional columns, each with the text that its absence stands for.
_USUAL = {"role": "result", "include": "yes"} | dict.fromkeys(
    ("artefact", "date", "nominal", *EXTRA_NAMES), ""
)


def spreadsheet_safe(text: str) -> str:
    """Text that a spreadsheet will not run as a formula. Plain numbers stay as they are."""
    return f"'{text}" if _ACTIVE.match(text) and not _NUMBER.fullmatch(text) else text


def without_guard(text: str) -> str:
    """Undo `spreadsheet_safe`."""
    return text[1:] if text.startswith("'") and _ACTIVE.match(text) else text


def results_csv(rows: Iterable[Row]) -> str:
    """The plain table. Optional columns appear only where a row needs them."""
    lines = [cells_of(row) for row in rows]
    unused = {name for name, text in _USUAL.items() if all(line[name] == text for line in lines)}
    names = [name for name in PLAIN_COLUMNS if name not in unused]
    output = io.StringIO()
    writer = csv.writer(output)
    writer.writerow(names)
    writer.writerows([spreadsheet_safe(line[name]) for name in names] for line in lines)
    return output.getvalue()
