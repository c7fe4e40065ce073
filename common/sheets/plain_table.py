"""Rows to the plain results table."""

import csv
import io
import re
from collections.abc import Iterable

from common.rows import Row

_ACTIVE = re.compile(r"'*\s*[=+\-@＝＋－＠]|'*[\t\r]")
_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?([eE][+-]?\d+)?")


def spreadsheet_safe(text: str) -> str:
    """Text that a spreadsheet will not run as a formula. Plain numbers stay as they are."""
    return f"'{text}" if _ACTIVE.match(text) and not _NUMBER.fullmatch(text) else text


def without_guard(text: str) -> str:
    """Undo `spreadsheet_safe`."""
    return text[1:] if text.startswith("'") and _ACTIVE.match(text) else text


def results_csv(rows: Iterable[Row]) -> str:
    """The plain table. Optional columns appear only where a row needs them."""
    lines = [
        {
            "artefact": row.artefact,
            "point": row.point,
            "lab": row.lab,
            "value": row.value,
            "uncertainty": row.uncertainty,
            "k": row.k,
            "unit": row.unit,
            "role": row.role,
            "date": row.date.isoformat() if row.date else "",
            "dof": row.dof,
            "include": "yes" if row.include else "no",
            "nominal": row.nominal,
        }
        for row in rows
    ]
    usual = {"artefact": "", "role": "result", "date": "", "dof": "", "include": "yes", "nominal": ""}
    unused = {name for name, text in usual.items() if all(line[name] == text for line in lines)}
    order = ("artefact", "point", "lab", "value", "uncertainty", "k", "unit", *list(usual)[1:])
    names = [name for name in order if name not in unused]
    output = io.StringIO()
    writer = csv.writer(output)
    writer.writerow(names)
    writer.writerows([spreadsheet_safe(line[name]) for name in names] for line in lines)
    return output.getvalue()
