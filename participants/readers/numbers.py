"""Numbers as people write them."""

from collections.abc import Sequence
from decimal import Decimal, InvalidOperation

from .cells import Cell
from .problems import InputError, TextError
from .wording import _


def parse_number(text: str, decimal: str = "") -> str:
    """Text that `Decimal` reads, with every digit kept. Raises `TextError`."""
    plain = text.strip().replace("−", "-").replace(",", ".")
    try:
        if Decimal(plain).is_finite():
            return plain
    except InvalidOperation:
        pass
    raise TextError(_("“%(text)s” is not a number.") % {"text": text})


def read_numbers(cells: Sequence[Cell], decimal: str = "") -> list[str]:
    """A column of numbers; "" for an empty cell. Raises `InputError`."""
    numbers, problems = [], []
    for cell in cells:
        try:
            numbers.append(cell.text and parse_number(cell.text, decimal))
        except TextError as error:
            problems.append(error.at(cell.place))
    if problems:
        raise InputError(problems)
    return numbers
