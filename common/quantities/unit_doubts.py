"""What a unit may stand for, where it has two meanings, is misspelt or is not on the list."""

import itertools
import re
from collections import defaultdict
from functools import cache, lru_cache

from common.quantities import unit_list
from common.quantities.unit_kinds import LONGEST, freely_prefixed_symbols, meanings_of, prefixed_symbols
from common.quantities.unit_spellings import Factors, canonical, factors_of, written

# Each doubtful factor multiplies the candidates. No real unit has this many, and nobody could choose.
_MOST_CANDIDATES = 100


def has_two_meanings(text: str) -> bool:
    meanings = meanings_of(text)
    return bool(meanings) and any(name in unit_list.TWO_MEANINGS for name, _power in meanings[0].kind)


@lru_cache(maxsize=256)
def candidates(text: str) -> tuple[str, ...]:
    """Units of the list, each with one meaning, for which the text could have been written."""
    splits = factors_of(canonical(text)) if len(text) <= LONGEST else []
    if not splits:
        return ()
    factors = tuple(factor for symbol, power in splits[0] for factor in _spelt_out(symbol, power))
    each = [_alternatives(symbol, power) for symbol, power in factors]
    found = [
        written(sum(parts, ())) for parts in itertools.islice(itertools.product(*each), _MOST_CANDIDATES)
    ]
    others = [factor for factor in factors if factor[0] != "1"]
    if len(others) == 1 and others[0][1] == -1:
        found += unit_list.PER_TIME.get(others[0][0], ())
    own = meanings_of(text)
    sound = (unit for unit in found if meanings_of(unit) not in ((), own) and not has_two_meanings(unit))
    return tuple(dict.fromkeys(sound))


def _spelt_out(symbol: str, power: int) -> Factors:
    """The gal of “gpm” is in doubt like any other."""
    if symbol not in unit_list.SYMBOLS.values() or not re.search("[/·]", symbol):
        return ((symbol, power),)
    return tuple((part, own * power) for part, own in factors_of(symbol)[0])


def _alternatives(symbol: str, power: int) -> list[Factors]:
    if symbol in unit_list.TWO_MEANINGS:
        return [((meaning, power),) for meaning in unit_list.TWO_MEANINGS[symbol].split()]
    others = [*unit_list.WRITTEN_FOR.get(symbol, "").split(), *_by_small_letters().get(symbol.lower(), [])]
    alternatives: list[Factors] = [((other, power),) for other in dict.fromkeys([symbol, *others])]
    # Two symbols without a gap, where the power belongs to the second: ms-1 for m·s⁻¹, kgm-3 for kg·m⁻³.
    if power != 1 or not meanings_of(symbol):
        pairs = [(symbol[:cut], symbol[cut:]) for cut in range(1, len(symbol))]
        plain = freely_prefixed_symbols() | unit_list.FREELY_PREFIXED
        if power != -1 or symbol == "ms" or not meanings_of(symbol):
            alternatives += [((one, 1), (other, power)) for one, other in pairs if {one, other} <= plain]
    return alternatives


@cache
def _by_small_letters() -> dict[str, list[str]]:
    symbols = defaultdict(list)
    for symbol in sorted({*prefixed_symbols(), *unit_list.BASES, *unit_list.DEFINITIONS, *unit_list.LEVELS}):
        symbols[symbol.lower()].append(symbol)
    return symbols
