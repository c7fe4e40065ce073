"""Units, converted exactly, and only within one kind of quantity. `unit_list.py` has those that are known."""

import re
from collections.abc import Callable
from decimal import Context, Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple

from common.problems import Choice, Question, TextError
from common.quantities import unit_list
from common.quantities.numbers import as_text, shift
from common.quantities.unit_doubts import candidates, has_two_meanings
from common.quantities.unit_kinds import (
    LONGEST,
    POWER_OF_TEN,
    Meaning,
    freely_prefixed_symbols,
    kind_of,
    meanings_of,
)
from common.quantities.unit_spellings import canonical as canonical
from common.quantities.unit_spellings import written
from common.sheets.cells import shorten
from common.translation import _
from common.vocabulary import is_missing

# More digits than a number of `limits.NUMBER_LENGTH` times a factor can have, so nothing is rounded.
EXACT = Context(prec=500)

Conversion = tuple[Fraction, Fraction]  # the factor, and the offset in the target unit
# From a question, and the cause and remedy of its problem, to the answer. Raises `TextError` if it has none.
Ask = Callable[[Question, str, str], str]
Scale = Literal["linear", "ratio", "logarithmic", "offset", "unknown"]

_FACTOR = re.compile(r"((?:wt|vol|mol)%|\w+H2O|[^\W\d]+|m?°[CF]?|%\w*|‰|1$)(?:\^?-?[1-4])?")


class UnitError(TextError):
    """Two units that cannot be converted, or not without an answer."""


class Unit(NamedTuple):
    base: str  # "1" for a pure number, "g/g" for a mass fraction
    factor: Fraction = Fraction(1)
    zero: Fraction = Fraction(0)  # where its scale starts, in the base unit


def is_listed(text: str) -> bool:
    """Whether the text is a unit of the list. Some, such as t and d, are other words too."""
    return bool(meanings_of(text))


def is_known(text: str) -> bool:
    """Whether the text is surely a unit, and not some other word."""
    return 0 < len(text) <= LONGEST and _is_known(canonical(text))


@lru_cache(maxsize=1024)
def _is_known(text: str) -> bool:
    if scale := POWER_OF_TEN.fullmatch(text):
        return is_listed(text) and (not scale[3] or _is_known(scale[3]))
    factors = [_FACTOR.fullmatch(part) for part in re.split(r"[ /·⋅*.]", text)]
    symbols = [factor[1] if factor else "" for factor in factors]
    sure = [_is_unmistakable(symbol) for symbol in symbols if symbol != "1"]
    # What starts as a unit is one to its end if the list has it all, as with Bq/t, W/(m·K) and dB(A).
    goes_on = re.match(r"([^\W\d]+)(?:/|\((?<=dB\())", text)
    if goes_on and _is_unmistakable(goes_on[1]) and is_listed(text) and not is_missing(text):
        return True
    return all(sure) if sure else text in ("1", "1/1")


def _is_unmistakable(symbol: str) -> bool:
    symbol = re.sub(r"^u(?=.)", "μ", symbol)
    lists = unit_list.FREELY_PREFIXED, freely_prefixed_symbols(), unit_list.UNMISTAKABLE
    return any(symbol in each for each in lists) or symbol == "%RH"


def is_missing_unit(text: str) -> bool:
    """Where a unit is expected, nm is not "not measured"."""
    return is_missing(text) and not is_known(text)


def same_unit(one: str, other: str) -> bool:
    if one == other or canonical(one).replace(" ", "") == canonical(other).replace(" ", ""):
        return True
    # As in `ratio_of`, ppm and mg/kg are two units, although they are of one size.
    return bool(set(meanings_of(one)) & set(meanings_of(other)))


def ratio_of(text: str) -> Unit | None:
    """The unit, if it is a pure number such as %, ppm or µV/V."""
    meanings = meanings_of(text)
    if not meanings or meanings[0].kind:
        return None
    names = {kind_of(symbol): symbol for symbol in sorted(unit_list.FREELY_PREFIXED - {"eV", "bar"})}
    cancelled = sorted(names.get(kind) or written(kind) for kind in meanings[0].cancelled)
    return Unit("·".join(f"{name}/{name}" for name in cancelled) or "1", meanings[0].size)


def scale_of(text: str) -> Scale:
    """What kind of figure a value in this unit is. A part of the value means little unless it is linear."""
    meanings = meanings_of(text)
    if not meanings:
        return "unknown"
    meaning = meanings[0]
    # pH is also the picohenry, which few comparisons use.
    if meaning.is_level or ("dB", 1) in meaning.kind or canonical(text) in ("pH", "phon"):
        return "logarithmic"
    if meaning.zero:
        return "offset"
    return "ratio" if meaning.kind in ((), kind_of("%rh"), kind_of("ppt"), kind_of("°Bx")) else "linear"


def is_concentration(text: str) -> bool:
    """Whether it is a unit of content, such as mg/L or wt%, in whose place people also write % or ppm."""
    if ratio := ratio_of(text):
        return ratio.base in ("g/g", "mol/mol", "L/L")
    kinds = {kind_of(unit) for unit in ("g/L", "mol/L", "mol/g", "L/g", "ppt")}
    return any(meaning.kind in kinds for meaning in meanings_of(text))


