"""The value, uncertainty and coverage factor of one record, in one unit."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Context, Decimal

from .cells import Cell, shorten
from .formulas import Formula, Term, read_formula
from .measurements import Measurement, read_measurement, read_quantity, split_coverage
from .numbers import EITHER, POINT, Notation, as_text, check_numeric, read_number
from .options import ReadOptions
from .problems import Choice, Problem, Question, TextError
from .records import Record
from .rows import ProtocolPoint
from .units import as_decimal, convert, convertible, is_known, ratio_of, same_unit
from .vocabulary import is_missing
from .wording import _

LARGEST_K = 15  # Student's t for one degree of freedom at 95.45 % is 13.97


@dataclass(slots=True)
class Figures:
    value: str = ""
    uncertainty: str = ""
    k: str = ""
    unit: str = ""


class FigureReader:
    def __init__(
        self, options: ReadOptions, notation: Notation, problems: list[Problem], notes: list[str]
    ) -> None:
        self.options, self.notation, self.problems, self.notes = options, notation, problems, notes
        self.protocol_unit_is_safe = True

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
            given = read_measurement(cell.text, self.notation_of(cell))
            figures.value = given.value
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
                stated = self._stated_uncertainty(record, given, text, figures.unit)
                if sound:
                    figures.uncertainty = self._uncertainty(record, stated, figures, point, nominal)
            elif not cell.text and not is_missing(record["k"].text) and record.entry is None and sound:
                raise TextError(
                    _("There is a coverage factor but no uncertainty."),
                    _("Give the uncertainty, or write N/A if there is none."),
                )
        if text or given.uncertainty:
            with self.reading(record, "k", "" if "k" in record.cells else record.stated.uncertainty_place):
                figures.k = self._coverage(record, k)
        return figures

    def _unit_place(self, record: Record, given: Measurement) -> str:
        return (
            record["value"].place
            if given.unit or given.uncertainty
            else ""
            if "unit" in record.cells
            else record.stated.value_place
        )

    def _unit(self, record: Record, given: Measurement, point: ProtocolPoint | None) -> str:
        cell, stated = record["unit"], record.stated
        check_numeric(cell)
        declared = stated.unit if is_missing(cell.text) and not is_known(cell.text) else cell.text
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
            binding = declared or (record.entry is not None and usual)
            if binding and not same_unit(own, usual) and (trailing or bare or not convertible(own, usual)):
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
            raise missing_unit([usual, other])
        if usual and record.entry is None:
            self.notes.append(_("No unit is stated, so the protocol’s unit was taken."))
        return usual

    def _has_unit(self, record: Record) -> bool:
        cell = record["uncertainty"]
        in_cell = not (cell.text[-1].isdigit() or cell.text.endswith(")"))
        return in_cell or bool(record["uncertainty_unit"].text or record.stated.uncertainty_unit)

    def _stated_uncertainty(
        self, record: Record, given: Measurement, text: str, unit: str
    ) -> Formula | tuple[str, str]:
        number, own = given.uncertainty, given.uncertainty_unit
        if text:
            notation = self.notation_of(record["uncertainty"])
            try:
                number, own = read_quantity(text, notation)
            except TextError as error:
                if error.question or (
                    not any(mark in text for mark in "Ll+√(") and "rel" not in text.lower()
                ):
                    raise
                return read_formula(text, notation)
            if own and not same_unit(own, unit) and (own in "Ll" or not is_known(own)):
                try:
                    return read_formula(text, notation)
                except TextError:
                    pass  # not a formula: the conversion will say what is wrong with the unit
        if Decimal(number) <= 0:
            raise _not_positive(text or number)
        column = "" if is_missing(record["uncertainty_unit"].text) else record["uncertainty_unit"].text
        return number, own or column or record.stated.uncertainty_unit

    def _uncertainty(
        self,
        record: Record,
        stated: Formula | tuple[str, str],
        figures: Figures,
        point: ProtocolPoint | None,
        nominal: tuple[str, str],
    ) -> str:
        unit = figures.unit
        if isinstance(stated, tuple):
            number, own = stated
            if not _is_relative(own, unit, record.stated.relative):
                if own and not unit:
                    raise missing_unit([own])
                return convert(number, own or unit, unit, difference=True)
            ratio = ratio_of(own or "1")
            assert ratio
            stated = Formula(f"{number} {own}", (Term(Decimal(number) * as_decimal(ratio.factor), "value"),))
            self.notes.append(_("Relative uncertainties were converted to the unit of the values."))
        elif not stated.unit and record.stated.uncertainty_unit:
            stated = Formula(
                stated.text,
                stated.terms,
                stated.quadrature,
                record.stated.uncertainty_unit,
                stated.length_unit,
            )
        length, length_unit = nominal
        value: Decimal | None = Decimal(figures.value)
        if record.stated.deviation or (point and point.deviation):
            value = None
            if length and stated.needs_value:  # relative to the quantity itself, not to its deviation
                value = Decimal(figures.value) + Decimal(convert(length, length_unit or unit, unit))
        elif not length:
            length, length_unit = figures.value, unit
        result = stated.at(length=length or None, value=value, unit=unit, length_unit=length_unit)
        if result <= 0:
            raise _not_positive(f"{stated.text} = 0")
        return as_text(result.normalize(Context(prec=12)))

    def _coverage(self, record: Record, in_cell: str) -> str:
        cell = record["k"]
        check_numeric(cell)
        column = "" if is_missing(cell.text) else (split_coverage(cell.text)[1] or cell.text)
        stated = [read_number(text, EITHER) for text in (in_cell, column, record.stated.k) if text]
        if len(set(map(Decimal, stated))) > 1:
            raise TextError(
                _("The coverage factor k is given as both %(one)s and %(other)s.")
                % {"one": stated[0], "other": stated[-1]},
                _("State it once."),
            )
        if not stated and not self.options.k:
            raise TextError(
                record.stated.k_doubt or _("The uncertainty has no coverage factor k."),
                _("State k: 1 for a standard uncertainty, usually 2 for an expanded one."),
                Question(
                    "k",
                    _("At which coverage factor are the uncertainties?"),
                    (
                        Choice("2", _("k = 2 (expanded, about 95 percent)")),
                        Choice("1", _("k = 1 (standard)")),
                    ),
                    free=True,
                ),
            )
        k = stated[0] if stated else read_number(self.options.k, EITHER)
        if not 1 <= Decimal(k) <= LARGEST_K:
            raise TextError(
                _("%(k)s cannot be a coverage factor k.") % {"k": k},
                _("It is 1 for a standard uncertainty, and usually 2 for an expanded one."),
            )
        if (
            self.options.k
            and stated
            and record.entry is None
            and Decimal(k) != Decimal(read_number(self.options.k, EITHER))
        ):
            self.notes.append(_("Where the file states its own k, that was used."))
        return k


def _is_relative(own: str, unit: str, said: bool) -> bool:
    """Whether an uncertainty in `own`, such as % or µV/V, is relative to a value in `unit`."""
    ratio, of_value = ratio_of(own), ratio_of(unit)
    if said and (ratio or not own):
        return True
    if not ratio or same_unit(own, unit):
        return False
    if of_value and ratio.base == of_value.base != "1":
        return False
    if (of_value and (own != "%" or of_value.base == "1")) or unit.startswith("%"):
        raise TextError(
            _("An uncertainty in “%(own)s” of a value in “%(unit)s” could be absolute or relative.")
            % {"own": own, "unit": unit},
            _("Give it in the value’s unit, or call it relative."),
        )
    return True


def _not_positive(text: str) -> TextError:
    return TextError(
        _("The uncertainty is %(text)s, but it must be greater than zero.") % {"text": shorten(text)},
        _("Give it with more digits, or write N/A if there is none."),
    )


def missing_unit(likely: list[str]) -> TextError:
    choices = tuple(Choice(unit, unit) for unit in dict.fromkeys(likely) if unit)
    return TextError(
        _("The unit of the value is not stated."),
        _("State it in the heading or in a column “unit”."),
        Question("unit", _("In which unit are the values?"), choices, free=True),
    )
