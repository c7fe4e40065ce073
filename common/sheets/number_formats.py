"""What a cell's number format says of its figure: a unit, a scale, trailing zeros or a sign of a limit."""

import operator
import re
from functools import lru_cache
from typing import NamedTuple

from common.quantities.units import is_known

_TOKEN = re.compile(r'"[^"]*"?|\\.?|\[[^]]*\]|[_*].?|(?i:general)|[Ee][+-][0#?]+|.', re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *([+-]?\d*\.?\d+(?:[Ee][+-]?\d+)?)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_LONGEST = 255  # Excel's own limit on a format
# Written after a number that the format has divided by a thousand or a million, they stand for the rest.
_MULTIPLES = {"k": -3, "M": -6, "G": -9}


class Shown(NamedTuple):
    places: int = 0  # decimal places that are always written
    power: int = 0  # of ten, by which the stored number is multiplied
    before: str = ""  # the < or > of a limit
    after: str = ""  # a unit, a power of ten or a coverage factor
    instead: str = ""  # words that take the number's place, such as “n/a” or “<0.5”
    is_disguised: bool = False  # the digits on the screen mean another number, and which is not certain


class _Section(NamedTuple):
    shown: Shown
    condition: tuple[str, float] | None
    has_minus: bool


def shown_for(value: float, number_format: str) -> Shown:
    sections = _sections(number_format[:_LONGEST])
    section = _section_for(value, sections)
    if section.has_minus and value > 0:
        return Shown(is_disguised=True)
    return section.shown


def _section_for(value: float, sections: tuple[_Section, ...]) -> _Section:
    """Unless they have conditions, the sections are for positive numbers, negative ones and zero."""
    usual = [(">=" if len(sections) == 2 else ">", 0.0), ("<", 0.0)]
    for section, default in zip(sections[:-1], usual, strict=False):
        sign, bound = section.condition or default
        if _COMPARISONS[sign](value, bound):
            return section
    last = sections[-1]
    if last.condition and not _COMPARISONS[last.condition[0]](value, last.condition[1]):
        return _Section(Shown(), None, False)
    return last


@lru_cache(maxsize=256)
def _sections(number_format: str) -> tuple[_Section, ...]:
    groups: list[list[str]] = [[]]
    for token in _TOKEN.findall(number_format):
        if token == ";":
            groups.append([])
        else:
            groups[-1].append(token)
    # The fourth section, or one with @, is for text.
    return tuple(_section(tokens) for tokens in groups[:3] if "@" not in tokens) or (_section([]),)


def _is_digit(token: str) -> bool:
    return token in ("0", "#", "?") or token.lower() == "general" or bool(re.match(r"[Ee][+-]", token))


def _literal(tokens: list[str]) -> str:
    """The text that is printed. Colours, conditions, padding and the marks of a number print none."""
    parts = []
    for token in tokens:
        if currency := re.fullmatch(r"\[\$([^-\]]*).*", token):
            parts.append(currency[1])
        elif token[0] == '"':
            parts.append(token.strip('"'))
        elif token[0] == "\\":
            parts.append(token[1:])
        elif token[0] not in "[_*.," and not _is_digit(token):
            parts.append(token)
    return "".join(parts)


def _section(tokens: list[str]) -> _Section:
    stated = next(filter(None, map(_CONDITION.fullmatch, tokens)), None)
    condition = (stated[1], float(stated[2])) if stated else None
    digits = [index for index, token in enumerate(tokens) if _is_digit(token)]
    if not digits:
        words = _literal(tokens).strip()
        # A dash is the accountant's zero, and the number is still meant.
        return _Section(Shown(instead=words if re.search(r"[^\W\d]|[<>≤≥]", words) else ""), condition, False)
    before, number, after = tokens[: digits[0]], tokens[digits[0] : digits[-1] + 1], tokens[digits[-1] + 1 :]
    has_minus = bool(re.fullmatch(r"[-−–]", _literal(before).strip()))
    return _Section(_shown(before, number, after), condition, has_minus)


def _shown(before: list[str], number: list[str], after: list[str]) -> Shown:
    marks = "".join(token for token in (*before, *number, *after) if token in ("0", "#", "?", ".", ","))
    has_exponent = any(re.match(r"[Ee][+-]", token) for token in number)
    fraction = re.search(r"\.(0*)", marks)
    places = len(fraction[1]) if fraction and not has_exponent else 0
    # A comma with no digit after it in its part of the number divides by a thousand.
    thousands = 0 if has_exponent else sum(map(len, re.findall(r"(?<=[0#?.]),+(?=\.|$)", marks)))
    percents = (before + after).count("%")
    power = 2 * percents - 3 * thousands
    prefix, unit = _literal(before), " ".join(_literal(after).split())
    if prefix.strip().startswith("(") and ")" in unit:  # round a negative number
        unit = unit.replace(")", "", 1).strip()
    if not re.search(r"[^\W_]|[%‰°′″'\"]", unit):  # a footnote mark or padding
        unit = ""
    leading = prefix.strip(" ±+-−<>≤≥=(")
    # A single letter joined to the digits makes a code, as in L012.
    if not unit and is_known(leading) and (len(leading) > 1 or leading == "%" or prefix.endswith(" ")):
        unit = leading
    if thousands and _MULTIPLES.get(unit) == power:
        return Shown()
    if re.match(r"10 ?[-^⁻⁰¹²³⁴-⁹]", unit):
        unit = f"× {unit}"
    # Text among the digits can move the decimal mark, or pack degrees and minutes into one number. Programs
    # differ on two percent signs, and K after thousands may be kelvins.
    has_inner_text = re.search(r"[^\s\d'’/-]", _literal(number))
    if has_inner_text or percents > 1 or (thousands and unit == "K") or re.match(r"[.,]?\d", unit):
        return Shown(is_disguised=True)
    limit = re.search(r"[<>]=?|[≤≥]", prefix)
    return Shown(places, power, limit[0] if limit else "", unit)
