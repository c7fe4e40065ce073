"""The rows under a heading, sorted into results, remarks and summary rows."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from common import vocabulary as v
from common.problems import Problem
from common.rows import PLAIN_COLUMNS
from common.sheets.cells import Cell, Sheet, is_broken, shorten
from common.sheets.delimited import SPACES
from common.translation import _
from participants.readers.fields.censored import is_not_detected, limit_in
from participants.readers.fields.measurements import has_uncertainty
from participants.readers.layout.blocks import KEYS, Block, Line, filled, has_figures, is_plain
from participants.readers.layout.columns import Column
from participants.readers.layout.doubts import RESULT, Doubts
from participants.readers.layout.evidence import looks_like_result, names_a_condition
from participants.readers.layout.headings import FIGURES, parse_heading
from participants.readers.layout.skipped import seems_results
from participants.readers.layout.summaries import SummaryRows, Verdict, kind_of, known_names
from participants.readers.options import ReadOptions

_ALWAYS_WRITTEN = {"artefact", "point", "lab", "value", "uncertainty", "k", "unit"}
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
    figures = {c.index: c.heading.meaning for c in used if c.heading.meaning in FIGURES}
    keys = {c.heading.meaning: c.index for c in used if c.heading.meaning in KEYS}
    doubts = Doubts(options)
    wanted = known_names(options)
    lines = Lines(problems=doubts.problems)
    rows = _without_remarks(block, used, sheet, wanted, lines, doubts)
    width = max(
        index for row in block.band for index, cell in enumerate(row, 1) if cell.text or not row[0].text
    )
    summaries = SummaryRows(rows, keys, figures, wanted, is_plain(block))
    for number, row in enumerate(rows):
        label = summaries.labels[number]
        if label and not _is_result(row, label, summaries.verdict(number), lines, doubts):
            continue
        if problem := _fault(row, width, sheet, figures):
            lines.problems.append(problem)
        else:
            lines.results.append(row)
    _check_titles(block, figures, keys, doubts)
    if not is_literal(block, sheet):
        _fill_down(lines, used)
    return lines


def is_literal(block: Block, sheet: Sheet) -> bool:
    """Whether it has the form in which PilotLab writes the plain table, as in an edition's bundle."""
    names = {cell.text for cell in block.band[0]}
    return is_plain(block) and sheet.separator == "," and not block.title and names >= _ALWAYS_WRITTEN


def _without_remarks(
    block: Block, used: list[Column], sheet: Sheet, wanted: set[str], lines: Lines, doubts: Doubts
) -> list[Line]:
    figures = [c.index for c in used if c.heading.meaning in FIGURES]
    numeric = [any(_is_figure(row[index]) for index in figures) for row in block.rows]
    labels = {filled(row)[0].text for row, is_numeric in zip(block.rows, numeric, strict=True) if is_numeric}
    last = max((number for number, is_numeric in enumerate(numeric) if is_numeric), default=len(numeric))
    whole = [n for n, row in enumerate(block.rows) if all(row[index].text for index in figures)]
    rows: list[Line] = []
    apart = False
    for number, (row, is_numeric) in enumerate(zip(block.rows, numeric, strict=True)):
        cells = filled(row)
        first = cells[0].text
        # Past the last figures and an empty row, the table has ended.
        apart |= number > last and row[0].row > block.rows[number - 1][0].row + 1
        if len(cells) == 1 and sheet.separator and _is_unsplit(first):
            cause = _("This row is not divided into cells like the others.")
            lines.problems.append(Problem(row[0].row_place, cause, _("Use one separator throughout.")))
            continue
        is_labelled = first.endswith(":") and first[:-1].casefold() not in wanted
        if is_labelled and not all(row[i].text and row[i] is not cells[0] for i in figures):
            among = bool(whole) and whole[0] < number < whole[-1]
            is_remark = not is_numeric or _is_labelled_remark(row, block, used, sheet, among, doubts)
        else:
            is_remark = not is_numeric and _is_remark(row, cells, figures, first in labels, apart)
            if is_remark and not apart and _may_be_result(row, figures):
                cause = _("This row could be a remark, or a result that is not written as a number.")
                remedy = _("Write the result like the others, or say that the row is to be left out.")
                doubts.about_row(row, cause, remedy, readable=False)
        (lines.remarks if is_remark and not _has_mark(row, used) else rows).append(row)
    return rows


