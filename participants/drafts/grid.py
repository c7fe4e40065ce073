"""The grid's fields, to and from rows.

A line is named by its point's id and, for a stability measurement, its series: “value-12”, “value-12r1”.
The field “k” serves every line that has none of its own, and “date-r1” does the same for a series.
"""

import json
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from django.utils.translation import gettext as _

from common.as_typed import typed_uncertainty
from common.problems import InputError, Problem, Question
from common.rows import (
    EXTRA_NAMES,
    PLAIN_COLUMNS,
    STORED,
    Row,
    cells_of,
    filled_fields,
    with_repeat_numbers,
)
from comparisons.models import Point
from participants.readers import Entry, ReadOptions, read_entries
from participants.submissions.context import PointKey, Reporting, key_of

Fields = Mapping[str, str]
CELLS = ("value", "uncertainty", "k", *EXTRA_NAMES, "date")
ANSWERS = ("k", "decimal", "date_order")
_OF_SERIES = re.compile(r"[a-z_]+-\d*r(\d+)")
# What a line's “origin” keeps by name, as no cell could give it back.
_WITHOUT_CELL = tuple(
    name for name in STORED if name not in (*PLAIN_COLUMNS, "typed_value", "typed_uncertainty")
)


@dataclass(frozen=True)
class Line:
    point: Point
    series: int = 0  # 0 for the result

    @property
    def key(self) -> str:
        return f"{self.point.pk}r{self.series}" if self.series else str(self.point.pk)

    @property
    def role(self) -> str:
        return "repeat" if self.series else "result"


@dataclass
class GridReading:
    rows: list[Row] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)  # of each row
    not_measured: set[PointKey] = field(default_factory=set)
    problems: list[Problem] = field(default_factory=list)  # `field` is the name of the form's field
    questions: list[Question] = field(default_factory=list)


def series_in(fields: Fields) -> int:
    matches = (_OF_SERIES.fullmatch(name) for name, text in fields.items() if text)
    return max((int(match[1]) for match in matches if match), default=0)


def lines_of(reporting: Reporting, series: int) -> list[Line]:
    lines = [Line(point) for point in reporting.asked["result"].values()]
    monitored = reporting.asked["repeat"].values()
    return lines + [Line(point, number) for number in range(1, series + 1) for point in monitored]


def names_of(lines: Sequence[Line]) -> set[str]:
    names = {f"{cell}-{line.key}" for line in lines for cell in (*CELLS, "skip")}
    return names | {f"date-r{line.series}" for line in lines if line.series} | set(ANSWERS)


def with_rows(reporting: Reporting, fields: Fields, rows: Sequence[Row]) -> dict[str, str]:
    """The fields, with each artefact's results or stability measurements replaced where `rows` have any."""
    replaced = {(row.role, row.artefact) for row in rows}
    found, others = dict(fields), []
    for line in lines_of(reporting, series_in(fields)):
        if (line.role, line.point.artefact.name) in replaced:
            found |= {f"{cell}-{line.key}": "" for cell in (*CELLS, "skip", "origin")}
        elif fields.get(f"value-{line.key}"):
            others.append(line)
    for line in others:  # they keep what they had from the series' date, which now goes
        if line.series and not fields.get(f"date-{line.key}"):
            found[f"date-{line.key}"] = fields.get(f"date-r{line.series}", "")
    found |= {f"date-r{number}": "" for number in range(1, series_in(fields) + 1)}
    factors = {row.k for row in rows if row.k}
    if factors and not others:
        found["k"] = factors.pop() if len(factors) == 1 else ""
    typed = _typed_uncertainties(reporting, [row for _line, row in _placed(reporting, rows)])
    for line, row in _placed(reporting, rows):
        cells = cells_of(row)
        cells["uncertainty"] = typed.get(row, row.uncertainty)
        if row.k == found.get("k"):
            cells["k"] = ""
        found |= {f"{cell}-{line.key}": cells[cell] for cell in CELLS}
        # Stored drafts hold this list, so its first five items keep their places.
        origin = [cells["value"], row.typed_value, cells["uncertainty"], row.typed_uncertainty, row.include]
        found[f"origin-{line.key}"] = json.dumps([*origin, *filled_fields(row, _WITHOUT_CELL).items()])
    return _with_series_dates(reporting, found)


def without_artefacts(reporting: Reporting, fields: Fields, artefacts: Collection[str]) -> dict[str, str]:
    lines = [line for line in lines_of(reporting, series_in(fields)) if line.point.artefact.name in artefacts]
    return {**fields, **{f"{cell}-{line.key}": "" for line in lines for cell in (*CELLS, "skip", "origin")}}


def _typed_uncertainties(reporting: Reporting, rows: Sequence[Row]) -> dict[Row, str]:
    """A formula goes back into its cell as it was typed, provided that it gives the same figure there."""
    waiting = [row for row in rows if typed_uncertainty(row)]
    options = ReadOptions(lab=reporting.lab.acronym, points=reporting.protocol)
    while waiting:
        entries = [
            Entry(
                artefact=r.artefact,
                point=r.point,
                role=r.role,
                value=r.value,
                k=r.k,
                uncertainty=typed_uncertainty(r),
            )
            for r in waiting
        ]
        try:
            again = read_entries(entries, options).rows
        except InputError as error:
            faulty = {problem.entry for problem in error.problems}
            if faulty == {None}:
                break
            waiting = [row for index, row in enumerate(waiting) if index not in faulty]
        else:
            pairs = zip(waiting, again, strict=True)
            return {row: typed_uncertainty(row) for row, read in pairs if read.uncertainty == row.uncertainty}
    return {}


