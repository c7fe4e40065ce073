"""A file of results to rows: the one reader behind uploads, pasted text, the API and the command line."""

from dataclasses import replace

from common import limits
from common.problems import Choice, InputError, Question, refusal
from common.sheets.cells import Cell, Sheet, shorten
from common.sheets.encodings import Decoded
from common.sheets.files import open_file, sheets_of
from common.translation import _
from participants.readers.fields.measurements import looks_numeric
from participants.readers.fields.row_builder import build_rows, is_measured
from participants.readers.formats.dcc import is_certificate, read_certificate
from participants.readers.formats.nicob import is_consensus_file, read_consensus_file
from participants.readers.formats.template import check_template
from participants.readers.layout.columns import LayoutError
from participants.readers.layout.doubts import RESULT, Doubts
from participants.readers.layout.skipped import seems_results
from participants.readers.layout.tables import Table, read_table
from participants.readers.options import Reading, ReadOptions

ALL_SHEETS = "*"  # no sheet can have this name
NO_OPTIONS = ReadOptions()


def read_results(data: bytes, *, name: str, options: ReadOptions = NO_OPTIONS) -> Reading:
    """Raises `InputError` with every problem found."""
    options = replace(options, answered={})
    try:
        reading = _read_file(data, name, options)
    except InputError as error:
        error.answered = list(options.answered.values())
        raise
    answered = list(options.answered.values())
    notes = [
        _("%(question)s Your answer: %(answer)s.") % {"question": each.question.prompt, "answer": each.label}
        for each in answered
        # With a protocol, the matching itself is shown.
        if not (options.points and each.question.key.startswith("point:"))
    ]
    if unused := [shorten(key) for key in options.answers if key not in options.answered]:
        notes.append(_("Nothing was asked about: %(keys)s.") % {"keys": "; ".join(unused)})
    return replace(reading, notes=notes + reading.notes, answered=answered)


def _read_file(data: bytes, name: str, options: ReadOptions) -> Reading:
    content = open_file(data, options.encoding)
    if not isinstance(content, Decoded):
        return _read_sheets(sheets_of(content, name), options)
    if is_certificate(content.text):
        return read_certificate(data, options)
    try:
        if is_consensus_file(content.text):
            reading = read_consensus_file(content.text, options)
        else:
            reading = _read_sheets(sheets_of(content, name), options)
    except InputError as error:
        raise InputError((content.doubt.problems if content.doubt else []) + error.problems) from None
    # The encoding is asked about only if a letter that depends on it ends up in a result.
    if content.doubt:
        if any(
            not f"{row.artefact}{row.point}{row.lab}{row.unit}{row.typed_value}".isascii()
            for row in reading.rows
        ):
            raise content.doubt
    elif content.assumed:
        reading.notes.append(_("The text was read in the encoding %(name)s.") % {"name": content.assumed})
    return reading


def _read_sheets(sheets: list[Sheet], options: ReadOptions) -> Reading:
    tables, doubts = _tables(sheets, options), Doubts(options)
    if options.sheet in ("", ALL_SHEETS):
        others = [sheet for sheet in sheets if all(sheet is not used for used, _table in tables)]
        shown = {key for _sheet, table in tables for key in _result_keys(table)} if others else set()
        tables += [(sheet, table) for sheet in others if (table := _also_read(sheet, shown, doubts))]
    limits.check_results(sum(table.results for _sheet, table in tables))
    records, notes, problems = [], [], doubts.problems
    for sheet, table in tables:
        if len(tables) > 1:
            _label_by_sheet(sheet, table, options)
        records += table.records
        notes += table.notes
        problems += table.problems
    if skipped := [sheet.name for sheet in sheets if all(sheet is not used for used, table in tables)]:
        notes.append(_("Sheets not read: %(names)s.") % {"names": ", ".join(skipped)})
    blanks = sum(table.blanks for _sheet, table in tables)
    reading = build_rows(
        records, options, notes=notes, problems=problems, separator=sheets[0].separator, blanks=blanks
    )
    if not reading.rows:
        raise refusal(
            "", _("The table has headings but no results."), _("Fill in the values and save the file.")
        )
    return reading


def _result_keys(table: Table) -> set[tuple[str, ...]]:
    names = ("artefact", "point", "lab", "titled_lab")
    return {tuple(record[name].text for name in names) for record in table.records if is_measured(record)}


