"""The artefact, point, laboratory and nominal value of one record."""

import re
from collections.abc import Sequence
from decimal import Decimal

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
        # 0.5 and 0.50 are one point, unless a laboratory uses both, as it might 1.1 and 1.10.
        used: dict[tuple[str, str, str], str] = {}
        self.distinct = {
            label_key(label)
            for record in records
            if (label := record["point"].text[: limits.LABEL_LENGTH])
            and used.setdefault((record["artefact"].text, record["lab"].text, label_key(label)), label)
            != label
            and re.fullmatch(r"\d+\.\d+", label)
            and not label.startswith("0")
        }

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
            if self.protocol:
                key = artefact, label, record["point_unit"].text or record.stated.point_unit
                if key not in self.points:
                    self.points[key] = self.protocol.find(*key, self.reader.notation_of(cell))
                point = self.points[key]
                artefact, label = point.artefact, point.point
            elif "point" not in record.cells:
                label = ONLY_POINT
            elif not label.strip("-–—") or label.lower() in ("n/a", "nan"):
                raise TextError(_("No point is given."), _("Name the point."))
            else:
                artefact = self.spellings.setdefault(("", words_key(artefact)), artefact) if artefact else ""
                label = self._spelling(
                    artefact, f"{self._with_point(cell)} {record['point_unit'].text}".strip()
                )
        return artefact, label, lab, point

    def _lab(self, record: Record) -> str:
        name, titled = _text(record["lab"]), _text(record["titled_lab"])
        # A title may give the laboratory's full name, which need not be among its known spellings.
        if not name and titled and not self.any_lab and (not self.options.lab or self.labs.is_known(titled)):
            name = titled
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
        if not is_missing(record["nominal"].text):
            with self.reader.reading(record, "nominal") as cell:
                check_numeric(cell)
                number, unit = read_quantity(cell.text, self.reader.notation_of(cell))
                unit = unit or record["nominal_unit"].text or record.stated.nominal_unit
                if point and point.nominal:
                    _check_nominal(number, unit, point)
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


def _check_nominal(number: str, unit: str, point: ProtocolPoint) -> None:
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
    return cell.text if cell.text.isprintable() else " ".join(cell.text.split())