@lru_cache(maxsize=1024)
def _conversion(source: str, target: str, difference: bool = False) -> Conversion | None:
    if same_unit(source, target):
        return Fraction(1), Fraction(0)
    found = {
        (one.size / other.size, Fraction(0) if difference else (one.zero - other.zero) / other.size)
        for one in meanings_of(source)
        for other in meanings_of(target)
        if _of_one_kind(one, other, difference)
    }
    return found.pop() if len(found) == 1 else None


def _of_one_kind(one: Meaning, other: Meaning, difference: bool) -> bool:
    if difference and (one.is_level or other.is_level) and kind_of("dB") in (one.kind, other.kind):
        return True
    # A bare % or ppm goes with any ratio, but mg/kg does not go with μmol/mol.
    agree = one.cancelled == other.cancelled or not one.cancelled or not other.cancelled
    return one.kind == other.kind and agree


def convertible(source: str, target: str) -> bool:
    return _conversion(source, target) is not None


def no_answer(question: Question, cause: str, remedy: str) -> str:
    raise UnitError(cause, remedy, question)


def _as_answered(source: str, target: str, difference: bool, ask: Ask) -> Conversion:
    """Ask about the unit that is more in doubt, and then about the other if that is not enough."""
    units = {source: source, target: target}  # as written, and as meant
    in_doubt = [unit for unit in units if not is_listed(unit) or has_two_meanings(unit)]
    question = None
    for unit in in_doubt or list(units):
        other = units[target if unit == source else source]
        asked = _question(unit, other, difference) if unit and other else None
        if not asked:
            continue
        question = asked
        remedy = _("Say what it stands for, or give the figure in “%(target)s”.") % {
            "target": shorten(target)
        }
        units[unit] = ask(question, _doubt(unit, source, target), remedy)
        if conversion := _conversion(units[source], units[target], difference):
            return conversion
    raise UnitError(
        _not_convertible(units[source], units[target]),
        _("Correct the unit (capitals matter), or give the figure in “%(target)s”.")
        % {"target": shorten(target)},
        question,
    )


def _question(unit: str, other: str, difference: bool) -> Question | None:
    """None if the unit is on the list, and nothing that it could stand for is of the other's kind."""
    choices = []
    others = candidates(other) if has_two_meanings(other) or not is_listed(other) else ()
    for candidate in candidates(unit):
        if _conversion(candidate, other, difference):
            size = Decimal(convert("1", candidate, other, difference=True)).normalize(Context(prec=10))
            label = candidate if size == 1 else f"{candidate} ({as_text(size)} {other})"
            choices.append(Choice(candidate, label))
        elif any(_conversion(candidate, each, difference) for each in others):
            choices.append(Choice(candidate, candidate))
    # A bare dB is often written for a level whose reference goes without saying.
    may_be_the_other = not is_listed(unit) or (same_unit(unit, "dB") and scale_of(other) == "logarithmic")
    if may_be_the_other and not any(same_unit(choice.value, other) for choice in choices):
        choices.append(Choice(other, _("Another way to write %(unit)s") % {"unit": shorten(other)}))
    if not choices:
        return None
    prompt = _("Which unit is meant by “%(unit)s”?") % {"unit": shorten(unit)}
    return Question.about("unit", unit, prompt, choices, free=True)


def _doubt(unit: str, source: str, target: str) -> str:
    names = {"unit": shorten(unit), "other": shorten(target if unit == source else source)}
    if has_two_meanings(unit):
        return _("The unit “%(unit)s” has more than one meaning.") % names
    if not is_listed(unit):
        return _("The unit “%(unit)s” is not known, so it cannot be converted to “%(other)s”.") % names
    return _not_convertible(source, target)


def _not_convertible(source: str, target: str) -> str:
    names = {"source": shorten(source), "target": shorten(target)}
    if is_listed(source) and is_listed(target):
        return (
            _("The unit “%(source)s” cannot be converted to “%(target)s”: they measure different quantities.")
            % names
        )
    return _("The unit “%(source)s” cannot be converted to “%(target)s”.") % names


def as_decimal(fraction: Fraction, digits: int = 28) -> Decimal:
    return Context(prec=digits).divide(fraction.numerator, fraction.denominator)


def convert(number: str, source: str, target: str, *, difference: bool = False, ask: Ask = no_answer) -> str:
    """A `difference`, such as an uncertainty, takes no offset between °C and K, and is in dB beside dBm.

    `ask` gives the person's answer about a unit that is in doubt. Raises `TextError`.
    """
    if source == target:
        return number
    factor, offset = _conversion(source, target, difference) or _as_answered(source, target, difference, ask)
    if (factor, offset) == (1, 0):
        return number
    # Sixty digits of the factor are enough to see whether it ends.
    given, scale = Decimal(number), as_decimal(factor, 60).normalize(EXACT)
    # A factor that is exact in decimals, such as 25.4 or 0.45359237, has fewer digits than this.
    if len(scale.as_tuple().digits) > 15:
        # The factor has no finite decimal form: keep nine places more than were reported.
        last = shift(Decimal(1), int(given.as_tuple().exponent) + scale.adjusted() - 9)
        return as_text(EXACT.quantize(as_decimal(Fraction(given) * factor + offset, 400), last))
    result = EXACT.multiply(given, scale)
    return as_text(EXACT.add(result, as_decimal(offset)) if offset else result)
