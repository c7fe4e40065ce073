"""The cells of the entry grid to rows."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

from common.sheets.cells import Cell, tidy
from participants.readers.fields.row_builder import build_rows
from participants.readers.options import Reading, ReadOptions
from participants.readers.records import Record, Stated


@dataclass(frozen=True, slots=True, kw_only=True)
class Entry:
    """One line of the grid, as typed. With no `unit`, it is in the protocol's unit."""

    artefact: str = ""
    point: str
    value: str = ""
    uncertainty: str = ""  # a number or a formula
    k: str = ""
    unit: str = ""
    date: str = ""
    dof: str = ""
    role: str = "result"
    not_measured: bool = False


_FIELDS = tuple(field.name for field in fields(Entry) if field.name != "not_measured")


def read_entries(entries: Sequence[Entry], options: ReadOptions) -> Reading:
    """Raises `InputError`; each problem has the `entry` index and the `field` it belongs to."""
    records = [
        Record({name: Cell(tidy(getattr(entry, name))) for name in _FIELDS}, Stated(), entry.point, index)
        for index, entry in enumerate(entries)
        if not entry.not_measured
    ]
    return build_rows(records, replace(options, answered={}))
