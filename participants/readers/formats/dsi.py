"""Numbers and units in the Digital System of Units (D-SI), as calibration certificates hold them."""

import re
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from common import limits
from common.problems import refusal
from common.translation import _


def _table(text: str) -> dict[str, str]:
    return dict(pair.split("=") for pair in text.split())


_PREFIXES = _table(
    "atto=a femto=f pico=p nano=n micro=µ milli=m centi=c deci=d deca=da hecto=h kilo=k mega=M giga=G tera=T"
)
_SYMBOLS = _table(
    "metre=m meter=m kilogram=kg gram=g second=s ampere=A kelvin=K mole=mol candela=cd one=1 "
    "percent=% degreecelsius=°C hertz=Hz newton=N pascal=Pa joule=J watt=W coulomb=C volt=V farad=F "
    "ohm=Ω siemens=S weber=Wb tesla=T henry=H lumen=lm lux=lx becquerel=Bq gray=Gy sievert=Sv "
    "radian=rad steradian=sr litre=L minute=min hour=h degree=° arcminute=arcmin arcsecond=arcsec "
    "decibel=dB tonne=t "
)


@dataclass(frozen=True, slots=True)
class Series:
    """Parallel lists, one item for each value; "" where the certificate gives none."""

    values: list[str]
    units: list[str]
    uncertainties: list[str]
    factors: list[str]
    dates: list[str]


def unit_symbol(text: str) -> str:
    r"""\milli\metre\per\second to mm·s^-1."""
    if not text.startswith("\\"):
        return text.removeprefix("|")
    factors: list[tuple[str, str]] = []
    prefix = sign = ""
    # Room for a dozen factors with their prefixes, which is more than any unit has.
    for name in text[1:200].split("\\"):
        if (power := re.fullmatch(r"tothe\{\+?(-?[\d.]+)\}", name)) and factors:
            symbol, earlier = factors.pop()
            factors.append((symbol, (earlier.rstrip("1") + power[1]).replace("--", "")))
        elif name == "per":
            sign = "-"
        elif name in _PREFIXES:
            prefix = _PREFIXES[name]
        else:
            factors.append((prefix + _SYMBOLS.get(name.lower(), name), sign + "1"))
            prefix = ""
    if [power for symbol, power in factors] == ["1", "-1"]:
        return f"{factors[0][0]}/{factors[1][0]}"
    return "·".join(symbol if power == "1" else f"{symbol}^{power}" for symbol, power in factors)


def series_of(quantity: Element) -> list[Series]:
    """One series, or one for each branch of a hybrid."""
    branches = [branch for child in quantity for branch in (child if child.tag == "hybrid" else [child])]
    return [_series(branch) for branch in branches if branch.tag in ("real", "realListXMLList")]


def _items(element: Element, *names: str) -> list[str]:
    for name in names:
        for found in element.iter():
            if found.tag == name and (found.text or "").strip():
                return [(found.text or "").strip()]
            if found.tag == f"{name}XMLList":
                return (found.text or "").split(maxsplit=limits.ROWS)
    return []


def _series(element: Element) -> Series:
    values = _items(element, "value")
    limits.check_table_size(len(values), 1)

    def spread(items: list[str]) -> list[str]:
        if len(items) not in (0, 1, len(values)):
            raise refusal(
                "",
                _("A list in the certificate has %(found)s items for %(count)s values.")
                % {"found": len(items), "count": len(values)},
                _("Save or export the file again."),
            )
        return items if len(items) > 1 else (items or [""]) * len(values)

    uncertainties, factors = (
        _items(element, "uncertainty", "valueExpandedMU"),
        _items(element, "coverageFactor"),
    )
    if not uncertainties:  # a standard uncertainty, alone or as part of a coverage interval
        uncertainties, factors = _items(element, "valueStandardMU", "standardUnc"), ["1"]
    return Series(
        values,
        spread([unit_symbol(unit) for unit in _items(element, "unit")]),
        spread(uncertainties),
        spread(factors if uncertainties else []),
        spread([moment[:10] for moment in _items(element, "dateTime")]),
    )
