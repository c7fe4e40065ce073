"""Digital Calibration Certificates. The person picks the quantity."""

import io
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple
from xml.etree.ElementTree import Element, TreeBuilder

from common import limits
from common.problems import Choice, InputError, Question, TextError, refusal
from common.sheets.cells import Cell, shorten
from common.sheets.safe_xml import walk
from common.translation import _
from participants.readers.fields.row_builder import build_rows
from participants.readers.formats.dsi import Series, relative_uncertainties, series_of, unread_forms
from participants.readers.layout.headings import names_a_correction, parse_heading
from participants.readers.options import Reading, ReadOptions
from participants.readers.records import Record, Stated

_POINTS = ("calibrationValue", "nominalValue", "referenceValue")
_PAIR = ("measuredValue", "measurementError")
_NONE = "none"
# What a quantity may hold besides its numbers.
_ABOUT = {
    *("name", "description", "relativeUncertainty", "usedMethods", "usedSoftware", "measuringEquipments"),
    *("influenceConditions", "measurementMetaData"),
}


class _Source(NamedTuple):
    """A quantity that may give the points."""

    name: str
    series: Series


class _Siblings:
    """What the quantities of one list can lend each other: nominal values, and an uncertainty."""

    def __init__(self, parent: Element) -> None:
        self.nominals: dict[str, list[tuple[int, str, list[Series]]]] = {kind: [] for kind in _POINTS}
        self.uncertain: list[Series] = []
        self.exact: list[tuple[str, str, list[Series]]] = []  # the key, name and values of those with none
        self.first_of: dict[str, int] = {}  # by key, the position of the first
        for position, quantity in enumerate(parent):
            if quantity.tag != "quantity":
                continue
            key = _key(quantity)
            name, series = _name(quantity) or key, _uncertain(quantity)
            self.first_of.setdefault(key, position)
            if any(_is(quantity, kind) for kind in _PAIR):
                self.uncertain += [series] if series else []
            elif not series and quantity.find("relativeUncertainty") is None:
                self.exact.append((key, name, series_of(quantity)))
            for marked in (quantity, *quantity.iterfind("measurementMetaData/metaData")):
                for kind in (kind for kind in _POINTS if _is(marked, kind)):
                    holder = marked if marked is quantity else marked.find("data/quantity")
                    self.nominals[kind].append((position, name, [] if holder is None else series_of(holder)))


@dataclass(frozen=True, slots=True)
class _Quantity:
    element: Element
    position: int
    siblings: _Siblings
    owner: str  # the name of the nearest list or result around it

    @property
    def key(self) -> str:
        return _key(self.element)


def is_certificate(text: str) -> bool:
    # The root element names it, though long comments may come first.
    is_markup = text.lstrip("\ufeff \t\r\n").startswith("<")
    return is_markup and "digitalcalibrationcertificate" in text[:100_000].lower()


def read_certificate(data: bytes, options: ReadOptions) -> Reading:
    tree = TreeBuilder()
    walk(io.BytesIO(data), tree.start, tree.end, tree.data, limits.XML_ELEMENTS)
    root = tree.close()
    results = root.findall(".//results/result")
    quantities = [quantity for result in results for quantity in _quantities(result, _name(result))]
    groups: dict[str, list[_Quantity]] = {}
    for quantity in quantities:
        element = quantity.element
        is_point = any(_is(element, kind) for kind in _POINTS)
        is_uncertain = _uncertain(element) or element.find("relativeUncertainty") is not None
        if (series_of(element) or unread_forms(element)) and (is_uncertain or not is_point):
            groups.setdefault(quantity.key, []).append(quantity)
    if not groups:
        raise refusal("", _why_none(root, results, quantities), _("Enter the results in a table."))
    chosen = _choose(groups, options.quantity)
    for quantity in chosen:
        if forms := unread_forms(quantity.element):
            cause = _("The quantity “%(name)s” is given as %(form)s, which is not read.")
            cause %= {"name": _label(quantity), "form": f"si:{forms[0]}"}
            raise refusal(quantity.owner, cause, _("Enter the results in a table."))
    notes = [_("The quantity “%(name)s” was read from the certificate.") % {"name": _label(chosen[0])}]
    date = (root.findtext(".//coreData/endPerformanceDate") or "").strip()[:10]
    lab = options.lab or _name(root.find(".//calibrationLaboratory/contact"))
    records = _records(chosen, {"lab": Cell(lab), "date": Cell(date)}, options, notes)
    if not options.points:
        _label_visits(records)
    return build_rows(records, options, notes=notes)


