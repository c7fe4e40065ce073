"""A record: the cells of one result, picked out of a layout but not yet read."""

from dataclasses import dataclass

from common.rows import ProtocolPoint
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
    correction: Cell | None = None  # the heading or title that calls the values corrections
    plain: bool = False  # the headings are those of the plain table
    literal: bool = False  # and it has the form of a bundle's, so no label is respelt
    realised: bool = False  # a point may be given as it was reached: 20.1 °C for 20 °C
    numbered: bool = False  # the labels of the points only count the results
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
    point: ProtocolPoint | None = None  # once it is matched
    is_unmatched: bool = False  # its point is being asked about, so it is read only for its other problems

    def __getitem__(self, meaning: str) -> Cell:
        return self.cells.get(meaning, BLANK)
