"""Titles and remarks that may change what a table's figures mean, in ways that the reader does not follow."""

import re
from collections.abc import Mapping, Sequence

from common import vocabulary as v
from common.quantities.units import convertible, is_known, same_unit
from common.sheets.cells import shorten
from common.translation import _
from participants.readers.layout.blocks import Line, filled
from participants.readers.layout.columns import Column
from participants.readers.layout.doubts import Doubts
from participants.readers.layout.lines import Lines
from participants.readers.layout.remarks import read_remarks

# With no number before it, which would make it part of a figure.
_SCALE = re.compile(r"(?<![\d.,])(?<![\d.,] )(?<![^\W\d])[x×] ?10(?: ?\^|[-−⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹])")
_OF_STABILITY = re.compile(
    r"\b(?:stabilit\w+|estabilidade?|repeat(?:ed)? measurements?|wiederholungsmessung\w*)\b"
)


def check_remarks(
    title: Sequence[Line], lines: Lines, chosen: Mapping[str, Column], is_first: bool, doubts: Doubts
) -> None:
    """`is_first` says that the title is also the sheet's, which may name the measurand in any words."""
    if not lines.results:
        return
    last = lines.results[-1][0].row
    for row in (*title, *lines.remarks):
        cells = filled(row)
        text = " ".join(cell.text for cell in cells)[:500]
        is_inside = lines.results[0][0].row < row[0].row < last
        heads_a_part = is_inside or (not is_first and bool(title) and row is title[-1])
        if _rescales(row, text, chosen, lines) or (
            heads_a_part and _sets_apart(row, text, chosen, is_inside)
        ):
            cause = _("“%(text)s” may change what the figures of this table mean.") % {"text": shorten(text)}
            remedy = _("Say it in the headings or in a column, or say that it is to be left out.")
            doubts.about_cell(cells[0], cause, remedy)


def _rescales(row: Line, text: str, chosen: Mapping[str, Column], lines: Lines) -> bool:
    """ "Values × 10⁻³" or "Relative uncertainties", where neither a heading nor a unit says so too."""
    words = set(v.words(text))
    is_relative = bool(words & v.RELATIVE and words & v.UNCERTAINTY) and not words & v.CONDITIONS
    if not is_relative and not _SCALE.search(text):
        return False
    if read_remarks([row]).unit("value", "uncertainty").strip("x× ").startswith(("10", "%", "ppm")):
        return False
    if not is_relative:
        return not any("10" in column.heading.unit for column in chosen.values())
    column = chosen.get("uncertainty")
    if column is None or column.heading.unit or column.heading.relative or "uncertainty_unit" in chosen:
        return False
    return lines.results[0][column.index].text[-1:].isdigit()


def _sets_apart(row: Line, text: str, chosen: Mapping[str, Column], is_inside: bool) -> bool:
    """Whether it puts the rows beneath it in another unit or role than the table's."""
    plain = v.fold(text)
    if v.WITHDRAWN.search(plain) and not {"include", "exclude"} & set(chosen):
        return True
    if _OF_STABILITY.search(plain) and "role" not in chosen:
        return True
    headed = [column.heading.unit for column in chosen.values() if is_known(column.heading.unit)]
    return is_inside and any(
        any(convertible(unit, other) for other in headed)
        and not any(same_unit(unit, other) for other in headed)
        for unit, _text, _cell in read_remarks([row]).unit_texts
    )
