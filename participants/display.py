"""Rows as the review and the receipt show them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Context, Decimal

from common.as_typed import rounded_uncertainty, shown_uncertainty, shown_value, typed_uncertainty
from common.quantities.numbers import as_text
from common.rows import EXTRAS, Extra, Row
from participants.readers.slips import Slip


@dataclass(frozen=True)
class ShownRow:
    row: Row
    warnings: list[Slip]

    @property
    def value(self) -> str:
        return shown_value(self.row)

    @property
    def is_stated(self) -> bool:
        """Whether the laboratory gave the uncertainty as this very figure."""
        return not typed_uncertainty(self.row) and shown_uncertainty(self.row) == self.row.uncertainty

    @property
    def u(self) -> str:
        if not self.row.uncertainty or Decimal(self.row.k) == 1:
            return shown_uncertainty(self.row)
        stated = Decimal(self.row.uncertainty)
        digits = max(4, len(stated.as_tuple().digits) + 1) if self.is_stated else 3
        return as_text(Context(prec=digits).divide(stated, Decimal(self.row.k)))

    @property
    def k(self) -> str:
        """That of `expanded`: a standard uncertainty is shown expanded with the usual 2."""
        return "2" if self.row.k and Decimal(self.row.k) == 1 else self.row.k

    @property
    def expanded(self) -> str:
        if self.k == self.row.k:
            return shown_uncertainty(self.row)
        doubled = as_text(2 * Decimal(self.row.uncertainty))
        return doubled if self.is_stated else rounded_uncertainty(doubled, is_typed=False)

    @property
    def typed(self) -> str:
        """The first wording, where more than the decimal mark differs."""
        row = self.row
        typed = row.worded_value or row.typed_value, row.worded_uncertainty or row.typed_uncertainty
        if tuple(text.replace(",", ".") for text in typed) == (self.value, shown_uncertainty(self.row)):
            return ""
        return "; ".join(filter(None, typed))


@dataclass(frozen=True)
class RowTable:
    artefact: str
    of_repeats: bool
    rows: list[ShownRow]

    @property
    def extras(self) -> list[Extra]:
        """Those that any row has."""
        return [extra for extra in EXTRAS if any(getattr(each.row, extra.name) for each in self.rows)]

    @property
    def lines(self) -> list[tuple[ShownRow, list[str]]]:
        """Each row with its cells under `extras`."""
        extras = self.extras
        return [(each, [getattr(each.row, x.name) or x.when_empty for x in extras]) for each in self.rows]

    @property
    def has(self) -> dict[str, bool]:
        """The other optional columns that hold anything."""
        return {
            "date": any(each.row.date for each in self.rows),
            "typed": any(each.typed for each in self.rows),
            "remarks": any(each.warnings or not each.row.include for each in self.rows),
        }


def row_tables(rows: Sequence[Row], warnings: Iterable[Slip] = ()) -> list[RowTable]:
    shown = [ShownRow(row, []) for row in rows]
    for slip in warnings:
        if slip.row is not None:
            shown[slip.row].warnings.append(slip)
    tables: dict[tuple[str, bool], RowTable] = {}
    for each in shown:
        key = each.row.artefact, each.row.role == "repeat"
        tables.setdefault(key, RowTable(*key, [])).rows.append(each)
    return list(tables.values())
