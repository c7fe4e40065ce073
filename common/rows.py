"""The row: the one form in which a result passes from a file or a page to storage and evaluation.

This is the one list of a result's fields. Storage, hashes, the comparison of revisions, the API, editions
and the written tables all follow it.
"""

import datetime
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, fields, replace
from typing import Any, Literal

from common.translation import _

Role = Literal["result", "repeat"]


@dataclass(frozen=True, slots=True, kw_only=True)
class Row:
    """One laboratory's measurement of one point.

    Numbers are text that `decimal.Decimal` reads, with every reported digit, in `unit`.
    `uncertainty` and `k` are empty together. A point that was not measured has no row.

    A new field is text, a whole number or a flag. Its default means what a row meant before the field
    existed, and never changes: receipts and editions leave a later field out wherever it has its default.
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
    # The same with what the column added, such as "0.5 %" for "0.5", where that differs from `unit`.
    worded_value: str = ""
    worded_uncertainty: str = ""
    place: str = ""  # where it came from, for messages: "row 4"


DEFAULTS: dict[str, Any] = {field.name: field.default for field in fields(Row)}
# These say what was measured and by whom. The protocol and the submission hold them, and not each result.
_CONTEXT = ("artefact", "point", "lab", "unit", "role", "nominal", "place")
# Each of these is a field of the stored `Result` too.
STORED = tuple(name for name in DEFAULTS if name not in _CONTEXT)
# Only a record of the wording: a change in these is no revision, and no figure depends on them.
AS_TYPED = ("typed_value", "typed_uncertainty", "worded_value", "worded_uncertainty")
EVALUATED = tuple(name for name in STORED if name not in AS_TYPED)
# These could tell whose result it is, so they are withheld wherever a code stands for the laboratory.
# A formula is often the laboratory's published capability, and its wording shows a language.
IDENTIFYING = ("date", *AS_TYPED)


@dataclass(frozen=True, slots=True, kw_only=True)
class Extra:
    """A text field of `Row` that has an optional column in files, the template, the grid and the review."""

    name: str  # also its heading in the plain table
    label: Callable[[], str]  # called for each reader, as it is translated
    symbol: str  # as in "ν = 9", in any language
    when_empty: str = "–"


EXTRAS = (Extra(name="dof", label=lambda: _("Degrees of freedom"), symbol="ν", when_empty="∞"),)
EXTRA_NAMES = tuple(extra.name for extra in EXTRAS)
PLAIN_COLUMNS = (
    *("artefact", "point", "lab", "value", "uncertainty", "k", "unit", "role", "date"),
    *EXTRA_NAMES,
    *("include", "nominal"),
)


def cells_of(row: Row) -> dict[str, str]:
    """By column, the text that reads back as this row: for the plain table, the template and the grid."""
    cells = {name: getattr(row, name) for name in PLAIN_COLUMNS}
    cells["date"] = row.date.isoformat() if row.date else ""
    cells["include"] = "yes" if row.include else "no"
    return cells


def filled_fields(row: Row, names: Iterable[str]) -> dict[str, Any]:
    """Those of the named fields that do not have their default."""
    return {name: value for name in names if (value := getattr(row, name)) != DEFAULTS[name]}


def without_fields(row: Row, names: Iterable[str]) -> Row:
    """With the named fields back at their defaults."""
    filled = filled_fields(row, names)
    return replace(row, **{name: DEFAULTS[name] for name in filled}) if filled else row


def further_figures(row: Row) -> list[str]:
    """Such as "ν = 9": whatever a description by value, uncertainty, date and inclusion would not show."""
    symbols = {extra.name: extra.symbol for extra in EXTRAS}
    names = [name for name in EVALUATED if name not in ("value", "uncertainty", "k", "date", "include")]
    return [f"{symbols.get(name, name)} = {value}" for name, value in filled_fields(row, names).items()]


def with_repeat_numbers(rows: Iterable[Row]) -> Iterator[tuple[Row, int]]:
    """One laboratory's rows: 0 for a result, and from 1 for its stability measurements at each point."""
    repeats: Counter[tuple[str, str]] = Counter()
    for row in rows:
        if row.role == "repeat":
            repeats[row.artefact, row.point] += 1
            yield row, repeats[row.artefact, row.point]
        else:
            yield row, 0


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
