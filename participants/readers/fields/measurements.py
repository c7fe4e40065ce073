"""One cell that holds a value, perhaps with its uncertainty and unit: (10.002 ± 0.003) mm, 1.2345(12)."""

import re
from decimal import Decimal
from typing import NamedTuple

from common import limits
from common.quantities.angles import read_angle
from common.quantities.numbers import (
    EXPONENT,
    MANTISSA,
    NUMBER,
    Notation,
    as_text,
    exponent_of,
    is_asymmetric,
    normalise,
    not_a_number,
    read_number,
    shift,
)
from common.quantities.units import is_known
from participants.readers.layout.headings import COVERAGE

_PLUS_MINUS = re.compile(r" ?(?:±|\+ ?/ ?-|\+-) ?")
_BRACKETED = re.compile(rf"\((.*±.*)\)({EXPONENT})? ?(.*)")
_CONCISE = re.compile(rf"([+-]? ?{MANTISSA}) ?\(({MANTISSA})\)({EXPONENT})? ?(.*)")
_STARTS_AS_NUMBER = re.compile(r"['(±]? ?[-+−–]? ?[.,]?\d")
# What may pass for a unit that is not known, such as “Shore A”: a word or two, and not a remark.
_WORD = re.compile(r"(?:[^\W\d_]|[%°])[\w%°/·^. -]{0,20}")


class Measurement(NamedTuple):
    value: str
    unit: str = ""
    uncertainty: str = ""
    uncertainty_unit: str = ""
    k: str = ""


def looks_numeric(text: str) -> bool:
    return bool(_STARTS_AS_NUMBER.match(text))


def has_uncertainty(text: str) -> bool:
    text = normalise(text[: limits.NUMBER_LENGTH])
    return looks_numeric(text) and bool(_PLUS_MINUS.search(text, 1) or _CONCISE.match(text))


def split_coverage(text: str) -> tuple[str, str]:
    """ "0.002 (k=2)" to "0.002" and "2"."""
    match = COVERAGE.search(text) if "=" in text else None
    if not match or text[match.end() :].strip(" )]"):
        return text, ""
    return text[: match.start()].rstrip(" ,;(["), match[1].replace(",", ".")


def read_quantity(text: str, notation: Notation) -> tuple[str, str]:
    """A number and the unit after it, if there is one."""
    if len(text) > limits.NUMBER_LENGTH:
        raise not_a_number(text)
    if not text.lstrip("-").replace(".", "", 1).isdigit() and (angle := read_angle(text)):
        return angle
    plain = text if text.isascii() and " " not in text else normalise(text)
    match = NUMBER.match(plain)
    rest = plain[match.end() :] if match else ""
    unit = rest.strip()
    # A unit that is not known must stand apart, or 1O.5 would be one of something.
    if (
        match
        and unit
        and not unit[0].isdigit()
        and (is_known(unit) or (rest[0] == " " and _WORD.fullmatch(unit) and not is_asymmetric(plain)))
    ):
        return read_number(match[0], notation), unit
    return read_number(text, notation), ""


def read_measurement(text: str, notation: Notation) -> Measurement:
    if text.replace(".", "", 1).isdigit() or len(text) > limits.NUMBER_LENGTH:
        return Measurement(read_number(text, notation))
    plain, k = split_coverage(_PLUS_MINUS.sub("±", normalise(text)))
    if concise := _CONCISE.fullmatch(plain):
        value, digits = read_number(concise[1], notation), read_number(concise[2], notation)
        if "." not in digits:  # in units of the value's last place
            digits = as_text(shift(Decimal(digits), int(Decimal(value).as_tuple().exponent)))
        return _scaled(value, digits, concise[3], concise[4], k, text)
    bracketed = _BRACKETED.fullmatch(plain)
    first, sign, second = (bracketed[1] if bracketed else plain).partition("±")
    if not sign:
        return Measurement(*read_quantity(plain if k else text, notation), k=k)
    if not first.strip() or not second.strip():
        raise not_a_number(text)
    value, unit = read_quantity(first.strip(), notation)
    uncertainty, own_unit = read_quantity(second.strip(), notation)
    if bracketed and not unit and not own_unit:
        return _scaled(value, uncertainty, bracketed[2], bracketed[3], k, text)
    if bracketed and (bracketed[2] or bracketed[3]):
        raise not_a_number(text)
    return Measurement(value, unit, uncertainty, own_unit, k)


def _scaled(value: str, uncertainty: str, exponent: str | None, unit: str, k: str, text: str) -> Measurement:
    power = exponent_of(exponent or "")
    if abs(power) > limits.EXPONENT or (unit and not is_known(unit) and not _WORD.fullmatch(unit)):
        raise not_a_number(text)
    if power:
        value, uncertainty = (as_text(shift(Decimal(number), power)) for number in (value, uncertainty))
    return Measurement(value, unit, uncertainty, unit, k)