def _also_read(sheet: Sheet, shown: set[tuple[str, ...]], doubts: Doubts) -> Table | None:
    """A sheet that was not recognised is passed over unasked only if it holds no results.

    So is a hidden one, or if it is an older version: each of its results is among those `shown`.
    """
    try:
        table = read_table(sheet, replace(doubts.options, answered={}))
    except InputError:
        table = Table()
    if sheet.hidden and table.labelled and not _result_keys(table) <= shown:
        cause = _("This sheet holds results, but it is hidden, so it is not clear whether they count.")
        if (
            doubts.about_sheet(sheet.name, cause, _("Say whether they do, or delete it."), readable=True)
            == RESULT
        ):
            check_template(sheet, doubts.options)
            return read_table(sheet, doubts.options)
    elif not sheet.hidden and not table.labelled and seems_results(sheet.rows, sheet.name):
        cause = _("This sheet seems to hold results too, but its table was not recognised.")
        remedy = _("Head it like the other sheet, choose the one sheet to read, or leave it out.")
        doubts.about_sheet(sheet.name, cause, remedy, readable=False)
    return None


def _label_by_sheet(sheet: Sheet, table: Table, options: ReadOptions) -> None:
    """With one sheet for each laboratory or artefact, the sheet's name says which."""
    is_artefact = any(point.artefact == sheet.name for point in options.points)
    for record in table.records:
        if "lab" not in record.cells and not options.lab and not is_artefact:
            record.cells.setdefault("titled_lab", Cell(sheet.name))
        elif is_artefact:
            record.cells.setdefault("titled_artefact", Cell(sheet.name))


def _sheet_question(sheets: list[Sheet]) -> Question:
    choices = [Choice(sheet.name, sheet.name) for sheet in sheets]
    return Question(
        "sheet", _("Which sheet holds the results?"), (*choices, Choice(ALL_SHEETS, _("All of them")))
    )


def wanted_sheets(sheets: list[Sheet], options: ReadOptions) -> list[Sheet]:
    if options.sheet in ("", ALL_SHEETS) or sheets[0].separator:
        return [sheet for sheet in sheets if not sheet.hidden] or sheets
    if named := [sheet for sheet in sheets if sheet.name.casefold() == options.sheet.casefold()]:
        return named[:1]
    raise refusal(
        "",
        _("The workbook has no sheet “%(name)s” with anything on it.") % {"name": shorten(options.sheet)},
        _("Use one of: %(choices)s.") % {"choices": ", ".join(sheet.name for sheet in sheets)},
        _sheet_question(sheets),
    )


def _holds_figures(sheet: Sheet) -> bool:
    """A result is at least two numbers in a row. Instructions and title pages have one at most."""
    return any(sum(looks_numeric(cell.text) for cell in row) > 1 for row in sheet.rows)


def _tables(sheets: list[Sheet], options: ReadOptions) -> list[tuple[Sheet, Table]]:
    found, failures = [], []
    for sheet in wanted_sheets(sheets, options):
        check_template(sheet, options)
        try:
            found.append((sheet, read_table(sheet, options)))
        except LayoutError as error:
            failures.append((sheet, error))
        except InputError as error:
            found.append((sheet, Table(problems=error.problems, labelled=True)))
    filled = [(s, t) for s, t in found if t.problems or any(map(is_measured, t.records))]
    # An unfilled form must not hide a sheet whose figures were not understood.
    unread = [(sheet, error) for sheet, error in failures if _holds_figures(sheet)]
    if unread and found and not filled:
        sheet, failure = max(unread, key=lambda pair: len(pair[0].rows))
        cause = _("The sheet “%(empty)s” is not filled in, and the table on “%(other)s” was not recognised.")
        cause %= {"empty": found[0][0].name, "other": sheet.name}
        choice = refusal("", cause, _("Choose the sheet."), _sheet_question([s for s, _error in unread]))
        raise InputError(failure.problems + choice.problems)
    if not found:
        problems = max(failures, key=lambda failure: len(failure[0].rows))[1].problems
        if len(failures) > 1:
            cause = _("None of the sheets has a table of results that was recognised.")
            problems += refusal("", cause, _("Choose the sheet."), _sheet_question(sheets)).problems
        raise InputError(problems)
    found = filled or found[:1]
    found = [(sheet, table) for sheet, table in found if table.labelled] or found
    if len(found) > 1 and options.sheet != ALL_SHEETS:
        raise refusal(
            "",
            _("Several sheets hold results: %(names)s.") % {"names": ", ".join(s.name for s, t in found)},
            _("Choose the sheet."),
            _sheet_question([sheet for sheet, table in found]),
        )
    return found
