"""A unit's kind of quantity and its size, worked out from the list."""

import itertools
import re
from collections import Counter
from fractions import Fraction
from functools import cache, lru_cache
from typing import NamedTuple

from common.quantities import unit_list
from common.quantities.unit_spellings import Factors, canonical, factors_of

# Longer than any compound unit. It keeps sentences from the patterns and their caches.
LONGEST = 40
POWER_OF_TEN = re.compile(
    r"[x×*·]? ?(?:(?:1 ?[x×] ?)?10\^\(?([+-]?\d\d?)\)?|(?:1[eE]|10(?=-))([+-]?\d\d?))(?!\d) ?[·*]? ?(.*)"
)
# A weighting or a reference makes a level of decibels: dB(A), dBc, dB SPL, dB re 20 μPa.
_LEVEL = re.compile(r"dB(?:[ACZcdiu]|FS|SPL|HL|re.+)")
_FORCE, _LENGTH = (("g", 1), ("m", 1), ("s", -2)), (("m", 1),)
# No unit has more, and each that has two meanings doubles the work.
_MOST_FACTORS = 7


class Meaning(NamedTuple):
    kind: Factors = ()  # the powers of `unit_list.BASES`, in order
    size: Fraction = Fraction(1)
    zero: Fraction = Fraction(0)  # where its scale starts, in the base units
    cancelled: frozenset[Factors] = frozenset()  # what stands above and below the line, as mass in mg/kg

    @property
    def is_level(self) -> bool:
        return any(name.startswith("level ") for name, _power in self.kind)


@lru_cache(maxsize=1024)
def meanings_of(text: str) -> tuple[Meaning, ...]:
    """The usual meaning first, and none for a unit that is not on the list.

    Several meanings are always of different kinds, so the other unit of a conversion decides among them.
    """
    if not 0 < len(text) <= LONGEST:
        return ()
    text = canonical(text)
    if scale := POWER_OF_TEN.fullmatch(text):
        inner = () if POWER_OF_TEN.fullmatch(scale[3]) else meanings_of(scale[3] or "1")
        times = Fraction(10) ** int(scale[1] or scale[2])
        return tuple(meaning._replace(size=meaning.size * times) for meaning in inner)
    if scale_meaning := _scale(re.sub(r"[ ()]", "", text)):
        return (scale_meaning,)
    found = [meaning for factors in factors_of(text) for meaning in _compound(factors)]
    # A count or a revolution is a pure number only within a rate: 2 counts are not 200 %.
    return (*found[:1], *(meaning for meaning in found[1:] if meaning.kind))


def _scale(name: str) -> Meaning | None:
    name = re.sub(r"^(?i:dbm)$|^dBmW$", "dBm", re.sub(r"^dBu(?=[VAW])", "dBμ", name))
    if name in unit_list.LEVELS:
        reference, decibels = unit_list.LEVELS[name]
        return Meaning(((f"level {reference}", 1),), zero=Fraction(decibels))
    if _LEVEL.fullmatch(name):
        return Meaning(((f"level {name}", 1),))
    return Meaning(((name, 1),)) if name in unit_list.SCALES else None


def _compound(factors: Factors) -> list[Meaning]:
    if len(factors) == 1 and factors[0][1] == 1:
        return list(_symbol(factors[0][0]))
    if len(factors) > _MOST_FACTORS:
        return []
    found = []
    for parts in itertools.product(*(_symbol(symbol) for symbol, _power in factors)):
        raised = [(part, power) for part, (_symbol_, power) in zip(parts, factors, strict=True)]
        whole = _multiplied(raised)
        if sorted((part.kind, power) for part, power in raised) != [(_FORCE, 1), (_LENGTH, 1)]:
            found.append(whole)
            continue
        # Force times length is a torque. Only customary units, such as ft·lbf, are used for energy too.
        found.append(whole._replace(kind=(("torque", 1),)))
        if not any(symbol.endswith("N") for symbol, _power in factors):
            found.append(whole)
    return found


def _multiplied(parts: list[tuple[Meaning, int]]) -> Meaning:
    powers: Counter[str] = Counter()
    size = Fraction(1)
    above: set[Factors] = set()
    below: set[Factors] = set()
    cancelled: set[Factors] = set()
    for part, power in parts:
        size *= part.size**power
        powers.update({name: own * power for name, own in part.kind})
        (above if power > 0 else below).add(tuple((name, own * abs(power)) for name, own in part.kind))
        cancelled |= part.cancelled
    kind = tuple(sorted((name, power) for name, power in powers.items() if power))
    return Meaning(kind, size, cancelled=frozenset(cancelled | (above & below) - {()}))


@lru_cache(maxsize=1024)
def _symbol(symbol: str) -> tuple[Meaning, ...]:
    if symbol in ("1", "10", "100", "1000"):
        return (Meaning(size=Fraction(symbol)),)
    if symbol == "kcal":
        return (Meaning((("cal", 1),), Fraction(1000)),)
    if symbol == "count":  # a rate of counts is a frequency
        return Meaning(((symbol, 1),)), Meaning()
    if symbol == "rev":  # an angle, as in rpm to rad/s, or one cycle, as in rpm to Hz
        return _defined(unit_list.DEFINITIONS[symbol]), Meaning()
    if symbol in unit_list.BASES or symbol in unit_list.TWO_MEANINGS:
        return (Meaning(((symbol, 1),)),)
    if symbol in unit_list.TEMPERATURES:
        degree, below_zero = map(Fraction, unit_list.TEMPERATURES[symbol])
        return (Meaning((("K", 1),), degree, degree * below_zero),)
    if symbol in unit_list.DEFINITIONS:
        return (_defined(unit_list.DEFINITIONS[symbol]),)
    if symbol in unit_list.SYMBOLS.values() and re.search("[/·]", symbol):
        return meanings_of(symbol)
    if symbol in prefixed_symbols():
        prefix = "da" if symbol.startswith("da") else symbol[0]
        times = Fraction(10) ** unit_list.PREFIXES[prefix]
        return tuple(each._replace(size=each.size * times) for each in _symbol(symbol.removeprefix(prefix)))
    return ()


def _defined(definition: str) -> Meaning:
    number, _gap, unit = definition.rpartition(" ")
    top, _slash, bottom = number.partition("/")
    meaning = meanings_of(unit)[0]
    return meaning._replace(size=meaning.size * Fraction(top or 1) / Fraction(bottom or 1))


@cache
def freely_prefixed_symbols() -> frozenset[str]:
    return frozenset(prefix + base for base in unit_list.FREELY_PREFIXED for prefix in "fpnμmkMGT")


@cache
def prefixed_symbols() -> frozenset[str]:
    bases = unit_list.FREELY_PREFIXED | unit_list.ALSO_PREFIXED
    # Peta and exa are left to the list, or PF typed for pF would be petafarads.
    prefixes = unit_list.PREFIXES.keys() - {"P", "E"}
    return unit_list.PREFIXED | {prefix + base for base in bases for prefix in prefixes}


def kind_of(listed_unit: str) -> Factors:
    return meanings_of(listed_unit)[0].kind