def _why_none(root: Element, results: list[Element], quantities: list[_Quantity]) -> str:
    """Element names come without their prefix, so a file of another schema gets this far."""
    if not results:
        spaces = [text for name, text in root.attrib.items() if name in ("xmlns", "xmlns:dcc")]
        if spaces and not any("ptb.de/dcc" in space for space in spaces):
            cause = _("The certificate follows the schema “%(name)s”. Only the DCC schema of PTB is read.")
            return cause % {"name": shorten(spaces[-1], 100)}
        return _(
            "The certificate has no element dcc:results with a dcc:result, as the DCC schema of PTB has."
        )
    if any(series_of(quantity.element) for quantity in quantities):
        return _("The certificate gives only nominal or reference values, and no results for them.")
    holders = [quantity.element for quantity in quantities]
    holders = holders or [
        data for result in results for data in result.iter() if data.tag in ("data", "list")
    ]
    tags = sorted({child.tag for holder in holders or results for child in holder} - _ABOUT - {"list"})
    if not tags:
        return _("The certificate holds no numerical results.")
    cause = _("The certificate gives its results as “%(names)s”. Only real numbers in D-SI form are read.")
    return cause % {"names": shorten(", ".join(tags), 100)}


def _key(element: Element) -> str:
    return (element.get("refType", "").split() or [_name(element) or "quantity"])[0]


def _name(element: Element | None) -> str:
    contents = [] if element is None else element.findall("name/content")
    english = [content for content in contents if content.get("lang") == "en"]
    return " ".join(((english or contents)[0].text or "").split()) if contents else ""


def _label(quantity: _Quantity) -> str:
    return _name(quantity.element) or quantity.key


def _is(element: Element, kind: str) -> bool:
    return any(name.rpartition("_")[2] == kind for name in element.get("refType", "").split())


def _uncertain(element: Element) -> Series | None:
    return next((series for series in series_of(element) if any(series.uncertainties)), None)


def _quantities(element: Element, owner: str) -> Iterator[_Quantity]:
    """Those in metadata and influence conditions are not results, so only data and lists are entered."""
    limits.check_table_size(0, len(element))
    siblings = _Siblings(element)
    for position, child in enumerate(element):
        if child.tag == "quantity":
            yield _Quantity(child, position, siblings, owner)
        elif child.tag in ("data", "list"):
            yield from _quantities(child, _name(child) or owner)


def _choose(groups: dict[str, list[_Quantity]], wanted: str) -> list[_Quantity]:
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


def _marked_points(quantity: _Quantity, series: Series, results: int) -> tuple[str, list[_Source]]:
    """The kind of the quantities that are marked as giving the points, and those that may be this one's.

    `results` is how many of the chosen quantities stand in the same list.
    """
    here = quantity.position
    for kind in _POINTS:
        found = [
            (position, _Source(name, branch))
            for position, name, branches in quantity.siblings.nominals[kind]
            if (branch := _fitting(branches, series))
            and (position != here or not _is(quantity.element, kind))
        ]
        if own := [source for position, source in found if position == here]:
            return kind, own
        if len(found) == results > 1:
            # Each result has its own, either all before or all after them.
            earlier = [source for position, source in found if position < here]
            later = [source for position, source in found if position > here]
            starts_with_point = found[0][0] < quantity.siblings.first_of[quantity.key]
            return kind, (earlier[-1:] if starts_with_point else later[:1])
        if found:
            return kind, list({tuple(source.series.values): source for _position, source in found}.values())
    return "", []


def _fitting(branches: list[Series], series: Series) -> Series | None:
    """The branch of the same length, in the same unit if possible."""
    found = [branch for branch in branches if len(branch.values) == len(series.values)]
    return next((branch for branch in found if branch.units == series.units), found[0] if found else None)


def _unmarked_points(quantity: _Quantity, series: Series) -> list[_Source]:
    """Any other quantity of the list that has no uncertainty could give the points."""
    return [
        _Source(name, branch)
        for key, name, branches in quantity.siblings.exact
        if key != quantity.key and (branch := _fitting(branches, series))
    ]


