"""Columns that are not read, searched for results and for whatever qualifies a result."""

import re
from collections.abc import Sequence
from decimal import Decimal

from common import vocabulary as v
from common.quantities.units import convertible, is_known, same_unit
from common.sheets.cells import Cell, shorten
from common.translation import _
from participants.readers.fields.censored import is_not_detected, limit_in, marks_a_limit
from participants.readers.fields.measurements import has_uncertainty
from participants.readers.layout.blocks import Line
from participants.readers.layout.columns import Column
from participants.readers.layout.doubts import IGNORE, Doubts
from participants.readers.layout.evidence import counts_rows, is_measured_figure, names_a_condition, number_in
from participants.readers.layout.headings import COVERAGE
from participants.readers.layout.remarks import plain_factor, read_remarks
from participants.readers.layout.summaries import Peers, kind_of

_POWER_OF_TEN = re.compile(r"[x×*·]? ?(?:10 ?(?:\^|\*\*)\(?[-+−]?\d+\)?|10[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)|[eE][-+−]?\d+")
_NEUTRAL_MARKS = ("=", "±", "+/-", "+-", "+")


def account_for(unused: Sequence[Column], used: Sequence[Column], rows: list[Line], doubts: Doubts) -> None:
    """Moves a sign such as "<" to its value, drops the rows that are to go, and asks about the rest."""
    values = [column for column in used if column.heading.meaning in ("value", "deviation")]
    if not values:
        return
    for column in unused:
        cells = [row[column.index] for row in rows if row[column.index].text]
        if column.mapped or not cells:
            continue
        # A sign stands before its figure, and a remark after it.
        value = min(values, key=lambda each: abs(each.index - column.index - 0.5))
        if cause := _doubt_of(column, cells, value, unused, used, rows):
            remedy = _("Say what each column holds, correct the table, or say that it is to be left out.")
            doubts.about_column(column.cell, cause % {"name": column.name}, remedy, readable=False)
            continue
        _check_gaps(column, value, used, rows, doubts)
        is_flag = _is_flag(column, value)
        # Most columns repeat a few texts, so each is looked at once.
        telling = {text for text in {cell.text for cell in cells} if is_flag or _may_qualify(text)}
        rows[:] = [
            row
            for row in rows
            if row[column.index].text not in telling or _stays(row, column, value, used, doubts)
        ]


def _doubt_of(
    column: Column,
    cells: list[Cell],
    value: Column,
    unused: Sequence[Column],
    used: Sequence[Column],
    rows: list[Line],
) -> str:
    words, sample = set(v.words(column.cell.text)), cells[:200]  # the first cells show what a column holds
    texts = {cell.text for cell in sample}
    is_scale = (words and words <= v.SCALE) or all(_POWER_OF_TEN.fullmatch(text) for text in texts)
    if is_scale and not column.heading.meaning:
        return _("Column %(name)s seems to hold a power of ten or a factor that belongs to the figures.")
    minus = texts & set("-−–")
    if minus and ("+" in texts or words & v.SIGN or (not words and column.index + 1 == value.index)):
        return _("Column %(name)s seems to hold the signs of the values.")
    # A column that was recognised, such as a second uncertainty, was weighed when the columns were chosen.
    if column.heading.meaning not in ("", "aside") or _is_known_otherwise(column, words):
        return ""
    has_numbers = any(number_in(cell) is not None for cell in sample)
    if has_numbers and (any(map(has_uncertainty, texts)) or _rivals_value(column, value, unused, rows)):
        return _("Column %(name)s seems to hold results too.")
    is_inside = min(each.index for each in used) < column.index < max(each.index for each in used)
    if (
        not column.cell.text
        and is_inside
        and not counts_rows(sample)
        and any(map(is_measured_figure, sample))
    ):
        return _("Column %(name)s holds figures, but has no heading.")
    return ""


def _check_gaps(
    column: Column, value: Column, used: Sequence[Column], rows: list[Line], doubts: Doubts
) -> None:
    """Of two columns for one figure, a row may fill only the one that is not read."""
    meaning = column.heading.meaning
    if meaning == "uncertainty" and not column.heading.of:
        read = next((c for c in used if c.heading.meaning == meaning and c.group == column.group), None)
    elif meaning in ("value", "deviation") or limit_in(column.cell.text):
        read = value
    else:
        return
    if read is None:
        return
    for row in rows:
        if row[read.index].text or not (number := number_in(row[column.index])):
            continue
        # A formula for the deviation gives minus the nominal value at a point that was not measured.
        is_formula = read is value and any(number_in(cell) == -number for cell in row)
        if not is_formula and (read is value or not v.is_missing(row[value.index].text)):
            cause = _("Column %(name)s has a figure where column %(used)s, which is read, has none.")
            remedy = _("Fill in that column, or say that this figure is to be left out.")
            doubts.about_cell(row[column.index], cause % {"name": column.name, "used": read.name}, remedy)


