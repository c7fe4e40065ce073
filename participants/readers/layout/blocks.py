"""A sheet cut into blocks: title rows, heading rows and the rows beneath."""

from dataclasses import dataclass, field

from common.quantities.units import is_missing_unit
from common.sheets.cells import Cell, is_broken
from common.sheets.plain_table import are_plain_headings
from participants.readers.fields.censored import limit_in
from participants.readers.fields.measurements import looks_numeric
from participants.readers.layout.headings import FIGURES, is_qualifier, parse_heading

Line = list[Cell]
KEYS = ("lab", "point", "nominal")


@dataclass(slots=True)
class Block:
    title: list[Line]
    band: list[Line]  # the headings, which may take several rows
    rows: list[Line] = field(default_factory=list)


def filled(row: Line) -> Line:
    return [cell for cell in row if cell.text]


def text_above(block: Block) -> str:
    # Longer than any title; the cut keeps the patterns quick.
    return " ".join(cell.text for row in block.title[-1:] for cell in filled(row))[:2000]


def meanings(row: Line) -> list[str]:
    return [parse_heading(cell.text).meaning if cell.text else "" for cell in row]


def has_figures(row: Line) -> bool:
    return any(looks_numeric(c.text) or is_broken(c) or _is_limit(c.text) for c in row if c.text)


def _is_limit(text: str) -> bool:
    """A lone "<" or "LOQ" may as well be a heading."""
    limit = limit_in(text)
    return limit is not None and (bool(limit.bound) or (text[0] in "<>" and text[-1].isalpha()))


def is_plain(block: Block) -> bool:
    return len(block.band) == 1 and are_plain_headings([cell.text for cell in filled(block.band[0])])


def repeats_values(row: Line) -> bool:
    """x, U, x, U: the second row of a wide table."""
    found = meanings(row)
    return max(found.count("value"), found.count("deviation")) > 1 and (
        found.count("uncertainty") > 1 or "uncertainty" not in found
    )


def _names_figures(row: Line) -> bool:
    found = set(meanings(row))
    return "uncertainty" in found and bool(found & {"value", "deviation"})


def _is_header(row: Line, current: Block | None, settled: bool) -> bool:
    if settled:  # within a long table a laboratory or a point may happen to be called like a heading
        assert current
        if _starts_another(current, row):
            return True
        return not has_figures(row) and (
            _names_figures(row) or [c.text for c in row] == [c.text for c in current.band[0]]
        )
    cells = filled(row)
    # One cell is a title, and “Laboratory: | NIS” is a label with its content.
    if len(cells) < 2 or (cells[0].text.endswith(":") and not cells[1].text.endswith(":")):
        return False
    if current and _goes_on(current, row):
        return False
    found = [meaning for meaning in meanings(cells) if meaning not in ("", "aside")]
    # One known word could be chance. Headings name a figure and something more, or else a key beside at least
    # two other columns, as over a wide table.
    if set(found) & set(FIGURES) and len(found) > 1:
        return True
    return bool(set(found) & set(KEYS)) and len(cells) > 2


def _starts_another(current: Block, row: Line) -> bool:
    """After an empty row or a title, "Lab | 1 g | 2 g" heads a table of another shape."""
    if not current.rows:
        return False
    above = current.rows[-1]
    if len(filled(above)) > 1 and row[0].row - above[0].row <= 1:
        return False
    first = filled(row)[0].text
    is_heading = any(first == cell.text for cell in current.band[0])
    return is_heading and parse_heading(first).meaning in KEYS and len(filled(row)) > 2


def _goes_on(current: Block, row: Line) -> bool:
    """Whether a row of figures belongs to the table above, though it has a word such as INM or NMI."""
    key = next((cell for cell in row if parse_heading(cell.text).meaning in KEYS), None)
    if key is None or not has_figures(row) or key.text in [cell.text for cell in current.band[0]]:
        return False
    if key.text.isupper() and len(key.text) == 3 and key.text != "LAB":
        return True  # these are acronyms of institutes as well as words for one
    above = current.rows[-1] if current.rows else []
    return has_figures(filled(above)[1:]) and row[0].row - above[0].row <= 1


def _starts_block(row: Line, current: Block | None, settled: bool, header_row: int | None) -> bool:
    if header_row and not current:
        return row[0].row == header_row
    return _is_header(row, current, settled)


def _continues(band: list[Line], row: Line) -> bool:
    # Headings take three rows at most: the group, the quantity and the unit.
    if len(band) > 2 or (is_plain(Block([], band)) and has_figures(row)):
        return False
    above = meanings(band[-1])
    if (repeats_values(row) and not has_figures(row)) or _repeats_labels(band[-1], row):
        return True
    texts = [cell.text for cell in filled(row) if cell.text not in ("-", "1")]
    beneath = [c.text for c, meaning in zip(row, above, strict=True) if c.text and meaning in (*FIGURES, "")]
    return (
        bool(beneath)
        and not any(is_missing_unit(text) or text in ("1", "N/A") for text in beneath)
        and all(is_qualifier(text) or parse_heading(text).meaning for text in texts)
    )


def _repeats_labels(above: Line, row: Line) -> bool:
    """A, B, C under "Value" and again under "Uncertainty"."""
    starts = [index for index, meaning in enumerate(meanings(above)) if meaning in FIGURES]
    # Just two headings, each over at least two labels.
    if len(starts) != 2 or (span := starts[1] - starts[0]) < 2 or above[starts[0] + 1].text:
        return False
    first, second = ([cell.text for cell in row[start : start + span]] for start in starts)
    return all(first) and first == second


def _take_title(rows: list[Line]) -> list[Line]:
    """The rows at the end of one block that introduce the next."""
    start = len(rows)
    while start:
        cells = filled(rows[start - 1])
        labelled = cells[0].text.endswith(":")
        # A title has a cell or two, and no figure after the first. More than that is a row of the table.
        if not labelled and (len(cells) > 2 or has_figures(cells[1:]) or limit_in(cells[-1].text)):
            break
        if labelled and len(cells) > 2 and all(looks_numeric(cell.text) for cell in cells[1:3]):
            break
        start -= 1
    title = rows[start:]
    del rows[start:]
    return title


def split_blocks(rows: list[Line], header_row: int | None = None) -> list[Block]:
    """`header_row` forces where the first block starts; 0 gives it no headings."""
    blocks: list[Block] = []
    before: list[Line] = []
    if header_row == 0:
        return [Block([], [[cell._replace(text="") for cell in rows[0]]], rows)]
    settled = False
    for row in rows:
        current = blocks[-1] if blocks else None
        if current and not current.rows and _continues(current.band, row):
            current.band.append(row)
        elif _starts_block(row, current, settled, header_row):
            earlier = current.rows if current else before
            grouped = earlier and repeats_values(row) and len(filled(earlier[-1])) > 1
            band = [earlier.pop(), row] if grouped else [row]
            if current and not current.rows and not grouped:
                current.title += current.band  # headings with nothing under them were a title
                current.band = band
            else:
                blocks.append(Block(_take_title(earlier) if current else before, band))
            settled = _names_figures(row) or bool(header_row)
        else:
            (current.rows if current else before).append(row)
    return blocks
