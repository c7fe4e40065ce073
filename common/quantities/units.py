"""Units, converted exactly.

Prefixes, temperatures and simple ratios are worked out here. pint, which is slow to import, is asked only
about the rest.
"""

import re
import unicodedata
from decimal import Context, Decimal
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any, NamedTuple

from common.problems import TextError
from common.quantities.numbers import as_text, normalise, shift
from common.sheets.cells import shorten
from common.translation import _
from common.vocabulary import is_missing, word_set

# More digits than a number of `limits.NUMBER_LENGTH` times a factor can have, so nothing is rounded.
EXACT = Context(prec=500)


class Unit(NamedTuple):
    base: str  # "1" for a pure number, "g/g" for a mass fraction
    factor: Fraction = Fraction(1)
    zero: Fraction = Fraction(0)  # where its scale starts, in the base unit


_POWERS = dict(zip("afpnμumcdhkMGT", (-18, -15, -12, -9, -6, -6, -3, -2, -1, 2, 3, 6, 9, 12), strict=True))
_PREFIXED = word_set("m g s A K mol cd Hz N Pa J W C V F Ω S Wb T H lm lx Bq Gy Sv L bar rad eV")
_UNITS = {
    prefix + base: Unit(base, Fraction(10) ** power)
    for base in _PREFIXED
    for prefix, power in (*_POWERS.items(), ("", 0))
    # These prefixes are rare, and would make units of words and acronyms such as “as”, “am” and “ds”.
    if (prefix not in ("a", "c", "d", "h") or prefix + base in ("aF", "aA", "cm", "dm", "hPa", "cL", "dL"))
}
_UNITS |= {
    "°C": Unit("K", zero=Fraction("273.15")),
    "m°C": Unit("K", Fraction(1, 1000), Fraction("273.15")),
    "°F": Unit("K", Fraction(5, 9), Fraction("459.67") * 5 / 9),
    "in": Unit("m", Fraction("0.0254")),
    "μin": Unit("m", Fraction("0.0254e-6")),
    "mil": Unit("m", Fraction("0.0254e-3")),
    "min": Unit("s", Fraction(60)),
    "h": Unit("s", Fraction(3600)),
    "°": Unit("°"),
    "arcmin": Unit("°", Fraction(1, 60)),
    "arcsec": Unit("°", Fraction(1, 3600)),
    "dB": Unit("dB"),
    "1": Unit("1"),
}
_UNITS |= {name: Unit("1", Fraction(1, 10**n)) for name, n in {"%": 2, "‰": 3, "ppm": 6, "ppb": 9}.items()}
_SPELLINGS = {
    "mm": "millimetre millimeter milimetro",
    "μm": "micron micrometre micrometer micrometro mikrometer",
    "nm": "nanometre nanometer nanometro",
    "m": "metre meter metro",
    "g": "gram gramme gramo grama gramm",
    "mg": "milligram milligramme miligramo miligrama milligramm",
    "kg": "kilogram kilogramme kilogramo quilograma kilogramm",
    "μg": "microgram mcg",
    "K": "kelvin",
    "V": "volt",
    "°C": "degc celsius °c oc",
    "°F": "degf fahrenheit",
    "°": "deg degree",
    "arcmin": "'",
    "arcsec": "\" '' ″",
    "in": "inch inche",
    "%": "percent",
}
_NAMES = {name: symbol for symbol, names in _SPELLINGS.items() for name in names.split()}
_OTHERS = word_set("psi Torr mmHg kgf lbf lb Nm rpm dBm sr HRC HV HBW %RH %rh")
# Same dimensions, different quantities: pint would convert one into the other.
_KINDS = {"Hz": "Hz", "Bq": "Bq", "Gy": "Gy", "Sv": "Sv", "rad": "angle", "°": "angle", "dB": "dB"}
_SCALE = re.compile(
    r"[x×*·]? ?(?:(?:1 ?[x×] ?)?10\^\(?([+-]?\d\d?)\)?|(?:1[eE]|10(?=-))([+-]?\d\d?))(?!\d) ?(.*)"
)
_FACTOR = re.compile(r"([^\W\d]+|°[CF]?|%\w*|1$)(?:\^?-?[1-4])?")


@lru_cache(maxsize=1024)
def canonical(text: str) -> str:
    """One spelling for the ways of writing the same symbol."""
    text = normalise(text.replace("º", "°").replace("˚", "°").replace("″", '"'))
    text = unicodedata.normalize("NFKC", text).replace("° ", "°").removesuffix(".")
    text = re.sub(r"^[\[(]([^()]*)[\])]$", r"\1", text)
    text = re.sub(r" ?/ ?", "/", re.sub(r"(?i:ohms?)\b", "Ω", text))
    text = re.sub(r"\b([μumcd]?)l\b", r"\1L", text)
    name = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode() if text[:1] > "@" else text
    # Only a name loses its plural s and its accents. Three letters or fewer are taken for a symbol.
    return _NAMES.get(text.lower()) or (len(text) > 3 and _NAMES.get(name.lower().removesuffix("s"))) or text


