"""The rows under a heading, sorted into results, remarks and summary rows."""

import re
from dataclasses import dataclass, field

from common import vocabulary as v
from common.problems import Problem
from common.rows import PLAIN_COLUMNS
from common.sheets.cells import Sheet, shorten
from common.sheets.delimited import SPACES
from common.translation import _
from participants.readers.layout.blocks import Block, Line, filled, has_figures
from participants.readers.layout.columns import Column
from participants.readers.options import ReadOptions

_DITTO = ('"', "''", "〃", "”", "idem", "ditto")
_REMARK = re.compile(
    r"[*†‡]|# |\(?\d\) |(?:notes?|nota|remarks?|remarque|anmerkung|hinweis)\b|.*:(?: |$)", re.I
)


@dataclass(slots=True)
class Lines:
    results: list[Line] = field(default_factory=list)
    remarks: list[Line] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def sort_lines(block: Block, used: list[Column], sheet: Sheet, options: ReadOptions) -> Lines:
    figures = [c.index for c in used if c.heading.meaning in ("value", "deviation", "uncertainty")]
    keys = {c.heading.meaning: c.index for c in used if c.heading.meaning in ("lab", "point", "nominal")}
    width = max(
        index for row in block.band for index, cell in enumerate(row, 1) if cell.text or not row[0].text
    )
    wanted = {point.point for point in options.points} | set(options.labs)
    numeric = [has_figures([row[index] for index in figures]) for row in block.rows]
    labels = {filled(row)[0].text for row, is_numeric in zip(block.rows, numeric, strict=True) if is_numeric}
    last = max((number for number, is_numeric in enumerate(numeric) if is_numeric), default=len(numeric))
    lines, apart = Lines(), False
    for number, (row, is_numeric) in enumerate(zip(block.rows, numeric, strict=True)):
        cells = filled(row)
        first = cells[0].text
        # Past the last figures and an empty row, the table has ended.
        apart |= number > last and row[0].row > block.rows[number - 1][0].row + 1
        if len(cells) == 1 and sheet.separator and _is_unsplit(first):
            cause = _("This row is not divided into cells like the others.")
            lines.problems.append(Problem(row[0].row_place, cause, _("Use one separator throughout.")))
        elif (first.endswith(":") and first[:-1] not in wanted and not all(row[i].text for i in figures)) or (
            not is_numeric and _is_remark(row, cells, figures, first in labels, apart)
        ):
            lines.remarks.append(row)
        elif label := _summary(row, keys, figures, wanted):
            lines.notes.append(
                _("%(place)s (“%(label)s”) was skipped as a summary of other rows.")
                % {"place": row[0].row_place, "label": shorten(label)}
            )
        elif problem := _fault(row, cells, width, sheet, is_numeric):
            lines.problems.append(problem)
        else:
            lines.results.append(row)
    if len(figures) > 1 and keys:
        for row in block.title:
            if all(has_figures([row[i]]) for i in figures) and all(row[i].text for i in keys.values()):
                cause = _("This row looks like a result, but it stands above the headings.")
                lines.problems.append(
                    Problem(row[0].row_place, cause, _("Move it below them, or delete it."))
                )
    _fill_down(lines, used)
    return lines


def _is_unsplit(text: str) -> bool:
    # A row of results has at least three pieces, two of them numbers. A sentence may have as many, so the
    # numbers must also be a third of the whole. The start of a long cell is enough to tell.
    pieces = re.split(r"[;\t|]|\s+" if re.search(r"[;\t|]| [-+]?\d", text) else ",", text[:500])
    return len(pieces) > 2 and sum(bool(re.fullmatch(r"[-+]?\d[\d.,]*", p)) for p in pieces) >= max(
        2, len(pieces) / 3
    )


