"""Uncertainties stated for a whole range: a constant, a relative value, a + b·L or Q[a, b·L]."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal, InvalidOperation
from typing import Literal

from common import limits
from common.problems import TextError
from common.quantities.numbers import (
    EXPONENT,
    MANTISSA,
    Notation,
    is_asymmetric,
    normalise,
    not_a_number,
    notation_of,
    read_number,
)
from common.quantities.units import (
    Ask,
    as_decimal,
    convert,
    convertible,
    is_known,
    is_listed,
    no_answer,
    ratio_of,
    same_unit,
)
from common.sheets.cells import shorten
from common.translation import _

_NUMBER = rf"(?:10\^-?\d+|{MANTISSA}{EXPONENT}?)"
_TIMES = r" ?[x×*·⋅∙]? ?"
_LENGTH_UNIT = re.compile(
    r"[,;]? ?\(?(?:with |where |avec |con |com |mit )?\b[Ll] (?:is )?(?:in|en|em) (\S+?)\)?$"
)
_RELATIVE = re.compile(
    r" ?\(?(?:rel\.?|relative|relatif|relativ[oa]?|of (?:the )?(?:reading|value)|rdg)\)?$", re.IGNORECASE
)
_SLOPE = re.compile(rf"(?:({_NUMBER}) ?(.*?){_TIMES})?(?<![/μµ])[Ll](?: ?/ ?(?:({_NUMBER})|(\S+)))?")
_TERM = re.compile(rf"({_NUMBER}) ?(.*)")
_OUTER = re.compile(r"(Q ?|sqrt ?|√ ?)?[\[(](.*)[\])] ?([^()\[\]]*)", re.IGNORECASE)

Figure = Decimal | str | float | None


@dataclass(frozen=True, slots=True)
class Term:
    coefficient: Decimal
    of: Literal["one", "length", "value"] = "one"
    unit: str = ""  # of the term; for a length with no `per`, of the coefficient
    per: str = ""  # the unit in which L is to be put in


@dataclass(frozen=True, slots=True)
class Formula:
    text: str
    terms: tuple[Term, ...]
    quadrature: bool = False
    unit: str = ""  # written after the whole formula
    length_unit: str = ""  # from "L in mm"

    @property
    def needs_length(self) -> bool:
        return any(term.of == "length" for term in self.terms)

    @property
    def needs_value(self) -> bool:
        return any(term.of == "value" for term in self.terms)

    def at(
        self,
        *,
        length: Figure = None,
        value: Figure = None,
        unit: str = "",
        length_unit: str = "",
        ask: Ask = no_answer,
    ) -> Decimal:
        """The uncertainty in `unit`, the unit of `value` and, unless `length_unit` is given, of `length`.

        Raises `TextError` if a figure or a unit that the formula needs is missing.
        """
        parts = []
        for term in self.terms:
            if term.of == "value":
                parts.append(term.coefficient * self._needed(value, _("the measured value")))
            elif term.of == "length":
                parts.append(
                    self._slope(term, self._needed(length, _("the nominal value L")), unit, length_unit, ask)
                )
            else:
                parts.append(self._in(term.coefficient, term.unit or self.unit or unit, unit, ask))
        if self.quadrature:
            return sum((part * part for part in parts), Decimal(0)).sqrt()
        return sum(parts, Decimal(0))

    def _needed(self, figure: Figure, name: str) -> Decimal:
        try:
            if (number := Decimal(str(figure))).is_finite():
                return abs(number)
        except InvalidOperation:
            pass
        raise TextError(
            _("The formula “%(text)s” needs %(name)s, which is not known here.")
            % {"text": self.text, "name": name},
            _("Give the uncertainty as a number."),
        )

    def _in(self, number: Decimal, source: str, target: str, ask: Ask) -> Decimal:
        if source and not target:
            raise TextError(
                _("The formula “%(text)s” has units, but the results have none.") % {"text": self.text},
                _("State the unit of the results."),
            )
        return Decimal(convert(str(number), source, target, difference=True, ask=ask))

    def _slope(self, term: Term, length: Decimal, unit: str, length_unit: str, ask: Ask) -> Decimal:
        length_unit = length_unit or unit
        others = next((other.unit for other in self.terms if other.of == "one" and other.unit), "")
        ratio = ratio_of(term.unit)
        if ratio:  # 2 ppm·L, 0.2 nm/mm·L
            return self._in(term.coefficient * as_decimal(ratio.factor) * length, length_unit, unit, ask)
        if per := term.per or self.length_unit:
            number = term.coefficient * self._in(length, length_unit, per, ask)
            # In "0.5 µm + 2e-6·L, L in mm" the last term could be in either unit.
            if not (others and not term.unit and not same_unit(others, per) and term.coefficient < _SMALL):
                return self._in(number, term.unit or self.unit or others or unit, unit, ask)
        elif not term.unit:
            own = self.unit or others or unit
            if same_unit(own, length_unit) or (
                others and term.coefficient < _SMALL and convertible(length_unit, unit)
            ):
                return self._in(term.coefficient * length, length_unit, unit, ask)
        raise TextError(
            _("The formula “%(text)s” leaves the unit of L, or of its term, open.") % {"text": self.text},
            _("Write it like “(0.5 + 0.002·L) µm, L in mm” or “0.5 µm + 2e-6·L”."),
        )


# A bare coefficient this small beside a constant with a unit is a ratio of lengths, as in 0.5 µm + 2e-6·L.
# Such ratios are some parts in a million. In µm for each mm they would be 0.001 or so: this lies between.
_SMALL = Decimal("1e-4")


def parse_formula(text: str, decimal: str = "") -> Formula:
    """Raises `TextError`, a `ValueError`."""
    return read_formula(text, notation_of([text], decimal))


def read_formula(text: str, notation: Notation) -> Formula:
    body = normalise(text).lstrip("±= ") if len(text) <= limits.NUMBER_LENGTH else ""
    body = re.sub(r"^[Uu] ?= ?", "", body)
    length_unit = unit = ""
    if stated := _LENGTH_UNIT.search(body):
        body, length_unit = body[: stated.start()], stated[1]
    function = ""
    if (outer := _OUTER.fullmatch(body)) and (outer[1] or "(" not in outer[2]):
        function, body, unit = (outer[1] or "").strip().upper(), outer[2].strip(), outer[3].lstrip("x×*· ")
    if function == "Q":
        pieces = body.split(_separator(body))
        if len(pieces) != 2:
            raise _unreadable(text)
    else:
        pieces = re.split(r"(?<!\d[eE])(?<!\^)\+", body)
    if function not in ("", "Q"):
        squares = [re.fullmatch(r"\((.*)\) ?\^2|([^Ll]*?) ?\^2", piece.strip()) for piece in pieces]
        pieces = [(square[1] or square[2]) if square else "" for square in squares]
    terms = tuple(_term(piece.strip(), notation, text) for piece in pieces)
    # One term of each kind at most: a constant, a part of the length and a part of the value.
    if len(terms) > 3 or len({term.of for term in terms}) < len(terms) or not _is_unit(unit):
        raise _unreadable(text)
    if ratio := ratio_of(unit):  # (2 + 0.1·L) ppm has no single reading
        if len(terms) > 1 or terms[0].of != "one" or terms[0].unit:
            raise _unreadable(text)
        terms, unit = (Term(terms[0].coefficient * as_decimal(ratio.factor), "value"),), ""
    return Formula(text.strip(), terms, bool(function), unit, length_unit)


def _separator(terms: str) -> str:
    """A bare comma comes last, as it may be a decimal mark: Q[0,5; 2] and Q[0,5, 2]."""
    if ";" in terms:
        return ";"
    if ", " in terms:
        return ", "
    return ","


def _is_unit(text: str) -> bool:
    return not text or is_known(text) or is_listed(text)


def _term(piece: str, notation: Notation, text: str) -> Term:
    piece, relative = _RELATIVE.subn("", piece)
    # An L straight after a letter ends a unit, as in mL, unless that letter is the x of a product.
    slope = None if relative or re.search(r"[^\W\d_x][Ll]$", piece) else _SLOPE.fullmatch(piece)
    if slope:
        coefficient = Decimal(read_number(slope[1] or "1", notation))
        divisor = Decimal(read_number(slope[3] or "1", notation))
        term = Term(coefficient / (divisor or 1), "length", (slope[2] or "").strip("() "), slope[4] or "")
        top, slash, bottom = term.unit.partition("/")
        if slash and not ratio_of(term.unit):
            term = replace(term, unit=top, per=bottom)
        if divisor and _is_unit(term.unit) and _is_unit(term.per):
            return term
    elif (match := _TERM.fullmatch(piece)) and _is_unit(match[2]):
        coefficient, ratio = Decimal(read_number(match[1], notation)), ratio_of(match[2])
        if ratio:
            return Term(coefficient * as_decimal(ratio.factor), "value")
        if not (relative and match[2]):
            return Term(coefficient, "value" if relative else "one", match[2])
    raise _unreadable(text)


def _unreadable(text: str) -> TextError:
    if is_asymmetric(text):
        return not_a_number(text)
    return TextError(
        _("“%(text)s” is not a number or a formula that can be read.") % {"text": shorten(text)},
        _("Write it like 0.002, 5 ppm, 0.5 + 0.002·L or Q[0.5; 0.002·L]."),
    )
