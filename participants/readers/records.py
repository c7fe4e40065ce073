"""A record: the cells of one result, picked out of a layout but not yet read."""

from dataclasses import dataclass

from common.sheets.cells import Cell

BLANK = Cell("")


@dataclass(frozen=True, slots=True, kw_only=True)
class Stated:
    """What headings, titles and footnotes say about the cells."""

    unit: str = ""
    uncertainty_unit: str = ""
    point_unit: str = ""
    nominal_unit: str = ""
    k: str = ""
    relative: bool = False
    deviation: bool = False
    unit_in_doubt: bool = False  # the titles name several
    k_doubt: str = ""  # why a k that the file mentions was not taken
    value_place: str = ""  # of the headings, so that a fault of a whole column is reported once
    uncertainty_place: str = ""


@dataclass(slots=True)
class Record:
    cells: dict[str, Cell]  # by meaning
    stated: Stated
    place: str
    entry: int | None = None

    def __getitem__(self, meaning: str) -> Cell:
        return self.cells.get(meaning, BLANK)
