"""Figures that were worked out or converted: what the laboratory typed, and the figure rounded beside it."""

import re
from collections.abc import Iterable
from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache

from common.problems import TextError
from common.quantities.numbers import EITHER, NUMBER, Notation, as_text, normalise, read_number
from common.quantities.units import EXACT, same_unit
from common.rows import AS_TYPED, Row

# No laboratory states an uncertainty to more digits than this, so a longer one was worked out.
_MOST_STATED_DIGITS = 6
# One more than the two that an uncertainty is given to, so that nothing of note is rounded away.
_SHOWN_DIGITS = 3
_AROUND = re.compile(r"^['± ]*(?:\+/-)? ?|[ ,;]*[(\[]?\b[kK] ?[=≈:] ?[\d.,]+[)\]]?$")
_WHERE = re.compile(r"[,;] ?[Ll] (?:in|en|em) .*")


def typed_uncertainty(row: Row) -> str:
    """Such as "5 ppm", "Q[20 nm, 0.2e-6·L]" or "20 nm". Empty if the stored figure is the one typed."""
    typed = row.worded_uncertainty or row.typed_uncertainty
    if not row.uncertainty or typed in ("", row.uncertainty):
        return ""
    return _unless_plain(typed, row.unit)


def typed_value(row: Row) -> str:
    """Such as "0.52 µm" at a point in mm, or "30°00′01.2″". Empty if the stored figure is the one typed."""
    if row.worded_value:
        return _unless_plain(row.worded_value, row.unit)
    if row.typed_value in ("", row.value):
        return ""
    # With its uncertainty in the cell, as in 1.2345(12), the value is there unless it was converted.
    first = NUMBER.search(normalise(row.typed_value))
    if first and re.search(r"±|\+/?-|\d ?\(\d", normalise(row.typed_value)) and _is(first[0], row.value):
        return ""
    return _unless_plain(row.typed_value, row.unit)


@lru_cache(maxsize=1024)
def _unless_plain(typed: str, unit: str) -> str:
    """Release 1.0.0 kept no unit with a number typed under one, and such a bare number tells nothing."""
    text = _AROUND.sub("", typed)
    plain = normalise(text)
    number = NUMBER.match(plain)
    rest = plain[number.end() :].strip() if number else plain
    return "" if number and (not rest or same_unit(rest, unit)) else text


def _is(text: str, number: str) -> bool:
    """Whether they have the same digits, whatever the decimal mark and the power of ten."""
    try:
        readings = {Decimal(read_number(text, notation)) for notation in (EITHER, Notation("", ".,"))}
    except TextError:
        return False
    return Decimal(number) in readings


def with_unit(typed: str, unit: str) -> str:
    """The wording of a cell, with the unit that only its column gave, so that it can stand alone."""
    text = _AROUND.sub("", typed)
    formula = _WHERE.sub("", text)
    left = NUMBER.sub("", normalise(formula))
    if not text or not unit or re.sub(r"sqrt|[QLlx×*·⋅√^()[\]±+/,; -]", "", left):
        return typed  # it has a unit of its own
    where = text.removeprefix(formula)
    if re.search("[Ll]", left) and not formula.endswith(("]", ")")):
        formula = f"({formula})"
    return f"{formula} {unit}{where}"


def rounded_uncertainty(uncertainty: str, *, is_typed: bool = True) -> str:
    """For showing. It keeps the digits of a figure that was typed as it stands."""
    digits = len(Decimal(uncertainty).as_tuple().digits) if uncertainty else 0
    if digits <= (_MOST_STATED_DIGITS if is_typed else _SHOWN_DIGITS):
        return uncertainty
    return _to_place(uncertainty, Decimal(uncertainty).adjusted() - _SHOWN_DIGITS + 1)


def rounded_value(value: str, uncertainty: str, *, is_typed: bool = True) -> str:
    """A converted value ends where its rounded uncertainty does."""
    if is_typed or not uncertainty:
        return value
    return _to_place(value, Decimal(uncertainty).adjusted() - _SHOWN_DIGITS + 1)


def _to_place(text: str, place: int) -> str:
    """Places before the decimal mark are kept, as a zero there would pass for a digit."""
    number, place = Decimal(text), min(place, 0)
    if int(number.as_tuple().exponent) >= place:
        return text
    return as_text(number.quantize(Decimal(1).scaleb(place), ROUND_HALF_UP, EXACT))


def shown_value(row: Row) -> str:
    return rounded_value(row.value, row.uncertainty, is_typed=not typed_value(row))


def shown_uncertainty(row: Row) -> str:
    return rounded_uncertainty(row.uncertainty, is_typed=not typed_uncertainty(row))


def with_typed_forms(figures: str, row: Row) -> str:
    """ "4.02 ± 0.0000201 V [5 ppm]", for a list of changes."""
    typed = "; ".join(filter(None, (typed_value(row), typed_uncertainty(row))))
    return f"{figures} [{typed}]" if typed else figures


def typed_forms(row: Row) -> dict[str, str]:
    """By field, those that say more than the stored figures do."""
    forms = {"typed_value": typed_value(row), "typed_uncertainty": typed_uncertainty(row)}
    return {name: text for name, text in forms.items() if text}


def keeping_typed(rows: Iterable[Row], earlier: Iterable[Row]) -> list[Row]:
    """A template or a table gives back worked-out figures in full. Sent again, they keep their wording."""

    def key(row: Row) -> tuple[str, ...]:
        return row.role, row.artefact, row.point, row.value, row.uncertainty

    worked_out = {key(row): row for row in earlier if typed_forms(row)}
    kept = []
    for row in rows:
        if (first := worked_out.get(key(row))) and not typed_forms(row):
            row = replace(row, **{name: getattr(first, name) for name in AS_TYPED})
        kept.append(row)
    return kept
