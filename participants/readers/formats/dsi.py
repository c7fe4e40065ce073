"""Numbers and units in the Digital System of Units (D-SI), as calibration certificates hold them."""

import re
from dataclasses import dataclass, field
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


_LEAVES, _LISTS = ("real", "constant", "realListXMLList"), ("list", "realList")
_SHARED_UNCERTAINTIES = ("listUnivariateUnc", "listMeasurementUncertaintyUnivariate")
# Complex numbers, and the covariances that stand in place of a list's uncertainties.
_UNREAD = {"complex", "complexList", "complexListXMLList", "ellipsoidalRegion", "rectangularRegion"}


@dataclass(frozen=True, slots=True)
class Series:
    """Parallel lists, one item for each value; "" where the certificate gives none."""

    values: list[str]
    units: list[str]
    uncertainties: list[str]
    factors: list[str]
    dates: list[str]
    labels: list[str] = field(default_factory=list)  # for every value, or for none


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
    found = (_series_in(branch) for branch in _branches(quantity))
    return [series for series in found if series.values]


def unread_forms(quantity: Element) -> list[str]:
    """The elements of a quantity that hold numbers in a form that is not read, such as si:complex."""
    return sorted({each.tag for branch in _branches(quantity) for each in branch.iter()} & _UNREAD)


def relative_uncertainties(quantity: Element, count: int) -> Series | None:
    """Its `values` are the relative uncertainties of the quantity's `count` values."""
    element = quantity.find("relativeUncertainty/*")
    if element is None:
        return None
    values, units = _items(element, "value"), [unit_symbol(unit) for unit in _items(element, "unit")]
    return Series(_spread(values, count), _spread(units, count), [], [], []) if values else None


def _branches(quantity: Element) -> list[Element]:
    branches = [branch for child in quantity for branch in (child if child.tag == "hybrid" else [child])]
    return [branch for branch in branches if branch.tag in (*_LEAVES, *_LISTS, *_UNREAD)]


def _series_in(element: Element) -> Series:
    """A list's members, one after another. Each takes from the list the unit or uncertainty that it lacks."""
    if element.tag in _LEAVES:
        return _series(element)
    joined = Series([], [], [], [], [], [])
    unit, date = unit_symbol((element.findtext("listUnit") or "").strip()), element.findtext("dateTime") or ""
    shared = [child for child in element if child.tag in _SHARED_UNCERTAINTIES]
    uncertainties, factors = _uncertainties(shared[0]) if shared else ([], [])
    for member in (_series_in(child) for child in element if child.tag in (*_LEAVES, *_LISTS)):
        count = len(member.values)
        limits.check_table_size(len(joined.values) + count, 1)
        has_own = any(member.uncertainties)
        joined.values.extend(member.values)
        joined.units.extend(own or unit for own in member.units)
        joined.uncertainties.extend(member.uncertainties if has_own else _spread(uncertainties, count))
        joined.factors.extend(member.factors if has_own else _spread(factors, count))
        joined.dates.extend(own or date.strip()[:10] for own in member.dates)
        joined.labels.extend(member.labels)
    if len(joined.labels) != len(joined.values):
        joined.labels.clear()
    return joined


def _items(element: Element, *names: str) -> list[str]:
    for name in names:
        for found in element.iter():
            if found.tag == name and (found.text or "").strip():
                return [(found.text or "").strip()]
            if found.tag == f"{name}XMLList":
                return (found.text or "").split(maxsplit=limits.ROWS)
    return []


def _spread(items: list[str], count: int) -> list[str]:
    """One item may serve a whole list."""
    if len(items) not in (0, 1, count):
        raise refusal(
            "",
            _("A list in the certificate has %(found)s items for %(count)s values.")
            % {"found": len(items), "count": count},
            _("Save or export the file again."),
        )
    return items if len(items) > 1 else (items or [""]) * count


def _uncertainties(element: Element) -> tuple[list[str], list[str]]:
    """With their coverage factors."""
    stated = _items(element, "uncertainty", "valueExpandedMU")
    if stated and element.tag != "constant":
        return stated, _items(element, "coverageFactor")
    # A standard uncertainty: a constant's, or one given alone or as part of a coverage interval.
    stated = stated or _items(element, "valueStandardMU", "standardUnc")
    return stated, ["1"] if stated else []


def _series(element: Element) -> Series:
    values = _items(element, "value")
    count, labels = len(values), _items(element, "label")
    limits.check_table_size(count, 1)
    uncertainties, factors = _uncertainties(element)
    return Series(
        values,
        _spread([unit_symbol(unit) for unit in _items(element, "unit")], count),
        _spread(uncertainties, count),
        _spread(factors, count),
        _spread([moment[:10] for moment in _items(element, "dateTime")], count),
        labels if len(labels) == count else [],
    )
