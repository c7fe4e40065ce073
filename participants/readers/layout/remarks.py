"""What the titles and footnotes around a table say about it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from common import vocabulary as v
from common.quantities.units import canonical, is_known
from common.sheets.cells import Cell
from participants.readers.layout.headings import COVERAGE, parse_heading

_CLAUSES = re.compile(r"[;,]|\.\s|\s(?:and|et|y|e|und)\s")
_UNIT = re.compile(r"(?:\b(?:in|en|em)\s+|\s/\s*|(?<=[^\W\d]{4})/|(?<![^\W\d](?=\(s\)))[(\[])([^\s()\[\]]+)")
_FACTOR = re.compile(
    r"(?:coverage factor|elargissement|cobertura|abrangencia|erweiterungsfaktor)"
    r"(?: of| de| von| is|:)? (\d[.,]?\d*)"
)
_STANDARD = re.compile(
    r"standard ?(?:uncert|uns|messuns)|incertitudes? types?|incert\w+ (?:estandar|tipica|padrao)"
)
# A sentence with a measured figure of its own is about that figure, and not about the table.
_OWN_FIGURE = re.compile(r"(?:±|\+/-) ?\d|(?:[:=]|\bis),? ?\d*[.,]\d+ ?(?:[µμnm]?m|[mµμ]?g|°C|m?K)\b")
# As the subject of a title. "A correction for buoyancy was applied" is about something else.
_CORRECTIONS = re.compile(
    r"(?:(?:table\w*|tab\w+|\d+|of|the|des?|les|der|measured|all|values|results|are|as) )*"
    rf"(?:{'|'.join(v.CORRECTION)})\b"
    r"(?! (?:for|was|were|is|has|have|applied|factor)\b)"
)
_ALL = frozenset({"all", "unit", "units", "unite", "unidad", "unidades", "unidade", "einheit", "angaben"})
_CONDITIONS = frozenset({"ambient", "room", "ambiante", "ambiente", "humidity", "at"})


@dataclass(slots=True)
class Remarks:
    """Each statement with the first cell that makes it. Two different ones settle nothing."""

    k: dict[str, Cell] = field(default_factory=dict)
    standard: Cell | None = None  # says in words that the uncertainties are standard ones
    k_texts: list[str] = field(default_factory=list)
    units: dict[str, dict[str, Cell]] = field(default_factory=lambda: defaultdict(dict))  # by meaning
    labelled: dict[str, Cell] = field(default_factory=dict)  # "Laboratory: NIS", by meaning
    unit_texts: list[tuple[str, str, Cell]] = field(default_factory=list)  # each unit, its sentence and cell
    correction: Cell | None = None  # says that the figures are corrections
    elsewhere: frozenset[str] = frozenset()  # "k" or "units", if they are stated over another table only

    def unit(self, *meanings: str) -> str:
        stated = {canonical(unit): unit for meaning in meanings for unit in self.units[meaning]}
        return next(iter(stated.values())) if len(stated) == 1 else ""


def read_remarks(rows: Iterable[Sequence[Cell]], separator: str = "") -> Remarks:
    remarks, expanded = Remarks(), False
    for row in rows:
        # Both cuts lie far beyond a real remark, and keep the patterns quick.
        cells = [cell for cell in row if cell.text][:50]
        # A comma-separated file cuts a sentence at each comma.
        text = (", " if separator == "," else " ").join(cell.text for cell in cells)[:2000]
        factors = _factors(text)
        for meaning, cell in _pairs(cells):
            if meaning == "k" and re.fullmatch(r"\d+([.,]\d+)?", cell.text):
                factors.append(cell.text)
            elif meaning in ("unit", "uncertainty_unit"):
                remarks.units["value" if meaning == "unit" else "uncertainty"].setdefault(cell.text, cell)
            elif meaning in ("lab", "artefact"):
                remarks.labelled[meaning] = cell
        for factor in factors:
            remarks.k.setdefault(plain_factor(factor), cells[0])
            remarks.k_texts.append(text)
        words = " ".join(v.words(text))
        # “The standard uncertainty multiplied by …” and “95 %” describe an expanded one.
        expanded |= bool(set(words.split()) & v.EXPANDED or re.search("multipl|95", words))
        if _STANDARD.search(words) and not _OWN_FIGURE.search(text):
            remarks.standard = cells[0]
            remarks.k_texts.append(text)
        text = re.sub(r", ?(\S+)$", lambda end: f" in {end[1]}" if is_known(end[1]) else end[0], text)
        for clause in _CLAUSES.split(text):
            for subject, unit in _units_in(clause):
                remarks.units[subject].setdefault(unit, cells[0])
                remarks.unit_texts.append((unit, text, cells[0]))
        if cells and _CORRECTIONS.match(words):
            remarks.correction = cells[0]
    if expanded:
        remarks.standard = None
    return remarks


def for_each_table(
    titles: Sequence[Sequence[Sequence[Cell]]], whole: Remarks, separator: str
) -> list[Remarks]:
    """What one of several tables' titles says need not hold for the others. `whole` is from all remarks."""
    own = [read_remarks(title, separator) for title in titles]
    # The first title is also that of the sheet, as far as the line that names one laboratory.
    first_lab = own[0].labelled.get("lab")
    local = [read_remarks([row for row in titles[0] if first_lab and row[0].row >= first_lab.row]), *own[1:]]
    in_titles = {cell for title in titles for row in title for cell in row}
    found = [replace(whole, labelled=each.labelled) for each in own]
    if all(cell in in_titles for cell in whole.k.values()) and any(each.k for each in local):
        general = {} if local[0].k or all(each.k for each in own) else own[0].k
        for remarks, each in zip(found, own, strict=True):
            if each.k:
                remarks.k, remarks.k_texts = general | each.k, each.k_texts
            elif not general:
                remarks.elsewhere |= {"k"}
    if all(cell in in_titles for _unit, _text, cell in whole.unit_texts) and any(e.unit_texts for e in local):
        has_general = own[0].unit_texts and not local[0].unit_texts and not all(e.unit_texts for e in own)
        for remarks, each in zip(found, own, strict=True):
            if each.unit_texts and not has_general:
                remarks.units, remarks.unit_texts = each.units, each.unit_texts
            elif not has_general:
                remarks.elsewhere |= {"units"}
    for remarks, each in zip(found, own, strict=True):
        if whole.correction in in_titles:
            remarks.correction = each.correction
    return found


