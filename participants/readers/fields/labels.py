"""The artefact, point, laboratory and nominal value of one record."""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import lru_cache

from common import limits
from common.problems import Question, TextError
from common.quantities.labels import split_label, words_key
from common.quantities.numbers import EITHER, NUMBER, POINT, as_text, check_numeric, normalise, read_number
from common.quantities.units import convert, convertible
from common.rows import ProtocolPoint
from common.sheets.cells import Cell, check_intact
from common.translation import _
from common.vocabulary import is_missing
from participants.readers.fields.figures import FigureReader
from participants.readers.fields.measurements import read_quantity
from participants.readers.fields.protocol_names import Labs, Protocol, label_key
from participants.readers.records import Record

ONLY_POINT = "1"  # the label of the point in a table that has only one and does not name it


class LabelReader:
    def __init__(self, reader: FigureReader, records: Sequence[Record], comma: bool) -> None:
        """`comma` says whether a comma in a point's label can be a decimal mark."""
        self.reader, self.options = reader, reader.options
        self.comma = comma or "," in reader.notation.decimal
        self.labs = Labs(self.options)
        self.protocol = Protocol(self.options.points) if self.options.points else None
        self.any_lab = any(record["lab"].text for record in records)
        self.points: dict[tuple[str, str, str], ProtocolPoint] = {}
        self.acronyms: dict[str, str] = {}
        self.spellings: dict[tuple[str, str], str] = {}
        # A bundle has decimal points, so a table with decimal commas has been through a spreadsheet.
        self.may_be_literal = "," not in reader.notation.decimal
        self.distinct = _used_together(records, "point", ("artefact", "lab"), label_key)
        self.distinct_labs = _used_together(records, "lab", ("artefact", "point"), _name_key)
        self.distinct_artefacts = _used_together(records, "artefact", ("point", "lab"), words_key)

    def _is_literal(self, record: Record, field: str) -> bool:
        return record[field].guarded or (record.stated.literal and self.may_be_literal)

    def read(self, record: Record) -> tuple[str, str, str, ProtocolPoint | None]:
        artefact = label = lab = ""
        point = None
        with self.reader.reading(
            record,
            "lab",
            "" if "lab" in record.cells else record["titled_lab"].place or record.stated.value_place,
        ):
            lab = self._lab(record)
        with self.reader.reading(record, "artefact") as cell:
            artefact = _text(cell)
            titled = record["titled_artefact"].text[: limits.LABEL_LENGTH]
            if "artefact" not in record.cells and (not self.protocol or self.protocol.artefact(titled)):
                artefact = titled
        with self.reader.reading(
            record, "point", "" if "point" in record.cells else record.stated.value_place
        ) as cell:
            check_numeric(cell)
            label = _text(cell)
            if record.is_unmatched:
                point = record.point
            elif record.point:
                point = record.point
                artefact, label = point.artefact, point.point
            elif self.protocol:
                key = artefact, label, record["point_unit"].text or record.stated.point_unit
                if key not in self.points:
                    self.points[key] = self.protocol.find(*key, self.reader.notation_of(cell))
                point = self.points[key]
                artefact, label = point.artefact, point.point
            elif "point" not in record.cells:
                label = ONLY_POINT
            else:
                artefact = self._artefact(record, artefact)
                label = self._point(record, artefact, label)
        return artefact, label, lab, point

    def _artefact(self, record: Record, name: str) -> str:
        if not name or self._is_literal(record, "artefact") or words_key(name) in self.distinct_artefacts:
            return name
        return self.spellings.setdefault(("", words_key(name)), name)

    def _point(self, record: Record, artefact: str, label: str) -> str:
        is_literal = self._is_literal(record, "point")
        is_none = not label.strip("-–—") or label.lower() in ("n/a", "nan")
        if not label or (is_none and not record.stated.plain and not is_literal):
            raise TextError(_("No point is given."), _("Name the point."))
        if is_literal or (record.stated.plain and label_key(label) in self.distinct):
            self._note_look_alike(f" {artefact}", label_key(label), label)
            return label
        return self._spelling(
            artefact, f"{self._with_point(record['point'])} {record['point_unit'].text}".strip()
        )

    def _note_look_alike(self, among: str, key: str, label: str) -> None:
        first = self.spellings.setdefault((among, key), label)
        if first != label:
            self.reader.notes.append(
                _("“%(label)s” and “%(first)s” look alike, but were read as written, and so kept apart.")
                % {"label": label, "first": first}
            )

    def _lab(self, record: Record) -> str:
        name, titled = _text(record["lab"]), _text(record["titled_lab"])
        # A title may give the laboratory's full name, which need not be among its known spellings.
        if not name and titled and not self.any_lab and (not self.options.lab or self.labs.is_known(titled)):
            name = titled
        is_literal = self._is_literal(record, "lab") or _name_key(name) in self.distinct_labs
        if name and is_literal and not self.labs.exact:
            self._note_look_alike("lab", _name_key(name), name)
            return name
        if name:
            if name not in self.acronyms:
                self.acronyms[name] = lab = self.labs.find(name)
                if lab != name:
                    self.reader.notes.append(
                        _("“%(name)s” was read as %(lab)s.") % {"name": name, "lab": lab}
                    )
            return self.acronyms[name]
        if self.options.lab or record.entry is not None or ("lab" in record.cells and not self.any_lab):
            return self.options.lab
        if "lab" in record.cells:
            raise TextError(_("No laboratory is given."), _("Name the laboratory."))
        raise TextError(
            _("The table does not say which laboratory each result is from."),
            _("Name the laboratories in a column “lab”."),
            Question("lab", _("Whose results are these?"), free=True),
        )

    def _with_point(self, cell: Cell) -> str:
        """The label "0,5 mm" as "0.5 mm"."""
        label = cell.text
        if re.fullmatch(r"\d(?:\.\d+)?E[+-]\d\d", label):  # as a spreadsheet's scientific format saves it
            return as_text(Decimal(label).normalize())
        if label.isascii() and "," not in label and not label.startswith("'"):
            return label
        match = NUMBER.match(plain := normalise(label).removeprefix("'"))
        if not match or ("," in match[0] and not self.comma):
            return label
        try:
            return read_number(match[0], self.reader.notation_of(cell)) + plain[match.end() :]
        except TextError:
            return label

    def _spelling(self, artefact: str, label: str) -> str:
        key = label_key(label)
        first = label if key in self.distinct else self.spellings.setdefault((f" {artefact}", key), label)
        if first != label:
            self.reader.notes.append(
                _("The point “%(label)s” was read as “%(first)s”.") % {"label": label, "first": first}
            )
        return first

    def nominal(self, record: Record, point: ProtocolPoint | None) -> tuple[str, str]:
        """The nominal value and its unit: the protocol's, the column's, or the number in the label."""
        number = unit = ""
        if record["nominal"].text:
            with self.reader.reading(record, "nominal"):
                number, unit = nominal_in(record, self.reader)
        if point and point.nominal:
            return point.nominal, point.nominal_unit or point.unit
        text = record["uncertainty"].text
        # A label is searched for a nominal value only if the uncertainty could depend on it.
        needed = record.stated.relative or record.stated.deviation or not text.replace(".", "").isdigit()
        if not number and not point and "nominal" not in record.cells and needed:
            parts = split_label(record["point"].text[: limits.LABEL_LENGTH], EITHER if self.comma else POINT)
            unit = (parts and parts[1]) or record.stated.point_unit
            number = str(parts[0]) if parts and unit else ""
        return number, unit


