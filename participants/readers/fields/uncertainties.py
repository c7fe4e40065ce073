"""An uncertainty as it was stated (absolute, relative or a formula) to a number in the value's unit."""

from decimal import Context, Decimal

from common.as_typed import with_unit
from common.problems import Choice, Question, TextError
from common.quantities.formulas import Formula, Term, read_formula
from common.quantities.numbers import Notation, as_text
from common.quantities.units import (
    Ask,
    as_decimal,
    convert,
    is_concentration,
    is_listed,
    is_missing_unit,
    no_answer,
    ratio_of,
    same_unit,
    scale_of,
)
from common.rows import ProtocolPoint
from common.sheets.cells import shorten
from common.translation import _
from participants.readers.fields.measurements import Measurement, read_quantity
from participants.readers.fields.relative import absolute_unit, whole_of
from participants.readers.records import Record


def stated_uncertainty(
    record: Record, given: Measurement, text: str, unit: str, notation: Notation
) -> Formula | tuple[str, str]:
    number, own = given.uncertainty, given.uncertainty_unit
    if text:
        try:
            number, own = read_quantity(text, notation)
        except TextError as error:
            # Without one of these signs of a formula, it is a mistyped number and is reported as one.
            if error.question or (not any(mark in text for mark in "Ll+√(") and "rel" not in text.lower()):
                raise
            return read_formula(text, notation)
        # The L of “0.002 L” is the nominal value, unless the value itself is in litres.
        if own and not same_unit(own, unit) and (own in "Ll" or not is_listed(own)):
            try:
                return read_formula(text, notation)
            except TextError:
                pass  # not a formula: the conversion will say what is wrong with the unit
    if Decimal(number) <= 0:
        raise _not_positive(text or number)
    column = "" if is_missing_unit(record["uncertainty_unit"].text) else record["uncertainty_unit"].text
    return number, own or column or record.stated.uncertainty_unit


def wording(record: Record, stated: Formula | tuple[str, str], text: str, unit: str) -> str:
    """The uncertainty as typed, with what its heading adds. Empty if the cell says it all, or is plain."""
    if not isinstance(stated, tuple):
        whole = with_unit(text, record.stated.uncertainty_unit)
        return "" if whole == text else whole
    number, own = stated
    is_called_relative = record.stated.relative and (ratio_of(own) or not own)
    if not is_called_relative and (not own or same_unit(own, unit)):
        return ""
    whole = with_unit(text or number, own)
    # Beside a value in % or mg/L, a bare “0.5 %” would be open to doubt when it is read again.
    if is_called_relative and (not own or scale_of(unit) != "linear" or is_concentration(unit)):
        return f"{whole} rel"
    return "" if whole == text else whole


def work_out(
    record: Record,
    stated: Formula | tuple[str, str],
    measured: str,
    unit: str,
    point: ProtocolPoint | None,
    nominal: tuple[str, str],
    notes: list[str],
    ask: Ask = no_answer,
) -> str:
    """The uncertainty of the value `measured`, as a number in its `unit`."""
    if isinstance(stated, tuple):
        number, own = stated
        absolute = absolute_unit(own, unit, record.stated.relative, ask)
        if absolute is not None:
            if own and not unit:
                raise unit_not_stated([own])
            return convert(number, absolute or unit, unit, difference=True, ask=ask)
        ratio = ratio_of(own or "1")
        assert ratio
        stated = Formula(f"{number} {own}", (Term(Decimal(number) * as_decimal(ratio.factor), "value"),))
        notes.append(_("Relative uncertainties were converted to the unit of the values."))
    elif not stated.unit and record.stated.uncertainty_unit:
        stated = Formula(
            stated.text,
            stated.terms,
            stated.quadrature,
            record.stated.uncertainty_unit,
            stated.length_unit,
        )
    length, length_unit = nominal
    value: Decimal | None = Decimal(measured)
    if record.stated.deviation or (point and point.deviation):
        value = None
        if length and stated.needs_value:  # relative to the quantity itself, not to its deviation
            value = Decimal(measured) + Decimal(convert(length, length_unit or unit, unit, ask=ask))
    elif not length:
        length, length_unit = measured, unit
    if value is not None and stated.needs_value:
        value = whole_of(value, unit, stated.text, ask)
    result = stated.at(length=length or None, value=value, unit=unit, length_unit=length_unit, ask=ask)
    if result <= 0:
        raise _not_positive(f"{stated.text} = 0")
    # A root has no last digit. Twelve are far more than an uncertainty means, so no score is affected.
    return as_text(result.normalize(Context(prec=12)))


def _not_positive(text: str) -> TextError:
    return TextError(
        _("The uncertainty is %(text)s, but it must be greater than zero.") % {"text": shorten(text)},
        _("Give it with more digits, or write N/A if there is none."),
    )


def unit_not_stated(likely: list[str]) -> TextError:
    choices = tuple(Choice(unit, unit) for unit in dict.fromkeys(likely) if unit)
    return TextError(
        _("The unit of the value is not stated."),
        _("State it in the heading or in a column “unit”."),
        Question("unit", _("In which unit are the values?"), choices, free=True),
    )


missing_unit = unit_not_stated  # its name in release 1.0
