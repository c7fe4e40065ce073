"""Figures as text for display. Nothing here is ever computed with.

Halves round away from zero, the sign is an ASCII hyphen, zero has no sign, and a missing figure is "".
Pass a value's `..._text` rather than its float, so that no digit is lost.
"""

from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import NamedTuple

Number = float | str | Decimal

EXACT = Context(prec=400, rounding=ROUND_HALF_UP)
_MOST_PLACES = 18


def _decimal(number: Number) -> Decimal:
    # The last bits of a float are noise, which would round 0.00125 down as 0.0012499999999999998.
    return Decimal(f"{number:.15g}") if isinstance(number, float) else Decimal(number)


def fixed(number: Number | None, places: int) -> str:
    """To so many decimal places; to tens for -1."""
    if number is None:
        return ""
    rounded = _decimal(number).quantize(Decimal(1).scaleb(-places), context=EXACT)
    return f"{rounded if rounded else rounded.copy_abs():f}"


def places_for(uncertainty: Number, digits: int = 2) -> int:
    """The decimal places at which the uncertainty has so many significant digits: 0.0996 gives 0.10."""
    return digits - 1 - Context(prec=digits, rounding=ROUND_HALF_UP).plus(_decimal(uncertainty)).adjusted()


def significant(number: Number | None, digits: int) -> str:
    if number is None:
        return ""
    return fixed(number, places_for(number, digits)) if _decimal(number) else "0"


def uncertainty(u: Number | None) -> str:
    """To two significant digits."""
    return significant(u, 2)


def value(number: Number | None, u: Number | None) -> str:
    """To the last place of its rounded uncertainty. With no uncertainty, text keeps its digits."""
    if number is None:
        return ""
    if u is not None and _decimal(u):
        return fixed(number, places_for(u))
    shown = Decimal(f"{number:.10g}") if isinstance(number, float) else Decimal(number)
    return fixed(shown, -int(shown.as_tuple().exponent))


def pair(number: Number | None, u: Number | None) -> tuple[str, str]:
    return value(number, u), uncertainty(u)


def _faithful(number: float | None, places: int, verdict: Callable[[Decimal], object]) -> str:
    if number is None:
        return ""
    for shown in range(places, _MOST_PLACES):
        if verdict(Decimal(text := fixed(number, shown))) == verdict(_decimal(number)):
            break
    return text


def en(number: float | None, places: int = 2) -> str:
    """With digits added until the figure agrees with its verdict: 1.004 is never "1.00"."""
    return _faithful(number, places, lambda shown: abs(shown) <= 1)


def score(number: float | None, places: int = 1) -> str:
    """z, z′ or ζ, likewise on the right side of 2 and of 3."""
    return _faithful(number, places, lambda shown: (abs(shown) <= 2, abs(shown) < 3))


def p_value(p: float | None, alpha: float = 0.05) -> str:
    if p is not None and p < min(0.001, alpha):
        return f"< {_decimal(min(0.001, alpha)):f}"
    return _faithful(p, 3, lambda shown: shown >= _decimal(alpha))


def against(number: float | None, limit: float | None, places: int = 2) -> tuple[str, str]:
    """χ² or the Birge ratio with its limit, to as many places as show which is the greater."""
    if number is not None and limit is not None:
        while number > limit and fixed(number, places) == fixed(limit, places) and places < 80:
            places += 1
    return fixed(number, places), fixed(limit, places)


def change(number: float | None, limit: float | None) -> tuple[str, str]:
    """The artefact's change with its limit, which has two significant digits or as many more as needed."""
    return against(number, limit, places_for(limit)) if limit else (uncertainty(number), uncertainty(limit))


class RelativeUnit(NamedTuple):
    factor: float  # a relative figure times this is in this unit
    symbol: str

    def of(self, figure: float | None) -> float | None:
        return None if figure is None else figure * self.factor


AS_IT_IS = RelativeUnit(1.0, "")  # for a figure in the point's unit


def relative_unit(U: float | None) -> RelativeUnit:
    """Per cent, or parts in 10⁶ or 10⁹: the largest in which this relative uncertainty is at least 0.01."""
    if not U or U >= 1e-4:
        return RelativeUnit(1e2, "%")
    return RelativeUnit(1e6, "× 10⁻⁶") if U >= 1e-8 else RelativeUnit(1e9, "× 10⁻⁹")


def percent(weight: float | None, places: int = 1) -> str:
    """A weight in per cent, without the sign."""
    return "" if weight is None else fixed(_decimal(weight).scaleb(2), places)
