"""Which column holds what."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from common.quantities.units import is_known
from common.rows import PLAIN_COLUMNS
from common.sheets.cells import column_letter, shorten
from common.translation import _
from common.vocabulary import MEASURANDS, fold, phrase
from participants.readers.layout.blocks import KEYS, Block, has_figures
from participants.readers.layout.headings import FIGURES, Heading, join_headings
from participants.readers.layout.meanings import Column, LayoutError, column_meanings
from participants.readers.layout.uncertainty_columns import (
    best_uncertainties,
    check_agreement,
    is_reference,
    own_uncertainties,
    settle_standard,
)

__all__ = ["PLAIN", "Column", "LayoutError", "apply_mapping", "choose", "column_meanings", "columns_of"]

PLAIN = PLAIN_COLUMNS  # its name in release 1.0


def columns_of(block: Block) -> list[Column]:
    columns = []
    for index, cells in enumerate(zip(*block.band, strict=True)):
        texts = [cell.text for cell in cells]
        joined = " ".join(dict.fromkeys(filter(None, texts)))
        columns.append(Column(index, cells[0]._replace(text=joined), join_headings(texts)))
    return columns


def apply_mapping(columns: list[Column], mapping: Mapping[str, str]) -> list[Column]:
    allowed = [choice.value for choice in column_meanings()]
    letters = {column_letter(column.cell.column): column for column in columns}
    given = {}
    for key, meaning in mapping.items():
        named = [letters[key]] if key in letters else [c for c in columns if fold(c.cell.text) == fold(key)]
        if len(named) != 1:
            raise LayoutError("", _("There is no single column “%(name)s”.") % {"name": shorten(key)})
        if meaning not in allowed:
            raise LayoutError(
                named[0].cell.place,
                _("“%(meaning)s” is not something that a column can hold.") % {"meaning": shorten(meaning)},
                _("Use one of: %(choices)s.") % {"choices": ", ".join(allowed)},
            )
        given[named[0].index] = meaning
    taken = {meaning.removeprefix("standard_") for meaning in given.values()}
    if taken & {"value", "deviation"}:
        taken |= {"value", "deviation"}
    mapped = []
    for column in columns:
        heading, meaning = column.heading, given.get(column.index, "")
        if meaning == "standard_uncertainty":
            heading = replace(heading, meaning="uncertainty", standard=True, small_u=False, k="", of="")
        elif meaning and meaning != "ignore":
            unit = heading.unit if is_known(heading.unit) or " " not in heading.unit else ""  # "(run 1)"
            heading = replace(heading, meaning=meaning, unit=unit, standard=False, small_u=False, of="")
        elif meaning or heading.meaning in taken:
            heading = Heading("aside")
        mapped.append(replace(column, heading=heading, mapped=bool(meaning)))
    return mapped


def choose(columns: list[Column], block: Block, deviations: bool | None) -> dict[str, Column]:
    """One column for each meaning. `deviations` is what the protocol asks for, if it asks for one thing."""
    found: dict[str, list[Column]] = defaultdict(list)
    for column in columns:
        if column.heading.meaning not in ("", "aside"):
            found[column.heading.meaning].append(column)
    for rivals in (("value", "deviation"), ("uncertainty",)):
        used = [c for m in rivals for c in found[m] if any(has_figures([row[c.index]]) for row in block.rows)]
        for meaning in rivals if used else ():
            found[meaning] = [column for column in found[meaning] if column in used]
    deviation = found.pop("deviation")
    deviation = [column for column in deviation if not column.heading.correction] or deviation
    from_nominal = bool(deviation and found["nominal"]) and not any(map(is_reference, columns))
    if deviation and (deviations or not found["value"]):
        found["value"] = deviation
    found["value"] = found["value"] or _named_by_quantity(columns, found, block)
    if len(found["value"]) == 1:
        found["uncertainty"] = own_uncertainties(
            found["uncertainty"], found["value"][0], columns, from_nominal
        )
    uncertainties = found["uncertainty"]
    found["uncertainty"] = best_uncertainties(uncertainties, bool(found["k"]))
    if len(found["uncertainty"]) == 1:
        check_agreement(found["uncertainty"][0], uncertainties, found["k"], block)
    if not found["point"] and not found["nominal"]:
        found["point"] = _measurands(columns, block)
    _share_out_units(found)
    chosen = {}
    for meaning, candidates in found.items():
        plain = [column for column in candidates if fold(column.cell.text) == meaning]
        if len(plain) == 1 and meaning not in FIGURES:
            candidates = plain
        if len(candidates) > 1:
            raise LayoutError(
                candidates[1].cell.place,
                _("Columns %(first)s and %(second)s seem to hold the same thing.")
                % {"first": candidates[0].name, "second": candidates[1].name},
                _("Say which one counts, or remove the other."),
            )
        if candidates:
            chosen[meaning] = candidates[0]
    settle_standard(chosen, block)
    _check_unread_units(columns, chosen, block)
    return chosen


def _named_by_quantity(columns: list[Column], found: dict[str, list[Column]], block: Block) -> list[Column]:
    """ "Mass / g" holds the values if it has a unit, precedes the uncertainty and has no rival."""
    unknown = [
        c for c in columns if not c.heading.meaning and any(has_figures([r[c.index]]) for r in block.rows)
    ]
    if len(unknown) != 1 or not is_known(unknown[0].heading.unit) or not any(found[key] for key in KEYS):
        return []
    if all(column.index != unknown[0].index + 1 for column in found["uncertainty"]):
        return []
    return [replace(unknown[0], heading=replace(unknown[0].heading, meaning="value"))]


def _measurands(columns: list[Column], block: Block) -> list[Column]:
    return [
        replace(column, heading=Heading("point"))
        for column in columns
        if not column.heading.meaning
        and phrase(column.cell.text) in MEASURANDS
        and len({row[column.index].text for row in block.rows} - {""}) > 1
    ]


def _share_out_units(found: dict[str, list[Column]]) -> None:
    """Where there are several unit columns, each belongs to the figure on its left."""
    owners = {
        "value": "unit",
        "uncertainty": "uncertainty_unit",
        "nominal": "nominal_unit",
        "point": "point_unit",
    }
    units, value_has_unit = found["unit"], any(column.heading.unit for column in found["value"])
    if len(units) < 2 and not value_has_unit:
        return
    left = {column.index + 1: owner for meaning, owner in owners.items() for column in found[meaning]}
    found["unit"] = []
    for column in units:
        found[left.get(column.index, "unit")].append(column)


def _check_unread_units(columns: list[Column], chosen: dict[str, Column], block: Block) -> None:
    """To pass over a column of units would be to misread the figures beside it."""
    beside = {chosen[meaning].index + 1 for meaning in ("value", "uncertainty") if meaning in chosen}
    for column in columns:
        if column.heading.meaning or column.mapped or ("unit" in chosen and column.index not in beside):
            continue
        # The first rows show what a column holds. Single letters are no evidence: A, C and K are also codes.
        texts = {row[column.index].text for row in block.rows[:200]} - {""}
        is_telling = any(len(text) > 1 for text in texts) or (column.index in beside and not column.cell.text)
        if texts and all(is_known(text) for text in texts) and is_telling:
            raise LayoutError(
                column.cell.place,
                _("Column %(name)s holds units, but its heading does not say of what.")
                % {"name": column.name},
            )
