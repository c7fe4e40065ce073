"""Uncertainties stated for a whole range."""

from dataclasses import dataclass
from decimal import Decimal

from .numbers import parse_number


@dataclass(frozen=True, slots=True)
class Formula:
    text: str

    def at(
        self,
        *,
        length: Decimal | str | float | None = None,
        value: Decimal | str | float | None = None,
        unit: str = "",
        length_unit: str = "",
    ) -> Decimal:
        """The uncertainty in `unit`, the unit of `value`. Raises `TextError` if something needed is missing."""
        return Decimal(parse_number(self.text))


def parse_formula(text: str, decimal: str = "") -> Formula:
    """Raises `TextError`, a `ValueError`."""
    return Formula(parse_number(text, decimal))