def _factors(text: str) -> list[str]:
    """Every k that the text could be stating for the table."""
    if _OWN_FIGURE.search(COVERAGE.sub("", text)):
        return []  # "Temperature 20.0 ± 0.1 °C (k = 2)" is about something else
    factors = _FACTOR.findall(v.fold(text))
    for match in COVERAGE.finditer(text):
        factors.append(match[1])
        if other := re.match(r" (?:or|ou|o|oder|to) (\d)|, (\d\d?)(?![\d.]*\s*%|\d)", text[match.end() :]):
            factors.append(other[1] or f"{match[1]}.{other[2]}")
    return factors


def plain_factor(text: str) -> str:
    text = text.replace(",", ".")
    return text.rstrip("0").rstrip(".") if "." in text else text


def _pairs(cells: list[Cell]) -> Iterable[tuple[str, Cell]]:
    """ "Unit: mm", in one cell or in two."""
    for cell, following in zip(cells, [*cells[1:], None], strict=True):
        name, colon, rest = cell.text.partition(":")
        if rest.strip():
            yield parse_heading(name).meaning, cell._replace(text=rest.strip())
        elif following and (colon or len(cells) == 2):
            yield parse_heading(name.rstrip(" =")).meaning, following


def _units_in(clause: str) -> Iterable[tuple[str, str]]:
    start = 0
    for match in _UNIT.finditer(clause):
        unit = match[1].rstrip(".:")
        if unit == "1" or not is_known(unit):
            continue
        before = clause[start : match.start()]
        words, start = set(v.words(before)), match.end()
        if words & v.UNCERTAINTY or re.search(r"\b[uU]\b", before):
            yield "uncertainty", unit
            if words & (v.VALUE - {"measurement", "mesure", "medida", "medicion", "medicao"}):
                yield "value", unit
        elif words & v.NOMINAL:
            yield "nominal", unit
        elif words & (v.VALUE | v.DEVIATION | _ALL) and not words & _CONDITIONS:
            yield "value", unit
        else:
            yield "", unit
