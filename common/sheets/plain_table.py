"""The plain results table as CSV, and text that is safe in a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from common.rows import EXTRA_NAMES, PLAIN_COLUMNS, Row, cells_of
from common.sheets.cells import Cell, is_broken, tidy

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


def are_plain_headings(texts: Sequence[str]) -> bool:
    return "value" in texts and len(set(texts)) == len(texts) > 1 and set(texts) <= set(PLAIN_COLUMNS)


def _needs_keeping(text: str) -> bool:
    """Whether a reader would tidy the text, or take it for a spreadsheet's error."""
    text = text.lstrip("'").strip()
    return " ".join(tidy(text).split()) != text or is_broken(Cell(text))


def kept_text(field: str) -> str | None:
    """The text of a field that `results_csv` has marked to be taken as it stands."""
    return field[1:].strip() if field.startswith("'") and _needs_keeping(field) else None


def _as_field(text: str) -> str:
    return f"'{text}" if _needs_keeping(text) else spreadsheet_safe(text)


def results_csv(rows: Iterable[Row]) -> str:
    """The plain table. Optional columns appear only where a row needs them."""
    lines = [cells_of(row) for row in rows]
    unused = {name for name, text in _USUAL.items() if all(line[name] == text for line in lines)}
    names = [name for name in PLAIN_COLUMNS if name not in unused]
    output = io.StringIO()
    writer = csv.writer(output)
    writer.writerow(names)
    writer.writerows([_as_field(line[name]) for name in names] for line in lines)
    return output.getvalue()
