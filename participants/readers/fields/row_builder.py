"""The builder of rows from records: the one place where cells are read, whatever they came from."""

import re
from collections.abc import Sequence
from decimal import Decimal

from common import limits
from common import vocabulary as v
from common.problems import InputError, Problem, TextError
from common.quantities.dates import order_of, read_date
from common.quantities.numbers import Notation, check_numeric, notation_of, read_number
from common.quantities.units import same_unit
from common.rows import Role, Row
from common.sheets.cells import is_broken, shorten
from common.translation import _
from participants.readers.fields.censored import check_not_measured, is_not_detected
from participants.readers.fields.corrections import signs_matter
from participants.readers.fields.figures import FigureReader
from participants.readers.fields.labels import LabelReader
from participants.readers.fields.matching import match_points
from participants.readers.fields.measurements import looks_numeric
from participants.readers.fields.one_unit import Built, in_one_unit
from participants.readers.options import Match, Reading, ReadOptions
from participants.readers.records import Record


def build_rows(
    records: Sequence[Record],
    options: ReadOptions,
    *,
    notes: Sequence[str] = (),
    problems: Sequence[Problem] = (),
    separator: str = "",
    blanks: int = 0,
) -> Reading:
    """Raises `InputError` with the given problems and all that the records have.

    `blanks` counts the places of a wide table that hold nothing, and so have no record.
    """
    said, found = list(notes), list(problems)
    measured = [record for record in records if is_measured(record)]
    blanks += sum(record.entry is None for record in records) - sum(r.entry is None for r in measured)
    if blanks:
        said.append(_("Cells read as not measured: %(count)s.") % {"count": blanks})
    reader = FigureReader(options, _notation(measured, options, separator), found, said)
    stated = {record["unit"].text for record in measured} - {""}
    wanted = {point.unit for point in options.points}
    reader.protocol_unit_is_safe = all(any(same_unit(unit, w) for w in wanted) for unit in stated)
    reader.signs_matter = signs_matter(measured, options)
    for record in records:
        if is_not_detected(record["value"].text):
            with reader.reading(record, "value") as cell:
                check_not_measured(cell.text, options)
    matching: list[Match] = []
    if measured and measured[0].entry is None:
        measured, matching = match_points(measured, reader)
        if not measured and not found:
            found.append(Problem("", _("Every result was left out."), _("Match at least one to a point.")))
    labels = LabelReader(reader, measured, comma=separator != ",")
    if options.date_order not in ("", "dmy", "mdy", "ymd"):
        raise InputError([Problem("", _("The order of dates must be dmy, mdy or ymd."))])
    order = options.date_order or order_of(record["date"].text for record in measured)
    built: list[Built] = []
    first_seen: dict[tuple[str, str, str], Record] = {}
    for record in measured:
        # Twice the limit, so that the list is thinned now and then, and not at every row.
        if len(found) > 2 * limits.PROBLEMS:
            found[:] = dict.fromkeys(found)  # a fault of a whole column is found again in every row
            if len(found) > limits.PROBLEMS:
                break
        before = len(found)
        artefact, label, lab, point = labels.read(record)
        role = _role(reader, record)
        if len(found) == before and role == "result" and not record.is_unmatched:
            first = first_seen.setdefault((artefact, label, lab), record)
            if first is not record:
                found.append(_repeated(record, first, label, lab))
        nominal = labels.nominal(record, point)
        figures = reader.read(record, point, nominal)
        date = None
        with reader.reading(record, "date") as cell:
            date = read_date(cell, order)
        row = Row(
            artefact=artefact,
            point=label,
            lab=lab,
            value=figures.value,
            uncertainty=figures.uncertainty,
            k=figures.k,
            unit=figures.unit,
            role=role,
            date=date,
            dof=_dof(reader, record),
            include=_include(reader, record),
            nominal=nominal[0] if point or "nominal" in record.cells else "",
            typed_value=record["value"].text,
            typed_uncertainty=record["uncertainty"].text,
            worded_uncertainty=figures.worded_uncertainty,
            place=record.place,
        )
        if len(found) == before and not record.is_unmatched:
            built.append((record, row, point))
    rows = in_one_unit(built, reader)
    if found:
        listed = list(dict.fromkeys(found))
        if len(listed) > limits.PROBLEMS:
            listed[limits.PROBLEMS :] = [
                Problem("", _("There are too many problems to list. Mend these first."))
            ]
        raise InputError(listed)
    if bare := [row.place for row in rows if not row.uncertainty]:
        # A few lines' worth: a whole table may be without uncertainties.
        said.append(_("No uncertainty is given at: %(places)s.") % {"places": shorten("; ".join(bare), 300)})
    return Reading(rows, list(dict.fromkeys(said)), matching=matching)


