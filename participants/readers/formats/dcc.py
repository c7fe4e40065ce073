"""Digital Calibration Certificates. The person picks the quantity."""

import io
import itertools
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from xml.etree.ElementTree import Element, TreeBuilder

from common import limits
from common.problems import Choice, Question, TextError, refusal
from common.quantities.numbers import parse_number
from common.quantities.units import convert
from common.sheets.cells import Cell
from common.sheets.safe_xml import walk
from common.translation import _
from participants.readers.fields.row_builder import build_rows
from participants.readers.formats.dsi import Series, series_of
from participants.readers.options import Reading, ReadOptions
from participants.readers.records import Record, Stated

_POINTS = ("calibrationValue", "nominalValue", "referenceValue")
_PAIR = ("measuredValue", "measurementError")


class _Siblings:
    """What the quantities of one list can lend each other: nominal values, and an uncertainty."""

    def __init__(self, parent: Element) -> None:
        self.nominals: dict[str, list[tuple[int, list[Series]]]] = {kind: [] for kind in _POINTS}
        self.uncertain: list[Series] = []
        for position, quantity in enumerate(parent):
            if quantity.tag != "quantity":
                continue
            if any(_is(quantity, kind) for kind in _PAIR) and (series := _uncertain(quantity)):
                self.uncertain.append(series)
            for marked in (quantity, *quantity.iterfind("measurementMetaData/metaData")):
                for kind in (kind for kind in _POINTS if _is(marked, kind)):
                    holder = marked if marked is quantity else marked.find("data/quantity")
                    self.nominals[kind].append((position, [] if holder is None else series_of(holder)))


@dataclass(frozen=True, slots=True)
class _Quantity:
    element: Element
    position: int
    siblings: _Siblings
    owner: str  # the name of the nearest list or result around it

    @property
    def key(self) -> str:
        return (self.element.get("refType", "").split() or [_name(self.element) or "quantity"])[0]


def is_certificate(text: str) -> bool:
    # The root element names it, though long comments may come first.
    return text.lstrip("\ufeff \t\r\n").startswith("<") and "digitalCalibrationCertificate" in text[:100_000]


def read_certificate(data: bytes, options: ReadOptions) -> Reading:
    tree = TreeBuilder()
    walk(io.BytesIO(data), tree.start, tree.end, tree.data, limits.XML_ELEMENTS)
    root = tree.close()
    groups: dict[str, list[_Quantity]] = {}
    for result in root.iterfind(".//results/result"):
        for quantity in _quantities(result, _name(result)):
            if not any(_is(quantity.element, kind) for kind in _POINTS) or _uncertain(quantity.element):
                groups.setdefault(quantity.key, []).append(quantity)
    chosen = _choose(groups, options.quantity)
    notes = [_("The quantity “%(name)s” was read from the certificate.") % {"name": _label(chosen[0])}]
    date = (root.findtext(".//coreData/endPerformanceDate") or "").strip()[:10]
    lab = options.lab or _name(root.find(".//calibrationLaboratory/contact"))
    records: list[Record] = []
    for quantity in chosen:
        records += _records(quantity, lab, date, len(records), notes)
        limits.check_results(len(records))
    _settle_points(records, options, notes)
    return build_rows(records, options, notes=notes)


def _name(element: Element | None) -> str:
    contents = [] if element is None else element.findall("name/content")
    english = [content for content in contents if content.get("lang") == "en"]
    return " ".join(((english or contents)[0].text or "").split()) if contents else ""


def _label(quantity: _Quantity) -> str:
    return _name(quantity.element) or quantity.key


def _is(element: Element, kind: str) -> bool:
    return any(name.partition("_")[2] == kind for name in element.get("refType", "").split())


def _uncertain(element: Element) -> Series | None:
    return next((series for series in series_of(element) if any(series.uncertainties)), None)


def _quantities(element: Element, owner: str) -> Iterator[_Quantity]:
    """Those in metadata and influence conditions are not results, so only data and lists are entered."""
    limits.check_table_size(0, len(element))
    siblings = _Siblings(element)
    for position, child in enumerate(element):
        if child.tag == "quantity" and any(series.values for series in series_of(child)):
            yield _Quantity(child, position, siblings, owner)
        elif child.tag in ("data", "list"):
            yield from _quantities(child, _name(child) or owner)


