"""Whether rows that were not read as a table seem to hold results all the same."""

import re
from collections.abc import Sequence

from common import vocabulary as v
from participants.readers.fields.measurements import has_uncertainty
from participants.readers.layout.blocks import KEYS, Line, filled, has_figures, meanings
from participants.readers.layout.evidence import is_measured_figure, measurement_in, names_a_condition
from participants.readers.layout.headings import parse_heading

# The start of a table shows what it is.
_SAMPLE = 200


def is_of_scores(text: str) -> bool:
    """A table of scores or degrees of equivalence has the shape of one of results."""
    return bool(re.search(r"\bE_?n\b|\bDoE\b", text) or v.SCORES.intersection(v.words(text)))


def seems_results(rows: Sequence[Line], title: str = "") -> bool:
    """Labelled figures, or figures with uncertainties, that are no budget, scores or conditions."""
    rows = rows[:_SAMPLE]
    data = [row for row in rows if _is_data(row)]
    if not data:
        return False
    above = [row for row in rows[: rows.index(data[0])] if not has_figures(row[:1])]
    headings = [cell.text for row in above[-3:] for cell in filled(row)]
    found = {meaning for row in above[-3:] for meaning in meanings(row)}
    wording = " ".join([title, *headings])[:2000]
    if v.BUDGET.intersection(v.words(wording)) or v.CONDITIONS_TITLE.search(v.fold(wording)):
        return False
    if is_of_scores(wording) and "value" not in found:
        return False
    if "uncertainty" in found or any(has_uncertainty(cell.text) for row in data for cell in row):
        return True
    if v.READINGS.intersection(v.words(wording)):
        return False
    figures = [heading for heading in headings if not parse_heading(heading).meaning]
    if figures and all(names_a_condition(heading) for heading in figures) and "value" not in found:
        return False
    # With no known word, it takes a name and two figures, as for a value and its uncertainty. A log of
    # readings has a count or a time where the name would be.
    named = [row for row in data if not has_figures(filled(row)[:1]) and _count_numbers(row) > 1]
    # One such row with no headings over it is a line of a title, as "Range | 0 | 25" is.
    is_headed = bool(above and named) and len(filled(above[-1])) >= len(filled(named[0]))
    return bool(found & set(KEYS)) or is_headed or len(named) > 1


def _count_numbers(cells: Line) -> int:
    return sum(measurement_in(cell) is not None for cell in cells)


def _is_data(row: Line) -> bool:
    cells = filled(row)
    if len(cells) < 2 or cells[0].text.endswith(":") or names_a_condition(cells[0].text):
        return False
    return any(map(is_measured_figure, cells[1:])) or _count_numbers(cells[1:]) > 1
