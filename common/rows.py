"""The row: the one form in which a result passes from a file or a page to storage and evaluation."""

import datetime
from dataclasses import dataclass
from typing import Literal

Role = Literal["result", "repeat"]


@dataclass(frozen=True, slots=True, kw_only=True)
class Row:
    """One laboratory's measurement of one point.

    Numbers are text that `decimal.Decimal` reads, with every reported digit, in `unit`.
    `uncertainty` and `k` are empty together. A point that was not measured has no row.
    """

    artefact: str = ""
    point: str
    lab: str = ""
    value: str
    uncertainty: str = ""
    k: str = ""
    unit: str = ""
    role: Role = "result"
    date: datetime.date | None = None
    dof: str = ""  # empty means infinite
    include: bool = True
    nominal: str = ""  # the L of a formula such as Q[a, b·L]
    typed_value: str = ""  # as the person wrote it, before any change of notation or unit
    typed_uncertainty: str = ""
    place: str = ""  # where it came from, for messages: "row 4"


@dataclass(frozen=True, slots=True, kw_only=True)
class ProtocolPoint:
    """A point as the protocol asks for it."""

    artefact: str = ""
    point: str
    unit: str = ""
    nominal: str = ""
    nominal_unit: str = ""
    deviation: bool = False  # results are deviations from the nominal value
    resolution: str = ""  # in `unit`
