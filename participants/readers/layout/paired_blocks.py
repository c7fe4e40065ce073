"""A block of values paired with the block of their uncertainties."""

from dataclasses import replace

from common.problems import Problem
from common.sheets.cells import shorten
from common.translation import _
from common.vocabulary import is_missing
from participants.readers.fields.measurements import has_uncertainty
from participants.readers.fields.protocol_names import lab_key, label_key
from participants.readers.layout.columns import LayoutError
from participants.readers.layout.doubts import IGNORE, Doubts
from participants.readers.layout.summaries import known_names
from participants.readers.records import Record


def _key(record: Record) -> tuple[str, str, str]:
    return record["artefact"].text, label_key(record["point"].text), lab_key(record["lab"].text)


def pair_blocks(records: list[Record], problems: list[Problem]) -> list[Record]:
    values = [record for record in records if "value" in record.cells]
    if len(values) == len(records):
        return records
    if not values:
        raise LayoutError(records[0].stated.value_place, _("No column of values was recognised."))
    uncertainties: dict[tuple[str, str, str], Record] = {}
    for record in records:
        if "value" not in record.cells and uncertainties.setdefault(_key(record), record) is not record:
            cause = _("An uncertainty for this laboratory and point is already given at %(place)s.")
            cause %= {"place": uncertainties[_key(record)].place}
            problems.append(Problem(record.place, cause, _("Keep one block of uncertainties.")))
    for record in values:
        if other := uncertainties.pop(_key(record), None):
            record.cells["uncertainty"] = other["uncertainty"]
            if "k" in other.cells:
                record.cells["k"] = other["k"]
            if "unit" in other.cells:
                record.cells["uncertainty_unit"] = other["unit"]
            record.stated = replace(
                record.stated,
                uncertainty_unit=other.stated.uncertainty_unit,
                k=other.stated.k,
                k_doubt=other.stated.k_doubt,
                relative=other.stated.relative,
                uncertainty_place=other.stated.uncertainty_place,
            )
    problems += [
        Problem(
            record.place,
            _("This uncertainty has no value to go with it."),
            _("Use the same laboratories and points in the block of values and the block of uncertainties."),
        )
        for record in uncertainties.values()
        if not is_missing(record["uncertainty"].text)
    ]
    return values


def with_sure_columns(records: list[Record], doubts: Doubts) -> list[Record]:
    """In a wide table, a column with no uncertainties among others that have them may be anything."""
    columns = dict.fromkeys(
        r["group"] for r in records if "group" in r.cells and not is_missing(r["value"].text)
    )
    if not columns:
        return records
    with_any = {r["group"] for r in records if "uncertainty" in r.cells or has_uncertainty(r["value"].text)}
    known, dropped = known_names(doubts.options), set()
    for heading in columns:
        if with_any and heading not in with_any and heading.text.casefold() not in known:
            cause = _("Column %(name)s has no uncertainties, unlike the others, so it may not hold results.")
            cause %= {"name": f"“{shorten(heading.text)}”"}
            if doubts.about_column(heading, cause, _("Say which, or remove the column.")) == IGNORE:
                dropped.add(heading)
    return [record for record in records if record["group"] not in dropped]