def is_measured(record: Record) -> bool:
    value, uncertainty = record["value"], record["uncertainty"]
    if not value.text or value.merged:
        # An uncertainty for a whole range also stands beside the points that were left out.
        return is_broken(uncertainty) or (looks_numeric(uncertainty.text) and not uncertainty.merged)
    return not v.is_missing(value.text)


def _notation(records: Sequence[Record], options: ReadOptions, separator: str) -> Notation:
    cells = [record[name] for record in records for name in ("value", "uncertainty", "k", "dof", "nominal")]
    # The comma of Q[1,2] separates two terms, so it says nothing of the decimal mark.
    texts = {cell.text for cell in cells if cell.kind == "text" and not re.match(r"Q[^;]*$", cell.text)}
    if separator != ",":
        texts |= {
            r["point"].text for r in records if r.entry is None and re.fullmatch(r"\d+,\d+", r["point"].text)
        }
    # Spreadsheets separate with semicolons where the decimal mark is a comma.
    notation = notation_of(texts, options.decimal, point_is_usual=separator != ";")
    if records and records[0].entry is not None:  # nobody types a point between thousands into the grid
        return Notation(notation.decimal + ".", notation.grouping.replace(".", ""))
    return notation


def _repeated(record: Record, first: Record, label: str, lab: str) -> Problem:
    cause = (
        _("%(lab)s has two results at the point “%(point)s”: this one and the one at %(place)s.")
        if lab
        else _("The point “%(point)s” has two results: this one and the one at %(place)s.")
    )
    remedy = _("Keep one, or mark a stability measurement as “repeat” in a column “role”.")
    if "point" not in record.cells:
        remedy = _("Name the points in a column “point”.")
    return Problem(
        record.place,
        cause % {"lab": lab, "point": label, "place": first.place},
        remedy,
        None,
        record.entry,
        "value",
    )


def _role(reader: FigureReader, record: Record) -> Role:
    if record["role"].text in ("", "result"):
        return "result"
    with reader.reading(record, "role") as cell:
        if v.fold(cell.text) in v.RESULT:
            return "result"
        if v.fold(cell.text) not in v.REPEAT:
            raise TextError(
                _("“%(text)s” is not a role.") % {"text": shorten(cell.text)},
                _("Write “result” or “repeat”."),
            )
    return "repeat"


def _include(reader: FigureReader, record: Record) -> bool:
    include = True
    for field, keeps in (("include", v.YES), ("exclude", v.NO)):
        if record[field].text:
            with reader.reading(record, field) as cell:
                word = v.fold(cell.text)
                if word not in v.YES and word not in v.NO:
                    raise TextError(
                        _("“%(text)s” is neither yes nor no.") % {"text": shorten(cell.text)},
                        _("Write “yes” or “no”."),
                    )
                include &= word in keeps
    return include


def _dof(reader: FigureReader, record: Record) -> str:
    if v.is_missing(record["dof"].text) or v.fold(record["dof"].text) in v.INFINITE:
        return ""
    with reader.reading(record, "dof") as cell:
        check_numeric(cell)
        dof = read_number(cell.text, reader.notation_of(cell))
        if Decimal(dof) <= 0:
            raise TextError(
                _("Degrees of freedom must be above zero."), _("Leave the cell empty for infinity.")
            )
        return dof
    return ""