@lru_cache(maxsize=4096)
def _name_key(name: str) -> str:
    return words_key(name).casefold()


def _used_together(
    records: Sequence[Record], field: str, others: tuple[str, str], key_of: Callable[[str], str]
) -> set[str]:
    """The keys of labels that look alike but are two, since both occur with the same `others`.

    Outside the plain table that holds only for labels such as 1.1 and 1.10. Others are a result given twice.
    """
    used: dict[tuple[str, str, str], str] = {}
    keys: dict[str, str] = {}
    found = set()
    for record in records:
        if not (label := record[field].text[: limits.LABEL_LENGTH]):
            continue
        key = keys.get(label) or keys.setdefault(label, key_of(label))
        if used.setdefault((record[others[0]].text, record[others[1]].text, key), label) == label:
            continue
        if record.stated.plain or (field == "point" and re.fullmatch(r"[1-9]\d*\.\d+", label)):
            found.add(key)
    return found


def nominal_in(record: Record, reader: FigureReader) -> tuple[str, str]:
    """The number and unit in the column of nominal values, if it has any."""
    cell = record["nominal"]
    if is_missing(cell.text):
        return "", ""
    check_numeric(cell)
    number, unit = read_quantity(cell.text, reader.notation_of(cell))
    return number, unit or record["nominal_unit"].text or record.stated.nominal_unit


def check_nominal(number: str, unit: str, point: ProtocolPoint) -> None:
    """Points numbered 1, 2, 3 must not be taken for the protocol's 1 mm, 2 mm and 3 mm."""
    target = point.nominal_unit or point.unit
    if unit and convertible(unit, target):
        number = convert(number, unit, target)
    if Decimal(number) != Decimal(point.nominal):
        raise TextError(
            _("The protocol’s nominal value for the point “%(point)s” is %(nominal)s, not %(number)s.")
            % {"point": point.point, "nominal": f"{point.nominal} {target}".strip(), "number": number},
            _("Check that the row is for this point, or remove the column that only numbers the points."),
        )


def _text(cell: Cell) -> str:
    if cell.text:
        check_intact(cell)
    if len(cell.text) > limits.LABEL_LENGTH:
        raise TextError(
            _("The label is longer than the limit of %(limit)s characters.") % {"limit": limits.LABEL_LENGTH},
            _("Shorten it."),
        )
    return cell.text if cell.guarded or cell.text.isprintable() else " ".join(cell.text.split())
