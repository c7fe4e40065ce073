"""Dates as people write them in English, French, Spanish, Portuguese and German."""

import datetime
import re
from collections.abc import Iterable, Sequence

from common.problems import Choice, InputError, Question, TextError
from common.quantities.numbers import normalise
from common.sheets.cells import Cell, check_intact, shorten
from common.translation import _
from common.vocabulary import fold, is_missing, word_set

_MONTHS = (
    "january janvier enero janeiro januar janner",
    "february fevrier febrero fevereiro februar",
    "march mars marzo marco marz maerz mrz",
    "april avril abril",
    "may mai mayo maio",
    "june juin junio junho juni",
    "july juillet julio julho juli",
    "august aout agosto",
    "september septembre septiembre setiembre setembro",
    "october octobre octubre outubro oktober",
    "november novembre noviembre novembro",
    "december decembre diciembre dezembro dezember",
)
_FILLERS = word_set(
    "de del of the le el den der am st nd rd th er o feira monday tuesday wednesday thursday friday "
    "saturday sunday mon tue wed thu fri sat sun lundi mardi mercredi jeudi vendredi samedi dimanche "
    "lunes martes miercoles jueves viernes sabado domingo segunda terca quarta quinta sexta montag "
    "dienstag mittwoch donnerstag freitag samstag sonntag "
)
_TIME = re.compile(
    r"(?:T|,? )\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]\.?m\.?)? ?(?:Z|UTC|GMT|[+-]\d\d:?\d\d)?$", re.I
)
_NUMERIC = re.compile(r"(\d{1,4}) ?([-/. ]) ?(\d{1,2}) ?\2 ?(\d{1,4})\.?")
_ORDERS = ("dmy", "mdy", "ymd")


def _make(year: str, month: str | int, day: str) -> datetime.date | None:
    number = int(year)
    if len(year) == 2:
        # Two digits are 1970 to 2069: a comparison's dates lie within decades of today.
        number += 2000 if number < 70 else 1900
    try:
        # Outside these years it is a slip or some other number, such as 10.02.0031.
        return datetime.date(number, int(month), int(day)) if 1900 < number < 2200 else None
    except (ValueError, OverflowError):
        return None


def _readings(text: str) -> dict[str, datetime.date]:
    """The dates that the text could be, by order. The order "" marks one that does not depend on it."""
    # Room for a weekday, a month in words and a time. The cut keeps the patterns quick on a long cell.
    text = _TIME.sub("", normalise(text[:100]))
    found: dict[str, datetime.date | None]
    if re.fullmatch(r"\d{8}", text):
        found = {"": _make(text[:4], text[4:6], text[6:])}
    elif not (match := _NUMERIC.fullmatch(text)):
        found = {"": _in_words(text)}
    else:
        first, mark, second, third = match.groups()
        if len(first) == 4:
            found = {"": _make(first, second, third)}
        else:
            found = {"dmy": _make(third, second, first), "mdy": _make(third, first, second)}
            # 25-03-14 may be the ISO form cut short. With other marks, a short year is taken to come last.
            if mark == "-" and len(first) == len(third) == 2:
                found["ymd"] = _make(first, second, third)
    return {order: date for order, date in found.items() if date}


def _in_words(text: str) -> datetime.date | None:
    parts = [part for part in re.findall(r"\d+|[a-z]+", fold(text)) if part not in _FILLERS]
    numbers = [part for part in parts if part.isdigit()]
    # A month is abbreviated to three letters at the least.
    words = [part for part in parts if len(part) >= 3 and part.isalpha()]
    if (len(parts), len(numbers), len(words)) != (3, 2, 1):
        return None
    months = [n for n, names in enumerate(_MONTHS, 1) if f" {words[0]}" in f" {names}"]
    day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    return _make(year, months[0], day) if len(months) == 1 else None


def order_of(texts: Iterable[str]) -> str:
    """The one order in which all the dates make sense, or ""."""
    possible, dotted = set(_ORDERS), True
    for text in set(texts):
        readings = _readings(text)
        if readings and "" not in readings:
            possible &= set(readings)
            dotted &= "." in text[:3]
    if dotted and "dmy" in possible and len(possible) < len(_ORDERS):
        return "dmy"  # 01.02.2024 is the continental form; the month comes first only with other marks
    return possible.pop() if len(possible) == 1 else ""


def parse_date(text: str, order: str = "") -> datetime.date:
    """`order` is "dmy", "mdy" or "ymd". Raises `TextError`, with a question if the order matters."""
    readings = _readings(text)
    order = order or order_of([text])
    if date := readings.get("") or readings.get(order):
        return date
    dates = set(readings.values())
    if len(dates) == 1 and not order:
        return dates.pop()
    if not dates or order:
        raise TextError(
            _("“%(text)s” is not a date.") % {"text": shorten(text)},
            _("Give one day, as year-month-day: 2025-03-14."),
        )
    labels = {"dmy": _("Day first"), "mdy": _("Month first"), "ymd": _("Year first")}
    choices = tuple(Choice(order, f"{labels[order]}: {text} = {date}") for order, date in readings.items())
    raise TextError(
        _("The date “%(text)s” is ambiguous: day and month could be either way round.") % {"text": text},
        _("Say which comes first, or write dates as year-month-day."),
        Question("date_order", _("Which comes first in the dates?"), choices),
    )


def read_date(cell: Cell, order: str) -> datetime.date | None:
    check_intact(cell)
    return None if is_missing(cell.text) else parse_date(cell.text, order)


def read_dates(cells: Sequence[Cell], order: str = "") -> list[datetime.date | None]:
    """Dates that settle each other's order; None for an empty cell. Raises `InputError`."""
    order = order or order_of(cell.text for cell in cells)
    dates, problems = [], []
    for cell in cells:
        try:
            dates.append(read_date(cell, order))
        except TextError as error:
            problems.append(error.at(cell.place))
    if problems:
        raise InputError(problems)
    return dates
