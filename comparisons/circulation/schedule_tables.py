"""A schedule table to plain rows."""

import re
import unicodedata
from collections.abc import Sequence

from django.utils.translation import gettext as _

from common.problems import InputError, Problem, refusal
from common.quantities.dates import read_dates
from common.sheets.cells import Cell, Sheet
from common.sheets.files import read_cells
from comparisons.circulation.models import Omission, StopKind
from comparisons.circulation.schedules import ScheduleRow

HEADINGS = {
    "lab": "lab|laboratory|laboratoire|labo|nmi|lnm|institute|institut|participant|acronym",
    "start": "start|from|begin|starting|debut|du|de debut|arrival|arrivee|planned start|baseline from",
    "end": "end|to|until|finish|ending|fin|au|de fin|departure|depart|planned end|baseline to",
    "period": "period|periode|dates|date|measurement period|period of measurement|periode de mesure",
    "received": "received|receipt|of receipt|actual start|recu|recu le|reception|de reception",
    "dispatched": "dispatched|dispatch|of dispatch|sent|shipped|actual end|expedie|expedie le|expedition",
    "kind": "kind|type|purpose",
    "remark": "remark|remarks|comment|comments|note|notes|remarque|remarques|commentaire",
    "comparison": "comparison|comparaison",
}
MEANINGS = {heading: meaning for meaning, headings in HEADINGS.items() for heading in headings.split("|")}
DATES = ("start", "end", "received", "dispatched")
PURPOSES = {kind.value: kind.value for kind in StopKind} | {
    "opening measurement": StopKind.OPENING,
    "intermediate stability check": StopKind.INTERMEDIATE,
    "closing measurement": StopKind.CLOSING,
}
OMISSIONS = {"withdrew": Omission.WITHDRAWN, "withdrawn": Omission.WITHDRAWN, "skipped": Omission.SKIPPED}
RANGE = re.compile(r"\s*[–—]\s*|\s+(?:-|to|until|au)\s+|(?<=^\d)-(?=\d{1,2} )|(?<=^\d\d)-(?=\d{1,2} )")
EMPTY = Cell("")

Line = dict[str, Cell]


def read_schedule(
    data: bytes, *, name: str, identifiers: Sequence[str] = (), date_order: str = "", encoding: str = ""
) -> list[ScheduleRow]:
    """Where the table has a column `comparison`, only the rows of one of `identifiers` are read."""
    lines = _own_lines(_lines(read_cells(data, name=name, encoding=encoding)), identifiers)
    for line in lines:
        if (period := line.get("period", EMPTY)).text and "start" not in line:
            line["start"], line["end"] = _ends(period)
    # All the dates at once, so that one that shows the order of day and month settles it for the others.
    cells = [line.get(column, EMPTY) for line in lines for column in DATES]
    dates, rows, problems = iter(read_dates(cells, date_order)), [], []
    for line in lines:
        start, end, received, dispatched = (next(dates) for _column in DATES)
        kind, remark = line.get("kind", EMPTY), line.get("remark", EMPTY).text
        if _plain(kind.text) == "actual" and not received:
            start, end, received, dispatched = None, None, start, end
        elif _plain(kind.text) not in ("", "planned", "actual", *PURPOSES):
            words = ", ".join(["planned", "actual", *StopKind.values])
            cause = _("“%(text)s” is not a kind of stop.") % {"text": kind.text}
            problems.append(Problem(kind.place, cause, _("Write one of: %(words)s.") % {"words": words}))
        rows.append(
            ScheduleRow(
                lab=line["lab"].text,
                kind=PURPOSES.get(_plain(kind.text)) or PURPOSES.get(_plain(remark), ""),
                planned_start=start,
                planned_end=end,
                received=received,
                dispatched=dispatched,
                omission="" if received else OMISSIONS.get(_plain(remark), ""),
                remark="" if _plain(remark) in PURPOSES else remark,
                place=line["lab"].row_place,
            )
        )
    if problems:
        raise InputError(problems)
    return rows


def _plain(text: str) -> str:
    letters = "".join(
        c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c)
    )
    return " ".join(re.findall(r"[^\W_]+", letters))


def _meaning(heading: str) -> str:
    plain = _plain(re.sub(r"\(.*\)", "", heading))
    return MEANINGS.get(plain) or MEANINGS.get(re.sub(r"^date | date$", "", plain), "")


def _lines(sheets: Sequence[Sheet]) -> list[Line]:
    tables = [table for sheet in sheets if not sheet.hidden and (table := _table(sheet))]
    if len(tables) > 1:
        raise refusal("", _("Several sheets hold a schedule."), _("Save the one that you want on its own."))
    if not tables:
        raise refusal(
            "",
            _("No schedule was found in the table."),
            _("Put one stop in each row, under the headings lab, start and end."),
        )
    return tables[0]


def _table(sheet: Sheet) -> list[Line]:
    for index, headings in enumerate(sheet.rows):
        meanings = [_meaning(cell.text) for cell in headings]
        if "lab" not in meanings or not {"start", "period", "received"} & set(meanings):
            continue
        # A second column of notes changes no date, so it is passed over like any other extra column.
        meanings = ["" if m == "remark" and m in meanings[:i] else m for i, m in enumerate(meanings)]
        for cell, meaning in zip(headings, meanings, strict=True):
            if meaning and meanings.count(meaning) > 1:
                cause = _("“%(text)s” means the same as another heading.") % {"text": cell.text}
                raise refusal(cell.place, cause, _("Rename or remove one of the two columns."))
        lines = [dict(zip(meanings, row, strict=True)) for row in sheet.rows[index + 1 :]]
        return [line for line in lines if line["lab"].text or any(line.get(d, EMPTY).text for d in DATES)]
    return []


def _own_lines(lines: list[Line], identifiers: Sequence[str]) -> list[Line]:
    named = list(dict.fromkeys(line["comparison"].text for line in lines if "comparison" in line))
    if len(set(named) - {""}) < 2:
        return lines
    wanted = {identifier.casefold() for identifier in identifiers}
    own = [name for name in named if name.casefold() in wanted]
    if len(own) != 1:
        cause = _("The table holds the schedules of several comparisons: %(names)s.")
        remedy = _("Keep only the rows of this one.")
        raise refusal("", cause % {"names": ", ".join(filter(None, named))}, remedy)
    return [line for line in lines if line["comparison"].text == own[0]]


def _ends(period: Cell) -> tuple[Cell, Cell]:
    """In “1–15 January 2020” and “25 Nov to 10 Dec 2019” the start borrows what it lacks from the end."""
    start, *rest = RANGE.split(period.text, maxsplit=1)
    if not rest:
        return period, EMPTY
    first, last = start.split(), rest[0].split()
    if len(last) == 3 and len(first) < 3 and re.fullmatch(r"\d{1,2}[a-z.]{0,2}", first[0] if first else ""):
        start = " ".join(first + last[len(first) :])
    return period._replace(text=start), period._replace(text=rest[0])