def _choose(groups: dict[str, list[_Quantity]], wanted: str) -> list[_Quantity]:
    if not groups:
        raise refusal(
            "", _("The certificate holds no numerical results."), _("Enter the results in a table.")
        )
    named = [
        group
        for key, group in groups.items()
        if wanted.casefold() in (key.casefold(), _label(group[0]).casefold())
    ]
    if len(named) == 1 or (len(groups) == 1 and not wanted):
        return (named or list(groups.values()))[0]
    raise refusal(
        "",
        _("The certificate has no quantity “%(name)s”.") % {"name": wanted}
        if wanted
        else _("The certificate holds several quantities."),
        _("Choose one of: %(choices)s.") % {"choices": ", ".join(groups)},
        Question(
            "quantity",
            _("Which quantity is the result?"),
            tuple(Choice(k, _label(g[0])) for k, g in groups.items()),
        ),
    )


def _nominals(quantity: _Quantity, series: Series) -> Series | None:
    """From the nearest quantity that gives them, looking back first; in the same unit if possible."""
    for kind in _POINTS:
        here = quantity.position
        for position, branches in sorted(
            quantity.siblings.nominals[kind], key=lambda n: (n[0] > here, abs(n[0] - here))
        ):
            found = [branch for branch in branches if len(branch.values) == len(series.values)]
            if found and (position != here or not _is(quantity.element, kind)):
                return next((branch for branch in found if branch.units == series.units), found[0])
    return None


def _records(quantity: _Quantity, lab: str, date: str, before: int, notes: list[str]) -> list[Record]:
    branches = series_of(quantity.element)
    source = _uncertain(quantity.element)
    series = source or branches[0]
    if not source and any(_is(quantity.element, kind) for kind in _PAIR):
        fitting = [other for other in quantity.siblings.uncertain if len(other.values) == len(series.values)]
        if len(fitting) == 1:
            source = fitting[0]
            series = next((branch for branch in branches if branch.units == source.units), series)
            notes.append(_("The certificate gives one uncertainty for the measured value and its error."))
    source, nominals = source or series, _nominals(quantity, series)
    stated, records = Stated(deviation=_is(quantity.element, "measurementError")), []
    for index, value in enumerate(series.values):
        label = quantity.owner if len(series.values) == 1 and quantity.owner else str(index + 1)
        cells = {
            "lab": Cell(lab),
            "point": Cell(nominals.values[index], kind="number") if nominals else Cell(label),
            "point_unit": Cell(nominals.units[index] if nominals else ""),
            "value": Cell(value, kind="number"),
            "unit": Cell(series.units[index]),
            "uncertainty": Cell(source.uncertainties[index], kind="number"),
            "uncertainty_unit": Cell(source.units[index]),
            "k": Cell(source.factors[index]),
            "date": Cell(series.dates[index] or date),
        }
        records.append(Record(cells, stated, _("item %(number)s") % {"number": before + index + 1}))
    return records


def _settle_points(records: list[Record], options: ReadOptions, notes: list[str]) -> None:
    """A certificate may visit a point twice, going up and down, and may give it as realised (20.1 for 20)."""
    if _follows_protocol(records, options):
        for record, point in zip(records, options.points, strict=True):
            record.cells |= {
                "artefact": Cell(point.artefact),
                "point": Cell(point.point),
                "point_unit": Cell(""),
            }
        notes.append(_("The certificate’s points were matched to the protocol’s in their order."))
        return
    seen: Counter[str] = Counter()
    for record in records:
        unit = record["point_unit"].text
        label = record["point"].text + (f" {unit}" if unit and (unit != "1" or options.points) else "")
        seen[label] += 1
        if seen[label] > 1 or unit != "1":
            label += f" ({seen[label]})" if seen[label] > 1 else ""
            record.cells |= {"point": Cell(label, kind="number"), "point_unit": Cell("")}
        elif not options.points:
            del record.cells["point_unit"]


def _follows_protocol(records: list[Record], options: ReadOptions) -> bool:
    points = options.points
    if len(records) != len(points) or not all(
        p.nominal and r["point_unit"].text for p, r in zip(points, records, strict=True)
    ):
        return False
    try:
        given = [
            Decimal(
                convert(parse_number(r["point"].text, "."), r["point_unit"].text, p.nominal_unit or p.unit)
            )
            for p, r in zip(points, records, strict=True)
        ]
    except TextError:
        return False
    nominals = [Decimal(point.nominal) for point in points]
    steps = sorted(set(nominals))
    # Within a tenth of the smallest step, a realised value cannot be meant for another point. With only one
    # nominal value there is no step, and 1 % of it is allowed.
    near = min((high - low for low, high in itertools.pairwise(steps)), default=abs(steps[0]) / 10) / 10
    return all(abs(one - other) <= near for one, other in zip(given, nominals, strict=True))
