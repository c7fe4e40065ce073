"""A column, and what it can be said to hold."""

from dataclasses import dataclass

from common.problems import Choice, InputError, Problem, Question
from common.rows import EXTRAS
from common.sheets.cells import Cell, column_letter, shorten
from common.translation import _
from participants.readers.layout.headings import Heading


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