def _is_remark(row: Line, cells: Line, figures: list[int], is_label: bool, apart: bool) -> bool:
    first = cells[0].text
    if is_label:
        return False
    if len(cells) == 1:
        return not (
            cells[0].column > row[0].column and cells[0] in (row[i] for i in figures) and " " not in first
        )
    # A label has few words, and a remark more. Where the figures are merely absent, three words in a row of
    # two cells make a remark. Where text stands in their place, it takes four: it may be a mistyped result.
    if all(v.is_missing(row[index].text) for index in figures) and not apart:
        return bool(_REMARK.match(first)) or (len(cells) == 2 and len(first.split()) > 2)
    return apart or bool(_REMARK.match(first)) or len(first.split()) > 3


def _summary(row: Line, keys: dict[str, int], figures: list[int], wanted: set[str]) -> str:
    """The label of a row such as "Mean" or "Total". A point may be called "Max", but then it is complete."""
    lab = row[keys["lab"]].text if "lab" in keys else ""
    if lab:
        return lab if v.phrase(lab) in v.SUMMARY and lab not in wanted else ""
    labels = [row[index].text for index in keys.values() if row[index].text] or [filled(row)[0].text]
    if "lab" in keys and v.phrase(filled(row)[0].text) in v.SUMMARY:
        labels = [filled(row)[0].text]
    phrase = v.phrase(labels[0])
    if phrase not in v.SUMMARY or labels[0] in wanted:
        return ""
    could_be_point = phrase in ("min", "max", "minimum", "maximum", "reference") and "lab" not in keys
    return "" if could_be_point and all(row[index].text for index in figures) else labels[0]


def _fault(row: Line, cells: Line, width: int, sheet: Sheet, is_numeric: bool) -> Problem | None:
    if is_numeric and row[0].row in sheet.hidden_rows:
        return Problem(
            row[0].row_place,
            _("This row is hidden, so it is not clear whether it counts."),
            _("Unhide it (and clear any filter), or delete it."),
        )
    beyond = filled(row[width:])
    if beyond and sheet.separator and (sheet.separator in (",", SPACES) or has_figures(row[width - 1 :])):
        return Problem(
            beyond[0].place,
            _("This row has more cells than there are headings, so its cells may have shifted."),
            _("Put quotation marks around decimal commas, or give the last column a heading."),
        )
    if sheet.separator == SPACES and len(cells) < width:
        return Problem(
            row[0].row_place,
            _("The columns are separated by spaces, and this row has too few cells to tell which is which."),
            _("Write N/A in empty cells, or separate the columns with tabs."),
        )
    return None


def _fill_down(lines: Lines, used: list[Column]) -> None:
    """Follow ditto marks, and labels that are written once for each group of rows."""
    is_plain = all(column.cell.text in PLAIN_COLUMNS for column in used)
    found = {column.heading.meaning for column in used}
    several_keys = ("lab" in found and bool(found & {"point", "nominal"})) or any(c.group for c in used)
    for column in used:
        index, meaning = column.index, column.heading.meaning
        if meaning in ("value", "deviation"):
            continue
        texts = [row[index].text for row in lines.results]
        # A label is written once for each group if the first row has one, none comes twice, and at least a
        # third of the cells are empty. Fewer gaps are more likely to be omissions, which must not be filled
        # in. In the plain table, an empty artefact or nominal value means just that.
        once = (
            (meaning == "artefact" or (meaning in ("lab", "point", "nominal") and several_keys))
            and not (is_plain and meaning in ("artefact", "nominal"))
            and texts.count("") >= len(texts) / 3 > 0
            and bool(texts[0])
            and len(set(texts)) - 1 == len(texts) - texts.count("")
        )
        for above, row in zip(lines.results, lines.results[1:], strict=False):
            if (once and not row[index].text) or (row[index].text in _DITTO and meaning != "unit"):
                row[index] = row[index]._replace(text=above[index].text, kind=above[index].kind)
        if once:
            lines.notes.append(
                _("Empty cells in column %(name)s were read as the label above them.") % {"name": column.name}
            )
