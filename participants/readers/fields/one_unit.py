"""Each point's rows in one unit: the protocol's, or else the one that most of them use."""

from collections import Counter, defaultdict
from dataclasses import replace
from decimal import Decimal

from common.as_typed import with_unit
from common.problems import Choice, Problem, Question, TextError
from common.quantities.unit_doubts import candidates, has_two_meanings
from common.quantities.units import canonical, convert, convertible, is_listed, same_unit, scale_of
from common.row_limits import figure_faults, label_faults
from common.rows import ProtocolPoint, Row
from common.translation import _
from participants.readers.fields.figures import FigureReader
from participants.readers.fields.uncertainties import unit_not_stated
from participants.readers.records import Record

Built = tuple[Record, Row, ProtocolPoint | None]


def in_one_unit(built: list[Built], reader: FigureReader) -> list[Row]:
    counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    examples = {}
    for _record, row, _point in built:
        if row.unit:
            counts[row.artefact, row.point][row.unit] += 1
            examples[row.artefact, row.point, row.unit] = row
    usual = {key: _usual(count) for key, count in counts.items()}
    rows = []
    for record, row, point in built:
        target = (point and point.unit) or usual.get((row.artefact, row.point), "")
        if row.unit != target:
            with reader.reading(record, "unit" if "unit" in record.cells else "value"):
                if not row.unit:
                    raise unit_not_stated([target])
                deviation = record.stated.deviation or bool(point and point.deviation)
                example = None if point else examples[row.artefact, row.point, target]
                row = _converted(row, target, deviation, example, reader)
        rows.append(row)
        reader.problems += _beyond_limits(record, row, point, reader)
    return rows


def _beyond_limits(
    record: Record, row: Row, point: ProtocolPoint | None, reader: FigureReader
) -> list[Problem]:
    """The last check, as a conversion or a formula can take a figure beyond the limits."""
    faults = list(figure_faults(replace(row, nominal="") if point and row.nominal else row))
    # What the protocol names was checked when it was named.
    own = [] if point else ["artefact", "point", "unit"]
    own += [] if reader.options.labs else ["lab"]
    # A bundle guards its labels, and must be read even if release 1.0.0 let such a label in.
    faults += label_faults(row, [name for name in own if not record[name].guarded])
    return [error.at(record[name].place or record.place, record.entry, name) for name, error in faults]


def _usual(count: Counter[str]) -> str:
    """The unit most used. But one that is in doubt gives way to a sound one, however few use that."""
    most = max(count, key=lambda unit: (count[unit], is_listed(unit)))
    sound = [unit for unit, _times in count.most_common() if is_listed(unit) and not has_two_meanings(unit)]
    if all(convertible(unit, most) for unit in count):
        return most
    if most not in sound:
        return sound[0] if sound else most
    # Such as C among °C: it is on the list, but is the one that can have been written for the other.
    for unit in sound:
        mistaken = any(same_unit(candidate, unit) for candidate in candidates(most))
        if mistaken and not convertible(unit, most) and not any(same_unit(c, most) for c in candidates(unit)):
            return unit
    return most


def _converted(row: Row, target: str, deviation: bool, example: Row | None, reader: FigureReader) -> Row:
    """`example` is a row of the same point in the target unit, where no protocol says what to expect."""
    source, ask = row.unit, reader.options.answer_to
    if example and _is_slip_of_capitals(row, example):
        source = _ask_about_capitals(source, target, reader)
    value = convert(row.value, source, target, difference=deviation, ask=ask)
    if example and not deviation and "offset" in (scale_of(source), scale_of(target)):
        plain = convert(row.value, source, target, difference=True, ask=ask)
        # 0.02 K among 0.03 °C is a difference, and 273.15 must not be taken off it.
        if _is_nearer(plain, value, example.value):
            raise TextError(
                _("%(value)s %(unit)s could be a temperature or a temperature difference.")
                % {"value": row.value, "unit": row.unit},
                _("Give it in %(target)s like the others, or head the column “deviation”.")
                % {"target": target},
            )
    if not same_unit(source, target):
        reader.notes.append(
            _("Figures in %(source)s were converted to %(target)s.") % {"source": source, "target": target}
        )
    uncertainty = row.uncertainty and convert(row.uncertainty, source, target, difference=True, ask=ask)
    if not same_unit(source, target):
        row = replace(
            row,
            worded_value=with_unit(row.typed_value, row.unit),
            worded_uncertainty=row.worded_uncertainty or with_unit(row.typed_uncertainty, row.unit),
        )
    return replace(row, value=value, uncertainty=uncertainty, unit=target)


def _is_nearer(one: str, other: str, example: str) -> bool:
    return abs(Decimal(one) - Decimal(example)) < abs(Decimal(other) - Decimal(example))


def _is_slip_of_capitals(row: Row, example: Row) -> bool:
    """10.1 ML among 10.0 mL is on the list, as megalitres, but its figure shows that it is not meant."""
    if canonical(row.unit).lower() != canonical(example.unit).lower():
        return False
    if same_unit(row.unit, example.unit) or not convertible(row.unit, example.unit):
        return False
    # Such prefixes are at least a million apart, so the figures' orders of magnitude decide.
    own, other = (Decimal(each.uncertainty or each.value).adjusted() for each in (row, example))
    converted = Decimal(convert(row.uncertainty or row.value, row.unit, example.unit)).adjusted()
    return abs(own - other) < abs(converted - other)


def _ask_about_capitals(unit: str, target: str, reader: FigureReader) -> str:
    names = {"unit": unit, "other": target}
    choices = Choice(target, _("Another way to write %(unit)s") % {"unit": target}), Choice(unit, unit)
    return reader.options.answer_to(
        Question.about("unit", unit, _("Which unit is meant by “%(unit)s”?") % names, choices),
        _("“%(unit)s” and “%(other)s” are different units, but their figures are alike.") % names,
        _("Correct the one that is misspelt: capitals matter."),
    )
