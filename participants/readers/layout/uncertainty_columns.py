"""Which of a table's uncertainties is that of its values."""

from dataclasses import replace

from common.sheets.cells import Cell
from common.translation import _
from common.vocabulary import REFERENCE, words
from participants.readers.layout.blocks import Block
from participants.readers.layout.evidence import last_digit, names_a_condition, number_in
from participants.readers.layout.meanings import Column, LayoutError


def own_uncertainties(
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
            is_difference = left.heading.meaning == "deviation" and not from_nominal
            return _is_other_quantity(left) or (is_difference and _has_own(value, uncertainties))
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


def is_reference(column: Column) -> bool:
    return not column.heading.meaning and bool(REFERENCE.intersection(words(column.cell.text)))


def _is_other_quantity(column: Column) -> bool:
    """A degree of equivalence, a reference value or a condition: each can have an uncertainty of its own."""
    if column.heading.meaning or column.mapped:
        return False
    start = words(column.cell.text)[:1]
    is_difference = start in (["d"], ["di"], ["doe"], ["degree"], ["degre"], ["grado"], ["grau"])
    return is_difference or is_reference(column) or names_a_condition(column.cell.text)


def _names_x(column: Column) -> bool:
    return bool({"x", "xi", "ux"}.intersection(words(column.cell.text))) and not column.heading.of


def _has_own(value: Column, uncertainties: list[Column]) -> bool:
    return any(column.index == value.index + 1 for column in uncertainties)


def best_uncertainties(columns: list[Column], k_column: bool) -> list[Column]:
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


def check_agreement(expanded: Column, others: list[Column], factors: list[Column], block: Block) -> None:
    """If U is not k times u, they are uncertainties of different things."""
    for other in others:
        heading = other.heading
        is_standard = heading.k == "1" or (not heading.k and (heading.standard or heading.small_u))
        if (
            other.index == expanded.index
            or not is_standard
            or heading.relative
            or heading.unit != expanded.heading.unit
        ):
            continue
        # The first rows are enough to tell.
        for row in block.rows[:50]:
            k = Cell(expanded.heading.k) if expanded.heading.k or not factors else row[factors[0].index]
            small, large, factor = number_in(row[other.index]), number_in(row[expanded.index]), number_in(k)
            # A unit in the cell may differ between the two.
            is_bare = all(row[column.index].text[-1:].isdigit() for column in (other, expanded))
            if not (small and large and factor and is_bare):
                continue
            # Each may be rounded up in its last digit, and a tenth is left for a k such as 2.1 headed as 2.
            if abs(large - factor * small) > last_digit(large) + factor * last_digit(small) + large / 10:
                raise LayoutError(
                    row[expanded.index].place,
                    _("The uncertainties in columns %(first)s and %(second)s do not agree.")
                    % {"first": other.name, "second": expanded.name},
                    _("Say which one counts, or remove the other."),
                )


def settle_standard(chosen: dict[str, Column], block: Block) -> None:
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
