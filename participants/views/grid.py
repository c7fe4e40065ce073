"""The grid in which results are typed or pasted."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from django.http import HttpRequest, HttpResponse
from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from common.as_typed import shown_uncertainty, typed_uncertainty
from common.rows import EXTRAS
from comparisons.models import Artefact
from participants.drafts.grid import CELLS, Fields, Line, lines_of, names_of, one_uncertainty_for, series_in
from participants.drafts.state import DraftState
from participants.submissions.context import Reporting
from participants.submissions.warnings import slips_in
from participants.views.editing import Editing, tidy
from participants.views.scoping import enters_results, whole_number

MOST_SERIES = 50  # that can be added in the grid; a file can bring more


@dataclass(frozen=True)
class ShownLine:
    line: Line
    cells: list[tuple[str, str, bool]]  # column, text, whether it is at fault
    skipped: bool
    note: str


@dataclass(frozen=True)
class Section:
    artefact: Artefact
    series: int
    lines: list[ShownLine]


@enters_results
def enter_results(request: HttpRequest, reporting: Reporting) -> HttpResponse:
    state, action = DraftState.of(reporting), request.POST.get("action")
    shown = whole_number(request.POST.get("series")) or 0
    if action == "add-series":
        shown += 1
    least = 0 if reporting.asked["result"] else 1  # a laboratory that only monitors has no other lines
    series = max(series_in(state.fields), min(shown, MOST_SERIES), least)
    lines = lines_of(reporting, series)
    editing = Editing(request, state, names_of(lines))
    editing.save(_fill(request, lines) if action == "fill" else None)
    notes, invalid = _notes(editing.state)
    if editing.is_by_script:
        return editing.answer(notes, invalid)
    fields = editing.fields
    used = {cell: any(fields.get(f"{cell}-{line.key}") for line in lines) for cell in CELLS}
    return editing.onward() or editing.page(
        "participants/grid.html",
        _labels(lines) if editing.conflicts else {},
        sections=_sections(lines, fields, notes, invalid),
        used=used,
        extras=[(extra, used[extra.name]) for extra in EXTRAS],
        series=series,
        series_dates=[(number, fields.get(f"date-r{number}", "")) for number in range(1, series + 1)],
        may_add_series=reporting.asked["repeat"] and series < MOST_SERIES,
        general_note=notes.get("note-general", ""),
        invalid=invalid,
    )


def _fill(request: HttpRequest, lines: Sequence[Line]) -> dict[str, str]:
    keys, text = [line.key for line in lines], tidy(request.POST.get("fill", ""))
    ends = [keys.index(key) for end in ("first", "last") if (key := request.POST.get(end, "")) in keys]
    if len(ends) < 2 or not text:
        return {}
    return one_uncertainty_for(lines[min(ends) : max(ends) + 1], request.POST.dict(), text)


def _notes(state: DraftState) -> tuple[dict[str, SafeString], set[str]]:
    """What to say beside each line, by the id of its element, and the fields at fault."""
    grid, said = state.grid, defaultdict(list)
    for problem in grid.problems:
        key = problem.field.partition("-")[2] or "general"
        said[key].append(("problem", _("Error:"), f"{problem.cause} {problem.remedy}"))
    for slip in slips_in(state.reporting, grid.rows):
        if slip.row is not None:
            said[grid.lines[slip.row].key].append(("warning", _("Check:"), slip.message))
    for line, row in zip(grid.lines, grid.rows, strict=True):
        if typed := typed_uncertainty(row):  # in full, as a formula can be longer than its cell
            said[line.key].insert(0, ("figure", "", f"{typed} = {shown_uncertainty(row)} {row.unit}"))
    notes = {
        f"note-{key}": format_html_join("", '<div class="entry-{}"><b>{}</b> {}</div>', parts)
        for key, parts in said.items()
    }
    return notes, {problem.field for problem in grid.problems} | {each.option for each in grid.questions}


def _sections(
    lines: Sequence[Line], fields: Fields, notes: dict[str, SafeString], invalid: set[str]
) -> list[Section]:
    sections: dict[tuple[int, int], Section] = {}
    for line in lines:
        key, artefact = line.key, line.point.artefact
        cells = [(cell, fields.get(f"{cell}-{key}", ""), f"{cell}-{key}" in invalid) for cell in CELLS]
        section = sections.setdefault((line.series, artefact.pk), Section(artefact, line.series, []))
        section.lines.append(
            ShownLine(line, cells, bool(fields.get(f"skip-{key}")), notes.get(f"note-{key}", ""))
        )
    return list(sections.values())


def _labels(lines: Sequence[Line]) -> dict[str, str]:
    columns = {
        "value": _("Value"),
        "uncertainty": _("Uncertainty"),
        "k": "k",
        **{extra.name: extra.label() for extra in EXTRAS},
        "date": _("Date"),
        "skip": _("Not measured"),
    }
    labels = {"k": _("Coverage factor k"), "decimal": _("Decimal mark"), "date_order": _("Order of dates")}
    for line in lines:
        labels[f"date-r{line.series}"] = _("Date")
        for cell, column in columns.items():
            labels[f"{cell}-{line.key}"] = f"{line.point.artefact}, {line.point}: {column}"
    return labels
