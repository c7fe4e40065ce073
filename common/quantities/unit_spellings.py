"""The ways of writing a unit: one spelling for a symbol, and a compound unit split into its factors."""

import re
import unicodedata
from functools import lru_cache

from common.quantities import unit_list
from common.quantities.numbers import normalise

Factors = tuple[tuple[str, int], ...]  # each symbol with its power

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
# A percentage with what it is of, before or after the sign, less any spaces, points and brackets.
_PERCENTAGES = {
    spelling: symbol
    for symbol, words in {
        "%rh": "rh hr rf ur",
        "wt%": "wt w/w m/m mass weight masse gew",
        "vol%": "vol v/v volume",
        "mol%": "mol mole at atom n/n",
        "g/dL": "w/v m/v",
    }.items()
    for word in words.split()
    for spelling in (f"%{word}", f"{word}%")
}
_PHRASES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"(?i)\bdeg(?:rees?|\.)?[ _]?(?:C|celsius)\b", "°C"),
        (r"(?i)\bdeg(?:rees?|\.)?[ _]?(?:F|fahrenheit)\b", "°F"),
        (r"(?i)\barc[ _-](?=min|sec)", "arc"),
        (r" per ", "/"),
        (r"\b(?:square|sq\.?)[ _](\w+)", r"\1^2"),
        (r"\b(?:cubic|cu\.?)[ _](\w+)", r"\1^3"),
        (r" squared\b", "^2"),
        (r"\bfl\.? ?oz", "floz"),
        (r"\bU\.?S\.?[ _]?(gal|floz|pt|qt)(?:lons?)?\b", r"\1_US"),
        (r"\b(?:UK|[iI]mp(?:erial|\.)?)[ _]?(gal|floz|pt|qt)(?:lons?)?\b", r"\1_UK"),
        (r"\b(short|long)[ _]tons?\b", r"ton_\1"),
        (r"\bmetric[ _]tons?\b", "t"),
        (r"\btroy[ _](?:oz|ounces?)\b", "ozt"),
        (r"\b(kilogram|gram|pound|ounce)[ _-]force\b", lambda m: symbol_of(m[1]) + "f"),
        (r"\b(μm|mm|cm|in|m)[ _](Hg|H2O)\b", r"\1\2"),
        (r"\b((?:[μmcdkM]|da)?N)m(m?)(?![^\W\d])", r"\1·m\2"),
        (r"V[·⋅∙*. ]A\b(?![-^\d])", "VA"),
        (r"^U/min$", "rev/min"),
        (r"(?:√|sqrt)\(Hz\)", "√Hz"),
        (r"\*\*", "^"),
        (r"\^\(([+-]?\d)\)", r"^\1"),
        (r"^/", "1/"),
    )
]
_TIMES = re.compile(r" ?[·⋅∙*×] ?|(?<=[^\W\d])-(?=[^\W\d])|[ .]")
# A bare 1 is no power: HV1 is a scale of hardness.
_POWER = re.compile(r"(.*?[^\d^+-])(?:\^\+?(-?[1-6])|(-[1-6]|[2-4]))")
_PER_HUNDRED = re.compile(r"/(10{1,3}) ?(?=[^\W\d])")


@lru_cache(maxsize=1024)
def canonical(text: str) -> str:
    """One spelling for the ways of writing the same symbol."""
    text = normalise(text.replace("º", "°").replace("˚", "°").replace("″", '"'))
    text = unicodedata.normalize("NFKC", text).replace("° ", "°").removesuffix(".")
    text = re.sub(r"^[\[(]([^()]*)[\])]$", r"\1", text)
    text = re.sub(r" ?/ ?", "/", re.sub(r"(?i:ohms?)\b", "Ω", text))
    text = re.sub(r"\b([pnμumcdhk]?)l(?![^\W\d])", r"\1L", text)
    if "%" in text and (symbol := _PERCENTAGES.get(re.sub(r"[ .()-]", "", text.lower()))):
        return symbol
    name = _without_accents(text) if text[:1] > "@" else text
    # Only a name loses its plural s and its accents. Three letters or fewer are taken for a symbol.
    return _NAMES.get(text.lower()) or (len(text) > 3 and _NAMES.get(name.lower().removesuffix("s"))) or text


def _without_accents(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def symbol_of(word: str) -> str:
    """The list's symbol for a name or another symbol: "kilopascals" to kPa, "uV" to μV, "rpm" to rev/min."""
    if word[:1] == "u" and len(word) > 1:
        word = "μ" + word[1:]
    if word in unit_list.SYMBOLS:
        return unit_list.SYMBOLS[word]
    name = _without_accents(word).lower()
    for prefix_name, prefix in (("", ""), *unit_list.PREFIX_NAMES.items()):
        rest = name.removeprefix(prefix_name)
        if symbol := unit_list.NAMES.get(rest) or unit_list.NAMES.get(rest.removesuffix("s")):
            return prefix + symbol
        if prefix and name in (f"{prefix_name}ω", f"{prefix_name[:-1]}ω"):  # kiloohm, and kilohm
            return f"{prefix}Ω"
    return canonical(word)


def factors_of(text: str) -> list[Factors]:
    """The ways to split a `canonical` unit: none if it is malformed, and two for the likes of W/m·K.

    The 100 of g/100 mL is a factor like any other.
    """
    for pattern, replacement in _PHRASES:
        text = pattern.sub(replacement, text)
    text = _PER_HUNDRED.sub(r"/\1/", text)
    top, *bottoms = re.split(r"/(?![^()]*\))", text)
    strict = loose = _product(top)
    for bottom in bottoms:
        factors = _product(bottom)
        if not factors or not strict:
            return []
        inverse = tuple((symbol, -power) for symbol, power in factors)
        loose += inverse
        strict += inverse if bottom.startswith("(") else inverse[:1] + factors[1:]
    return list(dict.fromkeys((loose, strict))) if loose else []


def _product(text: str) -> Factors:
    """Empty if it is malformed."""
    factors: list[tuple[str, int]] = []
    # A bracket is one factor, and its own marks of multiplication are left for the next step down.
    hidden = re.sub(r"\([^()]*\)", lambda group: "(" + "_" * (len(group[0]) - 2) + ")", text)
    cuts = [0, *(position for mark in _TIMES.finditer(hidden) for position in mark.span()), len(text)]
    for start, end in zip(cuts[::2], cuts[1::2], strict=True):
        word, power = text[start:end], 1
        if word not in unit_list.SYMBOLS and (raised := _POWER.fullmatch(word)):
            word, power = raised[1], int(raised[2] or raised[3])
        if re.fullmatch(r"\([^()]*\)", word):
            inner = factors_of(word[1:-1])
            if len(inner) != 1:
                return ()
            factors += [(symbol, own * power) for symbol, own in inner[0]]
        elif word:
            factors.append((symbol_of(word), power))
        else:
            return ()
    return tuple(factors)


def written(factors: Factors) -> str:
    """The factors as one unit again."""

    def raised(symbol: str, power: int) -> str:
        if len(factors) > 1 and not re.fullmatch(r"[^/·]*", symbol):
            symbol = f"({symbol})"
        return symbol if power == 1 else f"{symbol}^{power}"

    top = "·".join(raised(symbol, power) for symbol, power in factors if power > 0) or "1"
    return "/".join([top, *(raised(symbol, -power) for symbol, power in factors if power < 0)])