def _asked_points(quantity: _Quantity, sources: list[_Source], options: ReadOptions) -> Series | None:
    named: dict[str, Series] = {}
    for source in sources:
        is_taken = source.name in named or source.name == _NONE
        named[f"{source.name} ({len(named) + 1})" if is_taken else source.name] = source.series
    choices = [
        Choice(name, f"{name}: {shorten('; '.join(each.values[:20]), 40)} {each.units[0]}".strip())
        for name, each in named.items()
    ]
    names = {"name": _label(quantity)}
    question = Question.about(
        "points",
        _label(quantity),
        _("Which quantity gives the points of “%(name)s”?") % names,
        (*choices, Choice(_NONE, _("None of these"))),
    )
    try:
        answer = options.answer_to(
            question,
            _("The certificate does not say which points the values of “%(name)s” are for.") % names,
            _("Choose the quantity that gives them."),
        )
    except TextError as error:
        raise InputError([error.at(quantity.owner)]) from None
    return named.get(answer)


def _figures(quantity: _Quantity, notes: list[str]) -> tuple[Series, list[str], list[str], list[str], bool]:
    """The values; their uncertainties with units and coverage factors; and whether those are relative."""
    branches = series_of(quantity.element)
    if own := _uncertain(quantity.element):
        return own, own.uncertainties, own.units, own.factors, False
    series = branches[0]
    if relative := relative_uncertainties(quantity.element, len(series.values)):
        return series, relative.values, relative.units, series.factors, True
    fitting = [other for other in quantity.siblings.uncertain if len(other.values) == len(series.values)]
    if len(fitting) == 1 and any(_is(quantity.element, kind) for kind in _PAIR):
        notes.append(_("The certificate gives one uncertainty for the measured value and its error."))
        lender = fitting[0]
        return _fitting(branches, lender) or series, lender.uncertainties, lender.units, lender.factors, False
    return series, series.uncertainties, series.units, series.factors, False


def _records(
    chosen: list[_Quantity], common: dict[str, Cell], options: ReadOptions, notes: list[str]
) -> list[Record]:
    in_list = Counter(id(quantity.siblings) for quantity in chosen)
    owners = Counter(quantity.owner for quantity in chosen)
    records: list[Record] = []
    for quantity in chosen:
        series, uncertainties, units, factors, is_relative = _figures(quantity, notes)
        count, name = len(series.values), _label(quantity)
        limits.check_results(len(records) + count)
        kind, sources = _marked_points(quantity, series, in_list[id(quantity.siblings)])
        points = sources[0].series if len(sources) == 1 else None
        is_owned = count == 1 and bool(quantity.owner)
        if not sources and not (is_owned and owners[quantity.owner] == 1):
            sources = _unmarked_points(quantity, series)
        if sources and not points:
            points = _asked_points(quantity, sources, options)
        labels = [quantity.owner] if is_owned else series.labels
        is_correction = (
            names_a_correction(name) or "correction" in quantity.element.get("refType", "").lower()
        )
        stated = Stated(
            deviation=_is(quantity.element, "measurementError") or parse_heading(name).meaning == "deviation",
            correction=Cell(name) if is_correction else None,
            relative=is_relative,
            realised=points is not None and kind != "nominalValue" and bool(kind),
            numbered=not points and not labels,
        )
        for index, value in enumerate(series.values):
            label = Cell(labels[index] if labels else str(index + 1))
            cells = common | {
                "point": Cell(points.values[index], kind="number") if points else label,
                "point_unit": Cell(points.units[index] if points else ""),
                "value": Cell(value, kind="number"),
                "unit": Cell(series.units[index]),
                "uncertainty": Cell(uncertainties[index], kind="number"),
                "uncertainty_unit": Cell(units[index]),
                "k": Cell(factors[index]),
                "date": Cell(series.dates[index] or common["date"].text),
            }
            place = _("item %(number)s") % {"number": len(records) + 1}
            if len(owners) > 1 and quantity.owner:
                place += f" ({shorten(quantity.owner)})"
            records.append(Record(cells, stated, place))
    return records


def _label_visits(records: list[Record]) -> None:
    """With no protocol to name them, a point that is visited again, going up and down, is numbered."""
    seen: Counter[str] = Counter()
    for record in records:
        unit = record["point_unit"].text
        label = record["point"].text + (f" {unit}" if unit not in ("", "1") else "")
        seen[label] += 1
        if seen[label] > 1:
            label += f" ({seen[label]})"
        record.cells |= {"point": Cell(label, kind="number"), "point_unit": Cell("")}
