"""Dates as people write them."""

import datetime
from collections.abc import Sequence

from .cells import Cell
from .problems import InputError, TextError
from .wording import _


def parse_date(text: str, order: str = "") -> datetime.date:
    """`order` is "dmy" or "mdy". Raises `TextError`."""
    try:
        return datetime.date.fromisoformat(text)
    except ValueError:
        raise TextError(_("“%(text)s” is not a date.") % {"text": text}) from None


def read_dates(cells: Sequence[Cell], order: str = "") -> list[datetime.date | None]:
    """A column of dates; None for an empty cell. Raises `InputError`."""
    dates, problems = [], []
    for cell in cells:
        try:
            dates.append(parse_date(cell.text, order) if cell.text else None)
        except TextError as error:
            problems.append(error.at(cell.place))
    if problems:
        raise InputError(problems)
    return dates
