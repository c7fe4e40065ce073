"""Figures, dates and headings as the report writes them."""

import datetime
import re
from collections.abc import Iterable, Sequence

from analysis.engine import rounding
from analysis.engine.figures import Point
from analysis.reports.document.model import Cell
from analysis.reports.document.text import Text, bold, joined, rich
from analysis.reports.document.widths import NONE as NONE

EN = rich('$E_"n"$')
ABOVE_ONE = rich(r'* $\abs{E_"n"} > 1$, judged before rounding.')
SCORE_MARKS = "A questionable score is marked “?” and an unsatisfactory one “!”."
THIN_SPACE = "\u202f"  # no line ends at it
# fmt: off
_MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)
# fmt: on
_DECIMAL = re.compile(r"([-+]?)(\d+)(?:\.(\d+))?")


def number(text: str | None) -> str:
    return numbers([text])[0]


def numbers(texts: Sequence[str | None]) -> list[str]:
    """A column, with its digits in threes. As in the SI Brochure, four are not split unless others are."""
    figures = [_DECIMAL.fullmatch(text or "") for text in texts]
    long_whole, long_fraction = (any(len(f[part] or "") > 4 for f in figures if f) for part in (2, 3))
    column = []
    for text, figure in zip(texts, figures, strict=True):
        if figure:
            sign, whole, fraction = figure.groups("")
            whole = _in_threes(whole[::-1])[::-1] if long_whole else whole
            fraction = _in_threes(fraction) if long_fraction else fraction
            column.append(f"{sign}{whole}.{fraction}".removesuffix("."))
        else:
            column.append(text or NONE)
    return [text.replace("-", "−").replace(" ", "\u00a0") for text in column]


def _in_threes(digits: str) -> str:
    return THIN_SPACE.join(digits[start : start + 3] for start in range(0, len(digits), 3))


def quantity(figure: str, unit: str) -> str:
    if unit in ("", "1"):
        return figure
    times = "×\u00a0" if unit.startswith("10") else ""
    return f"{figure}\u00a0{times}{unit}"


def uncertainty(u: float | None) -> str:
    return number(rounding.uncertainty(u))


def rows_of(*columns: Sequence[Cell | Text]) -> list[list[Cell | Text]]:
    return [list(row) for row in zip(*columns, strict=True)]


def en_cell(en: float | None, satisfactory: bool | None, mark: str = "") -> Cell:
    text = number(rounding.en(en))
    return Cell(bold(text), f"*{mark}") if satisfactory is False else Cell(text, mark)


def verdict(passed: bool | None, yes: str = "yes", no: str = "no") -> Text:
    if passed is None:
        return NONE
    return yes if passed else bold(no)


def starred(lab: str, satisfactory: bool | None) -> str:
    """A laboratory's name on a chart."""
    return f"{lab}*" if satisfactory is False else lab


def one_of(index: int, count: int) -> str:
    """For the caption of a table that had to be split."""
    return f" ({index} of {count})" if count > 1 else ""


def day(iso: str | None) -> str:
    if not iso:
        return NONE
    date = datetime.date.fromisoformat(iso[:10])
    return f"{date.day}\u00a0{_MONTHS[date.month - 1][:3]}\u00a0{date.year}"


def month(iso: str) -> str:
    date = datetime.date.fromisoformat(iso[:10])
    return f"{_MONTHS[date.month - 1]}\u00a0{date.year}"


def period(start: str | None, end: str | None) -> str:
    if start and end and start != end:
        return f"{day(start)} to {day(end)}"
    return day(start or end)


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count} {one if count == 1 else many or one + 's'}"


def sentence(text: str) -> str:
    text = text.strip()
    return text if not text or text[-1] in ".!?" else f"{text}."


def sentences(texts: Iterable[Text]) -> Text:
    return joined(*(piece for text in texts if text for piece in (" ", text)))[1:]


def over(symbol: str, unit: str) -> Text:
    """A column's heading, as a quantity divided by its unit."""
    if unit in ("", "1"):
        return rich(symbol)
    return joined(rich(symbol), "\u00a0/\u00a0", f"({unit})" if set(unit) & set("/ ·") else unit)


def by_unit(points: Sequence[Point]) -> dict[str, list[Point]]:
    found: dict[str, list[Point]] = {}
    for point in points:
        found.setdefault(point["unit"], []).append(point)
    return found


def in_unit(unit: str) -> str:
    return "" if unit in ("", "1") else f", in {unit}"


def without_empty(
    align: str, head: Sequence[Text], rows: Sequence[Sequence[Cell | Text]]
) -> tuple[str, list[list[Text]], list[list[Cell | Text]]]:
    """The alignment, head and rows of a table, less the columns in which there is nothing."""
    kept = [i for i in range(len(head)) if any(row[i] not in ("", (), NONE, Cell(NONE)) for row in rows)]
    return (
        "".join(align[i] for i in kept),
        [[head[i] for i in kept]],
        [[row[i] for i in kept] for row in rows],
    )
