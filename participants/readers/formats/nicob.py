"""Files of the NIST Consensus Builder: `key=value` lines that hold parallel lists."""

import re

from common import limits
from common.problems import InputError, Problem
from common.sheets.cells import Cell, tidy
from common.sheets.plain_table import are_plain_headings
from common.translation import _
from participants.readers.fields.row_builder import build_rows
from participants.readers.options import Reading, ReadOptions
from participants.readers.records import Record, Stated

_LISTS = {"lablabels": "lab", "mean": "value", "se": "uncertainty", "df": "dof"}


def is_consensus_file(text: str) -> bool:
    """It opens with a setting, which a table with “mean =” in a note does not, and soon has a known key."""
    return (
        bool(re.search(r"(?:^|[\r\n])[ \t]*(?:NICOB version|lablabels|mean|se) ?=", text[:5000]))
        and "=" in text[:80]
        and not are_plain_headings(text[:1000].lstrip("\ufeff").splitlines()[0].split(","))
    )


def read_consensus_file(text: str, options: ReadOptions) -> Reading:
    lines, lists, problems = {}, {}, []
    for number, line in enumerate(text.splitlines(), 1):
        key, _sign, rest = (part.strip() for part in line.partition("="))
        place = _("line %(line)s") % {"line": number}
        if key in lines and key in _LISTS:
            problems.append(Problem(place, _("“%(key)s” is given twice.") % {"key": key}, _("Keep one.")))
        lines[key] = place, rest
        if key in _LISTS and rest.strip(", "):
            lists[key] = [tidy(item).strip('"') for item in rest.rstrip(", ").split(",")]
    for key in ("mean", "se"):
        if key not in lists:
            cause = _("The Consensus Builder file has no list “%(key)s”.") % {"key": key}
            problems.append(Problem("", cause, _("Save or export the file again.")))
    count = len(lists.get("mean", ()))
    limits.check_table_size(count, len(_LISTS))
    for key, items in lists.items():
        if count and len(items) != count:
            cause = _("The list “%(key)s” has %(found)s items, but there are %(count)s values.")
            cause %= {"key": key, "found": len(items), "count": count}
            problems.append(
                Problem(lines[key][0], cause, _("Give one item for each laboratory, with decimal points."))
            )
    if problems:
        raise InputError(problems)
    stated, records = Stated(k="1", unit=lines.get("units", ("", ""))[1]), []
    for index in range(count):
        cells = {_LISTS[key]: Cell(items[index], kind="number") for key, items in lists.items()}
        label = cells["lab"].text if "lab" in cells else ""
        cells["include"] = Cell("no" if label.startswith("-") else "yes")
        cells["lab"] = Cell(label.removeprefix("-").strip() or options.lab or f"Lab {index + 1}")
        records.append(Record(cells, stated, _("item %(number)s") % {"number": index + 1}))
    note = _("This was read as a NIST Consensus Builder file, whose uncertainties are standard (k = 1).")
    return build_rows(records, options, notes=[note])