def _is_figure(cell: Cell) -> bool:
    return bool(cell.text) and (looks_like_result(cell.text) or is_broken(cell) or is_not_detected(cell.text))


def _may_be_result(row: Line, figures: list[int]) -> bool:
    """A long name with one word for its figure, or a name and a limit in one cell."""
    cells = filled(row)
    first = cells[0].text
    if _REMARK.match(first) or names_a_condition(first):
        return False
    if len(cells) == 1:
        return bool(re.search(r"\s[<>≤≥] ?\d\S*(?: \S+)?$", first[:200])) and not re.search(r"En|\|", first)
    written = [
        row[index].text
        for index in figures
        if row[index] is not cells[0] and not v.is_missing(row[index].text)
    ]
    return len(cells) == 2 and any(re.fullmatch(r"\w[\w.,]*\w", text) for text in written)


def _has_mark(row: Line, used: list[Column]) -> bool:
    """A name, and in a column that is not read a "<LOQ" in place of the figures."""
    read = {column.index for column in used}
    return any(row[c.index].text for c in used if c.heading.meaning in KEYS) and any(
        limit_in(cell.text) and cell is not filled(row)[0] and cell.text[0] in "<>≤≥"
        for index, cell in enumerate(row)
        if index not in read and cell.text
    )


def _is_labelled_remark(
    row: Line, block: Block, used: list[Column], sheet: Sheet, among_results: bool, doubts: Doubts
) -> bool:
    """Whether a row such as "Temperature: | 20.1" is a remark, though it has a figure where results have."""
    if is_literal(block, sheet) and all(row[c.index].text for c in used if c.heading.meaning in KEYS):
        return False
    first = filled(row)[0].text
    is_known = parse_heading(first).meaning not in ("", *KEYS) or kind_of(first) or names_a_condition(first)
    others = [filled(other)[0].text for other in block.rows[:20] if other is not row]
    if is_known or not (among_results or (others and others[0].endswith(":"))):
        return True
    cause = _("This row could be a remark, or a result that lacks a figure.")
    return doubts.about_row(row, cause, _("Say which, or move the remark below the table.")) != RESULT


def _is_result(row: Line, label: Cell, verdict: Verdict, lines: Lines, doubts: Doubts) -> bool:
    named = {"place": row[0].row_place, "label": shorten(label.text)}
    if verdict == "doubt":
        cause = _("“%(label)s” could be a summary of other rows, or the name of a laboratory or a point.")
        return (
            doubts.about_row(row, cause % named, _("Say which, or remove the summary."), name=label.text)
            == RESULT
        )
    if verdict == "summary":
        lines.notes.append(_("%(place)s (“%(label)s”) was skipped as a summary of other rows.") % named)
        return False
    lines.notes.append(_("“%(label)s” was read as a name, and not as a summary of other rows.") % named)
    return True


def _check_titles(block: Block, figures: Mapping[int, str], keys: Mapping[str, int], doubts: Doubts) -> None:
    """A row of results, or a whole table that was not recognised, may stand above the headings."""
    remedy = _("Move it below them, or delete it.")
    cause = _("This row looks like a result, but it stands above the headings.")
    found = False
    for row in block.title:
        if not keys or not all(row[i].text for i in keys.values()) or names_a_condition(filled(row)[0].text):
            continue
        cells = [row[index] for index in figures]
        if all(has_figures([cell]) for cell in cells) and (len(cells) > 1 or has_uncertainty(cells[0].text)):
            doubts.about_row(row, cause, remedy, readable=False)
            found = True
    if not found and seems_results(block.title):
        doubts.about_table(next(row for row in block.title if len(filled(row)) > 1))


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


def _fault(row: Line, width: int, sheet: Sheet, figures: Iterable[int]) -> Problem | None:
    if row[0].row in sheet.hidden_rows and any(_is_figure(row[index]) for index in figures):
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
    if sheet.separator == SPACES and len(filled(row)) < width:
        return Problem(
            row[0].row_place,
            _("The columns are separated by spaces, and this row has too few cells to tell which is which."),
            _("Write N/A in empty cells, or separate the columns with tabs."),
        )
    return None


def _fill_down(lines: Lines, used: list[Column]) -> None:
    """Follow ditto marks, and labels that are written once for each group of rows."""
    has_plain_names = all(column.cell.text in PLAIN_COLUMNS for column in used)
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
            and not (has_plain_names and meaning in ("artefact", "nominal"))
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
