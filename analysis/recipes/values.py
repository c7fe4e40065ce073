"""Reading one value of a recipe. Each reader returns it, or raises ValueError saying what it must be."""

from collections.abc import Callable, Mapping
from decimal import Decimal, InvalidOperation
from difflib import get_close_matches
from typing import Any

from analysis.recipes.keys import KEY, Value
from common.limits import FIGURE_EXPONENT

Reader = Callable[[Any], Any]


def suggestion(word: str, known: list[str]) -> str:
    close = get_close_matches(word, known, n=1)
    listed = ", ".join(f"“{name}”" for name in known[:20]) + (" and others" if len(known) > 20 else "")
    return (f"Did you mean “{close[0]}”? " if close else "") + (f"Use one of {listed}." if known else "")


def _decimal(value: Any) -> Decimal:
    try:
        number = Decimal(str(value))
    except InvalidOperation:
        raise ValueError("It must be a number, written with a decimal point and no unit.") from None
    if not number.is_finite() or (number and abs(number.adjusted()) > FIGURE_EXPONENT):
        size = f"between 1e-{FIGURE_EXPONENT} and 1e{FIGURE_EXPONENT} in size"
        raise ValueError(f"It must be a finite number, {size}, or 0.")
    return number


def exact(value: Any) -> float | str:
    number = _decimal(value)
    return float(number) if Decimal(repr(float(number))) == number else str(number)


def number(test: Callable[[float], bool] = lambda _: True, wanted: str = "") -> Reader:
    def read(value: Any) -> float:
        result = float(_decimal(value))
        if not test(result):
            raise ValueError(f"It must be {wanted}.")
        return result

    return read


def integer(low: int, high: int) -> Reader:
    def read(value: Any) -> int:
        result = _decimal(value)
        if result != int(result) or not low <= result <= high:
            raise ValueError(f"It must be a whole number from {low} to {high}.")
        return int(result)

    return read


def text(value: Any) -> str:
    # A label such as 0.2 is easily written without its quotation marks.
    if isinstance(value, bool) or not isinstance(value, str | int | float | Decimal):
        raise ValueError("It must be text in quotation marks.")
    return str(value).strip()


def words(value: Any) -> str:
    if not text(value):
        raise ValueError("It must not be empty.")
    return text(value)


def flag(value: Any) -> bool:
    if not isinstance(value, bool):
        raise ValueError("It must be true or false, without quotation marks.")
    return value


def names(least: int) -> Reader:
    def read(value: Any) -> tuple[str, ...]:
        if not isinstance(value, list | tuple):
            raise ValueError('It must be a list in square brackets, such as ["A", "B"].')
        result = tuple(dict.fromkeys(map(words, value)))
        if len(result) < least:
            raise ValueError(f"It must list at least {'one name' if least == 1 else 'two different names'}.")
        return result

    return read


positive = number(lambda x: x > 0, "greater than 0")
not_negative = number(lambda x: x >= 0, "0 or more")
coefficient = number(lambda x: -1 < x < 1, "between −1 and 1, and neither of them")


def coefficients(value: Any) -> dict[str, float]:
    if not isinstance(value, Mapping):
        raise ValueError("It must give each laboratory its coefficient in braces, such as { Birch = 0.2 }.")
    read = {}
    for lab, each in value.items():
        try:
            read[words(lab)] = coefficient(each)
        except ValueError as error:
            raise ValueError(f"See “{lab}”. {error}") from None
    return read


_KEYS: dict[str, Reader] = {
    "relative": flag,
    "alpha": number(lambda x: 0 < x < 1, "between 0 and 1, such as 0.05"),
    "repeat_correlation": number(lambda x: 0 <= x < 1, "0 or more, and less than 1"),
    "added_uncertainty": not_negative,
    "assigned_value": exact,
    "assigned_uncertainty": not_negative,
    "reference_lab": text,
    "sigma_pt": positive,
    "replicates": integer(1000, 1_000_000),
    "seed": integer(0, 2**32 - 1),
}

FIELDS: dict[str, Reader] = {
    "artefact": text,
    "artefacts": names(2),
    "points": names(1),
    "lab": words,
    "labs": names(2),
    "reason": text,
    "shared_uncertainty": positive,
    "coefficient": coefficient,
    "correlation": coefficient,
    "correlations": coefficients,
    "value": exact,
    "parent": words,
    "u_reference": not_negative,
    "d": number(),
    "u": positive,
    "U_d": positive,
    "weight": number(lambda x: 0 <= x <= 1, "from 0 to 1"),
    "claim": words,
    "k": positive,
    "nominal": exact,
    "nominal_unit": text,
    "deviation": flag,
}


def read_key(name: str, value: Any) -> Value:
    choices = [choice.value for choice in KEY[name].choices]
    if value in choices:
        return str(value)
    if name not in _KEYS:
        raise ValueError(suggestion(str(value), choices))
    try:
        return _KEYS[name](value)
    except ValueError as error:
        raise ValueError(f"{error} It may also be “{choices[0]}”." if choices else str(error)) from None