def _placed(reporting: Reporting, rows: Sequence[Row]) -> Iterator[tuple[Line, Row]]:
    for row, repeat in with_repeat_numbers(rows):
        if point := reporting.asked[row.role].get((row.artefact, row.point)):
            yield Line(point, repeat), row


def _with_series_dates(reporting: Reporting, fields: dict[str, str]) -> dict[str, str]:
    for number in range(1, series_in(fields) + 1):
        keys = [Line(point, number).key for point in reporting.asked["repeat"].values()]
        dates = {fields.get(f"date-{key}", "") for key in keys if fields.get(f"value-{key}")}
        if len(dates) == 1:
            fields |= {f"date-{key}": "" for key in keys} | {f"date-r{number}": dates.pop()}
    return fields


def read_grid(reporting: Reporting, fields: Fields) -> GridReading:
    """Gives the rows of the sound lines, and the problems of the others."""
    reading, lines = GridReading(), []
    for line in lines_of(reporting, series_in(fields)):
        value, uncertainty, skip = (
            fields.get(f"{cell}-{line.key}") for cell in ("value", "uncertainty", "skip")
        )
        if skip and value:
            cause = _("This point has a value and is also marked as not measured.")
            reading.problems.append(_on(line, Problem("", cause, _("Remove one or the other."))))
        elif skip:
            reading.not_measured.add(key_of(line.point))
        elif value or uncertainty:
            lines.append(line)
    try:
        _read_lines(reporting, fields, lines, reading)
    except InputError as error:
        reading.questions = [question for question in error.questions if question.option in ANSWERS]
        for problem in error.problems:
            reading.problems.append(problem if problem.entry is None else _on(lines[problem.entry], problem))
        faulty = {problem.entry for problem in error.problems}
        try:
            _read_lines(reporting, fields, [each for i, each in enumerate(lines) if i not in faulty], reading)
        except InputError:  # the fault lies with no one line
            reading.rows = []
    reading.problems = list(dict.fromkeys(reading.problems))
    return reading


def _read_lines(reporting: Reporting, fields: Fields, lines: Sequence[Line], reading: GridReading) -> None:
    options = ReadOptions(
        lab=reporting.lab.acronym,
        points=reporting.protocol,
        k=fields.get("k", ""),
        decimal=fields.get("decimal", ""),
        date_order=fields.get("date_order", ""),
    )
    rows = read_entries([_entry(line, fields) for line in lines], options).rows
    _pair(rows, lines, fields, reading)


def _entry(line: Line, fields: Fields) -> Entry:
    cells: dict[str, Any] = {cell: fields.get(f"{cell}-{line.key}", "") for cell in CELLS}
    cells["date"] = cells["date"] or fields.get(f"date-r{line.series}", "")
    return Entry(artefact=line.point.artefact.name, point=line.point.label, role=line.role, **cells)


def _pair(rows: Sequence[Row], lines: Sequence[Line], fields: Fields, reading: GridReading) -> None:
    """Rows come in the order of their lines; a line that says “N/A” or the like gives none."""
    waiting = list(reversed(rows))
    for line in lines:
        row = waiting[-1] if waiting else None
        if row and (row.role, row.artefact, row.point) == (line.role, *key_of(line.point)):
            reading.rows.append(_as_first_typed(waiting.pop(), line, fields))
            reading.lines.append(line)
        elif not line.series:
            reading.not_measured.add(key_of(line.point))


def _as_first_typed(row: Row, line: Line, fields: Fields) -> Row:
    """A figure that came from a file or an earlier revision keeps its first wording until it is edited."""
    origin = fields.get(f"origin-{line.key}")
    if not origin:
        return row
    value, typed_value, uncertainty, typed_uncertainty, include, *named = json.loads(origin)
    if (value, uncertainty) == (row.typed_value, row.typed_uncertainty):
        row = replace(row, typed_value=typed_value, typed_uncertainty=typed_uncertainty, **dict(named))
    return replace(row, include=include)


def _on(line: Line, problem: Problem) -> Problem:
    """A question is about the whole grid, so it is asked once."""
    if problem.question and problem.question.option == "k":
        return Problem("", _("The coverage factor k is not stated."), _("Give it above the grid."), field="k")
    place = f"{line.point.artefact}, {line.point}"
    if line.series:
        place = _("%(point)s (stability)") % {"point": place}
    cell = problem.field if problem.field in CELLS else "value"
    return replace(problem, place=place, field=f"{cell}-{line.key}")


def one_uncertainty_for(lines: Collection[Line], fields: Fields, text: str) -> dict[str, str]:
    """One uncertainty or formula for each of the lines that is measured."""
    return {f"uncertainty-{line.key}": text for line in lines if not fields.get(f"skip-{line.key}")}
