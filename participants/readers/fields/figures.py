"""The value, uncertainty and coverage factor of one record, in one unit."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from common.problems import Choice, Problem, Question, TextError
from common.quantities.angles import read_angle
from common.quantities.numbers import POINT, Notation, check_numeric
from common.quantities.units import convert, is_missing_unit, ratio_of, same_unit
from common.rows import ProtocolPoint
from common.sheets.cells import Cell, shorten
from common.translation import _
from common.vocabulary import is_missing
from participants.readers.fields.censored import check_not_a_limit
from participants.readers.fields.corrections import with_settled_sign
from participants.readers.fields.coverage import read_coverage
from participants.readers.fields.measurements import Measurement, read_measurement, split_coverage
from participants.readers.fields.uncertainties import stated_uncertainty, unit_not_stated, wording, work_out
from participants.readers.options import ReadOptions
from participants.readers.records import Record


@dataclass(slots=True)
class Figures:
    value: str = ""
    uncertainty: str = ""
    k: str = ""
    unit: str = ""
    worded_uncertainty: str = ""  # where the cell alone would not say what was stated


class FigureReader:
    def __init__(
        self, options: ReadOptions, notation: Notation, problems: list[Problem], notes: list[str]
    ) -> None:
        self.options, self.notation, self.problems, self.notes = options, notation, problems, notes
        self.protocol_unit_is_safe = True
        self.signs_matter = True

    @contextmanager
    def reading(self, record: Record, field: str, place: str = "") -> Iterator[Cell]:
        """Turn a failure into a problem at the field's cell, and carry on."""
        try:
            yield record[field]
        except TextError as error:
            place = place or record[field].place or record.place
            self.problems.append(error.at(place, record.entry, field))

    def notation_of(self, cell: Cell) -> Notation:
        return POINT if cell.kind == "number" else self.notation

    def read(self, record: Record, point: ProtocolPoint | None, nominal: tuple[str, str]) -> Figures:
        """`nominal` is the point's nominal value and its unit. Look at `problems` before using the result."""
        given, figures, before = Measurement(""), Figures(), len(self.problems)
        with self.reading(record, "value") as cell:
            check_numeric(cell)
            if not cell.text:
                raise TextError(
                    _("There is an uncertainty but no value."),
                    _("Give the value, or mark the point as not measured."),
                )
            check_not_a_limit(cell.text)
            given = read_measurement(cell.text, self.notation_of(cell))
            figures.value = given.value
        if record.stated.correction and self.signs_matter and figures.value:
            with self.reading(record, "value", record.stated.correction.place or record.place):
                figures.value = with_settled_sign(figures.value, record.stated.correction, self.options)
        with self.reading(record, "unit", "" if record["unit"].text else self._unit_place(record, given)):
            figures.unit = self._unit(record, given, point)
        sound, k = len(self.problems) == before, given.k
        text = "" if is_missing(record["uncertainty"].text) else record["uncertainty"].text
        with self.reading(record, "uncertainty" if text or not given.uncertainty else "value") as cell:
            check_numeric(cell)
            if text and given.uncertainty:
                raise TextError(_("The uncertainty is given twice: here and with the value."), _("Keep one."))
            if text:
                text, k = split_coverage(text.lstrip("± ").removeprefix("+/-").strip())
            if text or given.uncertainty:
                stated = stated_uncertainty(record, given, text, figures.unit, self.notation_of(cell))
                if sound:
                    if isinstance(stated, tuple) and not stated[1] and _is_angle(record):
                        stated = self._beside_an_angle(record, stated[0])
                    figures.worded_uncertainty = wording(record, stated, text, figures.unit)
                    figures.uncertainty = work_out(
                        record,
                        stated,
                        figures.value,
                        figures.unit,
                        point,
                        nominal,
                        self.notes,
                        self.options.answer_to,
                    )
            elif not cell.text and not is_missing(record["k"].text) and record.entry is None and sound:
                raise TextError(
                    _("There is a coverage factor but no uncertainty."),
                    _("Give the uncertainty, or write N/A if there is none."),
                )
        if text or given.uncertainty:
            with self.reading(record, "k", "" if "k" in record.cells else record.stated.uncertainty_place):
                figures.k = read_coverage(record, k, self.options.k, self.notes)
        return figures

    def _unit_place(self, record: Record, given: Measurement) -> str:
        if given.unit or given.uncertainty:
            return record["value"].place
        return "" if "unit" in record.cells else record.stated.value_place

    def _unit(self, record: Record, given: Measurement, point: ProtocolPoint | None) -> str:
        cell, stated = record["unit"], record.stated
        check_numeric(cell)
        if cell.text and stated.literal and not point:
            return cell.text
        declared = stated.unit if is_missing_unit(cell.text) else cell.text
        # Any short text may be a unit, such as “Shore A”. A sentence or a number means that the cells have
        # shifted.
        if len(declared) > 60 or (
            declared[:1].isdigit() and not declared.strip("0123456789., ") and declared != "1"
        ):
            raise TextError(
                _("“%(text)s” is not a unit.") % {"text": shorten(declared)}, _("Check the row’s cells.")
            )
        if declared and stated.unit and not same_unit(declared, stated.unit):
            raise TextError(
                _("The unit “%(unit)s” contradicts “%(other)s” in the heading.")
                % {"unit": declared, "other": stated.unit},
                _("State the unit once."),
            )
        usual = declared or self.options.unit or (point.unit if point else "")
        trailing = "" if given.unit or ratio_of(given.uncertainty_unit) else given.uncertainty_unit
        own = given.unit or trailing
        if own:
            bare = not is_missing(record["uncertainty"].text) and not self._has_unit(record)
            bare = bare and not _is_angle(record)  # that is asked about
            binding = declared or (record.entry is not None and usual)
            if binding and not same_unit(own, usual) and (trailing or bare or not self._converts(own, usual)):
                raise TextError(
                    _("The cell says “%(unit)s”, but its column is in “%(other)s”.")
                    % {"unit": own, "other": usual},
                    _("Use the column’s unit, or write a unit on both the value and the uncertainty."),
                )
            return own
        if declared or self.options.unit:
            return usual
        other = record["uncertainty_unit"].text or stated.uncertainty_unit or given.uncertainty_unit
        differs = (
            other
            and not same_unit(other, usual)
            and not (ratio_of(other) and (usual or not given.uncertainty))
        )
        if stated.unit_in_doubt or differs or (usual and not self.protocol_unit_is_safe):
            raise unit_not_stated([usual, other])
        if usual and record.entry is None:
            self.notes.append(_("No unit is stated, so the protocol’s unit was taken."))
        return usual

    def _beside_an_angle(self, record: Record, number: str) -> tuple[str, str]:
        """A bare number beside 30°00′01.2″ could be in any of its three units."""
        if record.stated.relative:
            return number, ""
        choices = [Choice(unit, unit) for unit in ("arcsec", "arcmin", "°")]
        prompt = _("In which unit are the uncertainties of the angles?")
        return number, self.options.answer_to(
            Question.about("unit", "angles", prompt, choices),
            _("The angle has several parts, and its uncertainty has no unit."),
            _("Write it like 0.3″ or 0.0001°."),
        )

    def _converts(self, source: str, target: str) -> bool:
        """Raises `TextError` only if there is something to ask."""
        try:
            convert("1", source, target, ask=self.options.answer_to)
        except TextError as error:
            if error.question:
                raise
            return False
        return True

    def _has_unit(self, record: Record) -> bool:
        cell = record["uncertainty"]
        # A bare number ends in a digit or a bracket, so any other ending is a unit.
        in_cell = not (cell.text[-1].isdigit() or cell.text.endswith(")"))
        return in_cell or bool(record["uncertainty_unit"].text or record.stated.uncertainty_unit)


def _is_angle(record: Record) -> bool:
    text = record["value"].text.partition("±")[0]
    return not text.replace(".", "").isdigit() and bool(read_angle(text))
