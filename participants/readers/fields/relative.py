"""What an uncertainty in %, ppm or the like is a part of."""

import re
from decimal import Decimal
from fractions import Fraction

from common.problems import Choice, Question
from common.quantities.units import (
    Ask,
    canonical,
    convert,
    convertible,
    is_concentration,
    ratio_of,
    same_unit,
    scale_of,
)
from common.translation import _

_OF_THE_FIGURE = re.compile(r"of (?:the )?(?:reading|value)|rdg", re.IGNORECASE)
# In water, which weighs a kilogram a litre, these are what chemists mean.
_IN_SOLUTION = {"%": "g/dL", "‰": "g/L", "ppm": "mg/L", "ppb": "µg/L"}


def absolute_unit(own: str, unit: str, called_relative: bool, ask: Ask) -> str | None:
    """The unit of an uncertainty written in `own` beside a value in `unit`, or None if it is relative."""
    ratio, of_value = ratio_of(own), ratio_of(unit)
    if called_relative and (ratio or not own):
        return None
    if not ratio or same_unit(own, unit):
        return own
    if of_value and ratio.base == of_value.base != "1":
        return own
    absolute = _as_absolute(own, unit)
    if absolute is None:
        return None
    choices = [Choice("relative", _("Relative: a part of the value"))]
    if absolute or not unit:
        choices.append(Choice("absolute", _("Absolute: a difference between values")))
    named = {"own": own, "unit": unit}
    if unit:
        cause = _("An uncertainty in “%(own)s” of a value in “%(unit)s” could be absolute or relative.")
    else:
        cause = _("The value has no unit, so an uncertainty in “%(own)s” could be absolute or relative.")
    answer = ask(
        Question.about("ratio", own, _("Is an uncertainty in “%(own)s” relative?") % named, choices),
        cause % named,
        _("Give it in the value’s unit, or call it relative."),
    )
    return None if answer == "relative" else absolute


def _as_absolute(own: str, unit: str) -> str | None:
    """The unit that `own` would be, were it absolute: None if it cannot be, and "" if it is not known."""
    ratio, of_value = ratio_of(own), ratio_of(unit)
    assert ratio
    is_percent = ratio.factor == Fraction(1, 100)
    if not unit:
        return "" if canonical(own) in _IN_SOLUTION else None
    if of_value:
        # Nobody gives the uncertainty of a trace, in mg/kg or µV/V, in absolute per cent.
        if is_percent and of_value.base != "1" and of_value.factor < ratio.factor:
            return None
        if ratio.factor == of_value.factor:
            return unit
        return own if convertible(own, unit) else ""
    if "%" in unit or scale_of(unit) == "ratio":
        return unit if is_percent else ""
    if is_concentration(unit) and not is_percent and ratio.base in ("1", "g/g"):
        solution = _IN_SOLUTION.get(canonical(own), "")
        return solution if solution and convertible(solution, unit) else ""
    return None


def whole_of(value: Decimal, unit: str, text: str, ask: Ask) -> Decimal:
    """What the relative uncertainty `text` is a part of, in `unit`: `value`, if its zero is a true one."""
    scale = scale_of(unit)
    if scale not in ("logarithmic", "offset") or _OF_THE_FIGURE.search(text):
        return value
    wholes = {"figure": value}
    choices = [Choice("figure", _("The figure in “%(unit)s” itself") % {"unit": unit})]
    if scale == "offset":
        wholes["kelvin"] = Decimal(convert(convert(str(value), unit, "K"), "K", unit, difference=True))
        choices.append(Choice("kelvin", _("The temperature in kelvins")))
    elif canonical(unit).startswith("dB"):
        # To first order, as uncertainties are propagated: d(10 lg P) = (10 / ln 10) dP/P.
        wholes["power"] = 10 / Decimal(10).ln()
        wholes["amplitude"] = 2 * wholes["power"]
        choices.append(Choice("power", _("The power (1 percent is 0.043 dB)")))
        choices.append(Choice("amplitude", _("The voltage or other amplitude (1 percent is 0.087 dB)")))
    prompt = _("What is the relative uncertainty of a value in “%(unit)s” a part of?") % {"unit": unit}
    answer = ask(
        Question.about("whole", unit, prompt, choices),
        _("The scale of “%(unit)s” has no true zero, so a relative uncertainty has several meanings.")
        % {"unit": unit},
        _("Give the uncertainty as a number in the value’s unit."),
    )
    return wholes[answer]