def _is_known_otherwise(column: Column, words: set[str]) -> bool:
    text = column.cell.text
    return bool(words & (v.REFERENCE | v.DERIVED) or kind_of(text) or names_a_condition(text))


def _rivals_value(column: Column, value: Column, unused: Sequence[Column], rows: list[Line]) -> bool:
    """ "Result 2" beside "Result", unless that is the mean of such columns."""
    own = set(v.words(value.cell.text))
    shared = own & (v.VALUE | v.DEVIATION)
    if own & v.CONCLUSIVE or not shared.intersection(v.words(column.cell.text)):
        return False
    alike = [each.index for each in unused if shared.intersection(v.words(each.cell.text))]
    measured = [row for row in rows[:50] if number_in(row[value.index]) is not None]
    return not all(Peers([row[i] for i in alike]).give("mean", row[value.index]) for row in measured)


def _is_flag(column: Column, value: Column) -> bool:
    """Whether whatever the column holds is about the value."""
    text = column.cell.text
    if not text:
        return column.index + 1 == value.index and column.index > 0
    return bool(v.FLAG.intersection(v.words(text))) or (marks_a_limit(text) and not text.isalpha())


def _may_qualify(text: str) -> bool:
    """A figure of its own does not, and most cells are one."""
    return not re.fullmatch(r"[-+\d.,:/eE ]+", text)


def _stays(row: Line, column: Column, value: Column, used: Sequence[Column], doubts: Doubts) -> bool:
    cell, figure = row[column.index], row[value.index]
    if sign := _sign_of_limit(cell, column, figure):
        if not limit_in(figure.text):
            row[value.index] = figure._replace(text=sign, kind="text")
        return True
    if v.is_missing(figure.text):
        return True
    if v.WITHDRAWN.search(v.fold(cell.text[:200])):
        cause = _("The remark “%(text)s” may mean that this result does not count.")
        remedy = _("Say whether it is to be read, or give “no” in a column “include”.")
        return doubts.about_row(row, cause % {"text": shorten(cell.text)}, remedy) != IGNORE
    if _contradicts(cell, row, value, used) or (_is_flag(column, value) and _is_mark(cell.text)):
        cause = _("“%(text)s” may change what the figures in this row mean.") % {"text": shorten(cell.text)}
        doubts.about_cell(cell, cause, _("Put it with the figures, or say that it is to be left out."))
    return True


def _sign_of_limit(cell: Cell, column: Column, figure: Cell) -> str:
    """The value's text with the limit that `cell` states, or ""."""
    heading, limit = column.cell.text, limit_in(cell.text)
    is_missing = v.is_missing(figure.text)
    is_ticked = v.fold(cell.text) in v.YES | {"x"} and (
        marks_a_limit(heading) or bool(v.CENSORED.intersection(v.words(heading)))
    )
    if is_ticked or marks_a_limit(cell.text):
        return f"{limit.side if limit else '<'} {'' if is_missing else figure.text}".strip()
    if not limit or v.DERIVED.intersection(v.words(heading)):
        return ""
    return cell.text if is_missing or number_in(figure) == number_in(Cell(limit.bound)) else ""


def _is_mark(text: str) -> bool:
    if text in _NEUTRAL_MARKS or v.fold(text) in v.NO or v.fold(text) in v.SOUND:
        return False
    return is_not_detected(text) or (not v.is_missing(text) and _may_qualify(text))


def _contradicts(cell: Cell, row: Line, value: Column, used: Sequence[Column]) -> bool:
    """Whether a remark states another coverage factor or unit than the row's own."""
    if " " not in cell.text and not COVERAGE.search(cell.text):
        return False
    own = {c.heading.meaning: c for c in used if c.group in (None, value.group)}
    remarks = read_remarks([[cell]])
    factors = set(remarks.k) or ({"1"} if remarks.standard else set())
    k = own["uncertainty"].heading.k if "uncertainty" in own else value.heading.k
    if "k" in own:
        k = row[own["k"].index].text or k
    if factors and factors != {plain_factor(k)} and number_in(Cell(k or "0")) != Decimal(min(factors)):
        return True
    unit = (row[own["unit"].index].text if "unit" in own else "") or value.heading.unit
    # "Reported in mg" is about the figures, and "Balance (mg)" is not.
    said = [*remarks.units["value"], *remarks.units["uncertainty"]]
    said += [
        other for other in remarks.units[""] if re.search(rf"\b(?:in|en|em) {re.escape(other)}", cell.text)
    ]
    if "uncertainty" in own and own["uncertainty"].heading.unit:
        said = [other for other in said if not same_unit(other, own["uncertainty"].heading.unit)]
    return is_known(unit) and any(convertible(other, unit) and not same_unit(other, unit) for other in said)
