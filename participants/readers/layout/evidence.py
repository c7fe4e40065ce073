"""What a cell looks like, before it is known what it holds."""

import itertools
import re
from collections.abc import Sequence
from decimal import Decimal

from common import vocabulary as v
from common.problems import TextError
from common.quantities.numbers import EITHER, shift
from common.sheets.cells import Cell
from participants.readers.fields.censored import limit_in
from participants.readers.fields.measurements import Measurement, looks_numeric, read_measurement

# A number behind a sign or a word that makes it approximate, or behind a footnote mark.
_HEDGED = re.compile(
    r"(?:[~≈≃∼=*†\[]+|ca?\.|ca|circa|about|app?rox\w*\.?|env(?:iron|\.)|etwa|cerca de) ?[-+−]?[.,]?\d", re.I
)


def looks_like_result(text: str) -> bool:
    return looks_numeric(text) or bool(_HEDGED.match(text)) or limit_in(text) is not None


def measurement_in(cell: Cell) -> Measurement | None:
    """Good enough to compare cells by. Results are read later, when the decimal mark is known."""
    if cell.kind == "date" or not looks_numeric(cell.text):
        return None
    try:
        return read_measurement(cell.text, EITHER)
    except TextError:
        return None


def number_in(cell: Cell) -> Decimal | None:
    measurement = measurement_in(cell)
    return Decimal(measurement.value) if measurement else None


def last_digit(number: Decimal) -> Decimal:
    return shift(Decimal(1), int(number.as_tuple().exponent))


def is_date(cell: Cell) -> bool:
    """A workbook's date may be a number that it has spoilt, so only text is sure to be one."""
    return cell.kind == "text" and bool(re.fullmatch(r"\d{4}-\d\d-\d\d|\d\d?([./])\d\d?\1\d{4}", cell.text))


def is_whole(cell: Cell) -> bool:
    return bool(re.fullmatch(r"\d+\.?", cell.text))


def is_measured_figure(cell: Cell) -> bool:
    """A number with decimals or an uncertainty. Whole numbers are as often counts, codes or years."""
    measurement = measurement_in(cell)
    return measurement is not None and (bool(measurement.uncertainty) or not measurement.value.isdigit())


def counts_rows(cells: Sequence[Cell]) -> bool:
    """1, 2, 3 and so on. Some may be missing, and the count may start again."""
    filled = [cell for cell in cells if cell.text]
    # No table has rows numbered in the millions, and `int` refuses very long text.
    if not filled or not all(is_whole(cell) and len(cell.text) < 8 for cell in filled):
        return False
    numbers = [int(cell.text.rstrip(".")) for cell in filled]
    steps = [later - earlier for earlier, later in itertools.pairwise(numbers) if later > 1]
    return numbers[0] <= 1 and all(step > 0 for step in steps) and steps.count(1) >= len(steps) / 2


def names_a_condition(text: str) -> bool:
    return bool(v.CONDITIONS.intersection(v.words(text[:200])))
