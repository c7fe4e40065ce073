"""A file of results to rows."""

from dataclasses import dataclass, replace

from .cells import column_letter
from .entries import Entry, read_entries
from .files import read_cells
from .options import Reading, ReadOptions
from .problems import Choice, InputError

FIELDS = ("artefact", "point", "value", "uncertainty", "k", "unit", "date", "dof", "role")


def read_results(data: bytes, *, name: str, options: ReadOptions = ReadOptions()) -> Reading:  # noqa: B008
    """Raises `InputError` with every problem found."""
    header, *body = read_cells(data, name=name, encoding=options.encoding)[0].rows
    rows, problems = [], []
    for cells in body:
        line = {heading.text.lower(): cell.text for heading, cell in zip(header, cells, strict=True)}
        entry = Entry(**{key: line.get(key, "") for key in FIELDS}, not_measured=False)
        place = cells[0].row_place
        try:
            for row in read_entries([entry], options).rows:
                lab, include = line.get("lab", options.lab), line.get("include") != "no"
                rows.append(replace(row, lab=lab, include=include, place=place))
        except InputError as error:
            problems += [replace(problem, place=place) for problem in error.problems]
    if problems:
        raise InputError(problems)
    return Reading(rows)


@dataclass(frozen=True, slots=True)
class Preview:
    sheets: list[str]
    sheet: str
    rows: list[tuple[int, list[str]]]  # row number and texts
    header_row: int | None
    columns: dict[str, str]  # column letter -> guessed meaning, or "ignore"


def column_meanings() -> list[Choice]:
    """What a column can be mapped to."""
    return [Choice(name, name) for name in ("ignore", "lab", *FIELDS)]


def preview(data: bytes, *, name: str, options: ReadOptions = ReadOptions()) -> Preview:  # noqa: B008
    sheet = read_cells(data, name=name, encoding=options.encoding)[0]
    rows = [(row[0].row, [cell.text for cell in row]) for row in sheet.rows[:15]]
    columns = {
        column_letter(c.column): c.text if c.text in ("lab", *FIELDS) else "ignore" for c in sheet.rows[0]
    }
    return Preview([sheet.name], sheet.name, rows, rows[0][0], columns)