@lru_cache(maxsize=1024)
def _unit(text: str) -> Unit | None:
    text = canonical(text)
    if scale := _SCALE.fullmatch(text):
        unit = None if _SCALE.fullmatch(scale[3]) else _unit(scale[3] or "1")
        return unit and unit._replace(factor=unit.factor * Fraction(10) ** int(scale[1] or scale[2]))
    top, slash, bottom = text.partition("/")
    if slash and top in _UNITS and bottom in _UNITS:
        return Unit(f"{_UNITS[top].base}/{_UNITS[bottom].base}", _UNITS[top].factor / _UNITS[bottom].factor)
    return _UNITS.get(text)


def is_known(text: str) -> bool:
    """Whether the text is surely a unit, and not some other word."""
    # Longer than any compound unit. It keeps sentences from the patterns and their caches.
    if not 0 < len(text) <= 40:
        return False
    factors = [_FACTOR.fullmatch(part) for part in re.split(r"[ /·⋅*.]", canonical(text))]
    symbols = {factor and factor[1] for factor in factors} - {"1"}
    return bool(_unit(text)) or (bool(symbols) and all(s in _UNITS or s in _OTHERS for s in symbols))


def is_missing_unit(text: str) -> bool:
    """Where a unit is expected, nm is not "not measured"."""
    return is_missing(text) and not is_known(text)


def same_unit(one: str, other: str) -> bool:
    if one == other or canonical(one).replace(" ", "") == canonical(other).replace(" ", ""):
        return True
    if _unit(one) or _unit(other):
        return _unit(one) == _unit(other)
    return False


def ratio_of(text: str) -> Unit | None:
    """The unit, if it is a pure number such as %, ppm or µV/V."""
    unit = _unit(text)
    top, _slash, bottom = unit.base.partition("/") if unit else ("", "", "")
    return unit if top == (bottom or "1") else None


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(non_int_type=Decimal)


def _factor_from_pint(source: str, target: str) -> Fraction | None:
    spelt = []
    for text in (source, target):
        text = re.sub(r"(?<=[^\W\d])(-?\d)", r"^\1", re.sub(r"[·⋅.]", "*", canonical(text)))
        text = re.sub(r"\b([mck]?N)m\b", r"\1*m", text)
        # pint evaluates what it is given: let nothing but symbols and small powers through.
        if len(text) > 40 or not re.fullmatch(
            r"(?:1/)?(?:(?:[^\W\d]|[°%])+(?:\^-?\d)?(?:[ */()]{1,2}|$))+", text
        ):
            return None
        spelt.append(text)
    try:
        zero, one = (_registry().Quantity(Decimal(n), spelt[0]).to(spelt[1]).magnitude for n in (0, 1))
        # pint works to 28 digits. Dropping the last four makes an exact factor exact again.
        return None if zero else Fraction(Context(prec=24).plus(one))
    except Exception:  # pint answers odd text with errors of many classes
        return None


@lru_cache(maxsize=1024)
def _conversion(source: str, target: str) -> tuple[Fraction, Fraction] | None:
    """The factor, and the offset in the target unit."""
    if same_unit(source, target):
        return Fraction(1), Fraction(0)
    one, other = _unit(source), _unit(target)
    if one and other:
        ratios = ratio_of(source) and ratio_of(target)
        if one.base == other.base or (ratios and "1" in (one.base, other.base)):
            return one.factor / other.factor, (one.zero - other.zero) / other.factor
        if ratios or _KINDS.get(one.base) != _KINDS.get(other.base):
            return None
    factor = _factor_from_pint(source, target)
    return (factor, Fraction(0)) if factor else None


def convertible(source: str, target: str) -> bool:
    return _conversion(source, target) is not None


def as_decimal(fraction: Fraction, digits: int = 28) -> Decimal:
    return Context(prec=digits).divide(fraction.numerator, fraction.denominator)


def convert(number: str, source: str, target: str, *, difference: bool = False) -> str:
    """A `difference`, such as an uncertainty, takes no offset between °C and K. Raises `TextError`."""
    if source == target:
        return number
    conversion = _conversion(source, target)
    if not conversion:
        raise TextError(
            _("The unit “%(source)s” cannot be converted to “%(target)s”.")
            % {"source": shorten(source), "target": shorten(target)},
            _("Correct the unit (capitals matter), or give the figure in “%(target)s”.")
            % {"target": shorten(target)},
        )
    factor, offset = conversion[0], Fraction(0) if difference else conversion[1]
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
