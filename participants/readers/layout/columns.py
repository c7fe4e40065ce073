"""Which column holds what."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace

from common.problems import Choice, InputError, Problem, Question
from common.quantities.units import is_known
from common.rows import EXTRAS, PLAIN_COLUMNS
from common.sheets.cells import Cell, column_letter, shorten
from common.translation import _
from common.vocabulary import MEASURANDS, REFERENCE, fold, phrase, words
from participants.readers.layout.blocks import KEYS, Block, has_figures
from participants.readers.layout.evidence import names_a_condition
from participants.readers.layout.headings import FIGURES, Heading, join_headings

PLAIN = PLAIN_COLUMNS  # its name in release 1.0


class LayoutError(InputError):
    """The columns are not recognised, so the person has to say what they are."""

    def __init__(self, place: str, cause: str, remedy: str = "") -> None:
        question = Question("columns", _("What does each column hold?"), tuple(column_meanings()))
        remedy = remedy or _(
            "Say what each column holds, or use the headings point, lab, value, uncertainty, k and unit."
        )
        super().__init__([Problem(place, cause, remedy, question)])


@dataclass(frozen=True, slots=True)
class Column:
    index: int
    cell: Cell  # of its heading
    heading: Heading
    group: Cell | None = None  # in a wide table, the laboratory or point that it belongs to
    mapped: bool = False  # the person has said what it holds
    is_name: bool = False  # its heading names a laboratory or a point, though it is spelt like a keyword

    @property
    def name(self) -> str:
        letter = column_letter(self.cell.column)
        return f"{letter} “{shorten(self.cell.text)}”" if self.cell.text else letter


def left_out(column: Column) -> Column:
    """As accounted for, and not read."""
    return Column(column.index, column.cell, Heading("aside"), mapped=True)


def column_meanings() -> list[Choice]:
    """What a column can be mapped to."""
    return [
        Choice("ignore", _("Not used")),
        Choice("artefact", _("Artefact")),
        Choice("point", _("Point")),
        Choice("nominal", _("Nominal value")),
        Choice("lab", _("Laboratory")),
        Choice("value", _("Value")),
        Choice("deviation", _("Deviation from nominal")),
        Choice("uncertainty", _("Uncertainty at a stated k")),
        Choice("standard_uncertainty", _("Standard uncertainty (k = 1)")),
        Choice("k", _("Coverage factor k")),
        Choice("unit", _("Unit")),
        Choice("uncertainty_unit", _("Unit of the uncertainty")),
        Choice("role", _("Role (result or repeat)")),
        Choice("date", _("Date")),
        *(Choice(extra.name, extra.label()) for extra in EXTRAS),
        Choice("include", _("Included in the reference value")),
        Choice("exclude", _("Excluded from the reference value")),
    ]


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
    from_nominal = bool(deviation and found["nominal"]) and not any(map(_is_reference, columns))
    if deviation and (deviations or not found["value"]):
        found["value"] = deviation
    found["value"] = found["value"] or _named_by_quantity(columns, found, block)
    if len(found["value"]) == 1:
        found["uncertainty"] = _own_uncertainties(
            found["uncertainty"], found["value"][0], columns, from_nominal
        )
    found["uncertainty"] = _best_uncertainties(found["uncertainty"], bool(found["k"]))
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
    _settle_standard(chosen, block)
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


def _is_reference(column: Column) -> bool:
    return not column.heading.meaning and bool(REFERENCE.intersection(words(column.cell.text)))


def _is_other_quantity(column: Column) -> bool:
    """A degree of equivalence, a reference value or a condition: each can have an uncertainty of its own."""
    if column.heading.meaning or column.mapped:
        return False
    start = words(column.cell.text)[:1]
    is_difference = start in (["d"], ["di"], ["doe"], ["degree"], ["degre"], ["grado"], ["grau"])
    return is_difference or _is_reference(column) or names_a_condition(column.cell.text)


def _own_uncertainties(
    uncertainties: list[Column], value: Column, columns: list[Column], from_nominal: bool
) -> list[Column]:
    """Without those that belong to another column, by their symbol or by standing straight after it.

    `from_nominal` says that the table's d is a deviation from nominal, which has the value's uncertainty.
    """
    before = {column.index + 1: column for column in columns}

    def follows_other(column: Column) -> bool:
        left = before.get(column.index)
        while left and left.heading.meaning in ("uncertainty", "k", "unit"):
            left = before.get(left.index)
        if left is None or left.index == value.index or column.mapped or _names_x(column):
            return False
        if len(uncertainties) > 1:
            return _is_other_quantity(left) or (
                left.index > value.index
                and left.heading.meaning in ("", "deviation")
                and _has_own(value, uncertainties)
            )
        # Conditions are often listed between a value and its only uncertainty.
        return left.index > value.index and _is_other_quantity(left) and not names_a_condition(left.cell.text)

    own = [column for column in uncertainties if not column.heading.of and not follows_other(column)]
    if not own and (from_nominal or value.heading.meaning == "deviation"):
        own = [column for column in uncertainties if column.heading.of == "difference"]
    if uncertainties and not own:
        raise LayoutError(
            uncertainties[0].cell.place,
            _("Column %(name)s may not be the uncertainty of the values in column %(value)s.")
            % {"name": uncertainties[0].name, "value": value.name},
            _("Say which column holds the laboratory’s own uncertainty, or add one."),
        )
    return own


def _names_x(column: Column) -> bool:
    return bool({"x", "xi", "ux"}.intersection(words(column.cell.text))) and not column.heading.of


def _has_own(value: Column, uncertainties: list[Column]) -> bool:
    return any(column.index == value.index + 1 for column in uncertainties)


def _best_uncertainties(columns: list[Column], k_column: bool) -> list[Column]:
    """Of u, U and a relative one side by side: the absolute one whose coverage factor is known."""
    if len(columns) < 2:
        return columns

    def rank(column: Column) -> tuple[bool, int]:
        heading = column.heading
        is_standard = heading.k == "1" or (not heading.k and (heading.standard or heading.small_u))
        is_absolute = not (heading.relative or heading.unit in ("%", "ppm"))
        if is_standard:
            return is_absolute, 1
        # An expanded one with its k tells more than a standard one does. Without its k, it tells less.
        if heading.k or k_column:
            return is_absolute, 2
        return is_absolute, 0

    best = [column for column in columns if rank(column) == max(map(rank, columns))]
    if best[0].heading.small_u and not best[0].heading.k and any(not c.heading.small_u for c in columns):
        best[0] = replace(best[0], heading=replace(best[0].heading, standard=True))  # u beside U is meant
    return best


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


def _settle_standard(chosen: dict[str, Column], block: Block) -> None:
    """A k beside a standard uncertainty may belong to it or to an expanded one that is not shown."""
    column = chosen.get("uncertainty")
    if not column or not (column.heading.standard or (column.heading.small_u and not column.heading.k)):
        return
    factors = [column.heading.k]
    if "k" in chosen and not column.mapped:
        factors += [row[chosen["k"].index].text for row in block.rows]
    if any(k[:1].isdigit() and k.rstrip("0").rstrip(".,") != "1" for k in factors):
        raise LayoutError(
            column.cell.place,
            _("Column %(name)s is headed as a standard uncertainty, but its coverage factor k is not 1.")
            % {"name": column.name},
            _("Say which it is, or head it “U” if it is expanded."),
        )
    if column.heading.standard:
        chosen.pop("k", None)
        chosen["uncertainty"] = replace(column, heading=replace(column.heading, k="1"))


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
