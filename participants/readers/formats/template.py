"""The workbook that one laboratory fills in for one comparison."""

import io
from collections import defaultdict
from collections.abc import Sequence

from common.problems import TextError, refusal
from common.rows import EXTRA_NAMES, ProtocolPoint, Row, cells_of
from common.sheets.cells import Sheet, column_letter, shorten
from common.translation import _
from participants.readers.fields.protocol_names import Labs, lab_key
from participants.readers.options import ReadOptions

# These and the headings are read back, so they are the same in every language.
MARK, COMPARISON, LABORATORY = "PilotLab results template", "Comparison:", "Laboratory:"
_HEADER_ROW = 6
_WIDTHS = {"artefact": 26, "point": 16, "value": 22, "uncertainty": 22, "date": 13}
_TYPED = ("value", "uncertainty", "k", "date", *EXTRA_NAMES)
_COLUMNS = ("artefact", "point", "role", "value", "uncertainty", "k", "unit", "date", *EXTRA_NAMES, "include")


def make_template(
    *, identifier: str, lab: str, points: Sequence[ProtocolPoint], rows: Sequence[Row] = (), repeats: int = 0
) -> bytes:
    """An xlsx file. `rows` are filled in; `repeats` is the number of stability lines for each point."""
    import xlsxwriter

    lines = _lines(points, rows, repeats)
    names = list(_COLUMNS)
    for name, usual in (("artefact", ""), ("role", "result"), ("include", "yes")):
        if all(line.get(name, usual) == usual for line in lines):
            names.remove(name)
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        # Cells formatted as text keep trailing zeros and more than fifteen digits.
        text = {"num_format": "@", "border": 1, "border_color": "#BFBFBF"}
        typed, given = (
            book.add_format(text | {"align": "right"}),
            book.add_format(text | {"bg_color": "#F2F2F2"}),
        )
        heading = book.add_format(
            {"bold": True, "bg_color": "#1F3864", "font_color": "white", "align": "center"}
        )
        bold = book.add_format({"bold": True})
        sheet = book.add_worksheet("Results")
        sheet.write_string(0, 0, MARK, book.add_format({"bold": True, "font_size": 14}))
        for row, (label, content) in enumerate(((COMPARISON, identifier), (LABORATORY, lab)), 1):
            sheet.write_string(row, 0, label)
            sheet.write_string(row, 1, content, bold)
        sheet.write_string(3, 0, _("Fill in the white cells. Leave a point empty if you did not measure it."))
        sheet.write_string(
            4, 0, _("Give each uncertainty with its coverage factor. The date and dof may stay empty.")
        )
        for column, name in enumerate(names):
            sheet.set_column(column, column, _WIDTHS.get(name, 9))
            sheet.write_string(_HEADER_ROW, column, name, heading)
            for row, line in enumerate(lines, _HEADER_ROW + 1):
                style = typed if name in _TYPED else given
                if line.get(name):
                    sheet.write_string(row, column, line[name], style)
                else:
                    sheet.write_blank(row, column, None, style)
        sheet.ignore_errors({"number_stored_as_text": f"A1:{column_letter(len(_COLUMNS))}1048576"})
        sheet.freeze_panes(_HEADER_ROW + 1, 0)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
    return output.getvalue()


def _lines(points: Sequence[ProtocolPoint], rows: Sequence[Row], repeats: int) -> list[dict[str, str]]:
    filled: dict[tuple[str, str, str], list[Row]] = defaultdict(list)
    for row in rows:
        filled[row.artefact, row.point, row.role].append(row)
    lines = []
    for role, least in (("result", 1), ("repeat", repeats)):
        for point in points:
            line = {"artefact": point.artefact, "point": point.point, "role": role, "unit": point.unit}
            own = filled[point.artefact, point.point, role]
            lines += [cells_of(row) for row in own] + [line] * (least - len(own))
    return lines


def check_template(sheet: Sheet, options: ReadOptions) -> None:
    """Refuse a template that was made for another comparison or laboratory."""
    # The mark and the names fill the first three rows, but somebody may have inserted a few above them.
    top = [[cell for cell in row if cell.text] for row in sheet.rows[:10]]
    if all(cells[0].text != MARK for cells in top):
        return
    stated = {cells[0].text: cells[1] for cells in top if len(cells) > 1}
    comparison, lab = stated.get(COMPARISON), stated.get(LABORATORY)
    if (
        comparison
        and options.identifiers
        and lab_key(comparison.text) not in map(lab_key, options.identifiers)
    ):
        raise refusal(
            comparison.place,
            _("This template was made for the comparison %(other)s, not for %(identifier)s.")
            % {"other": shorten(comparison.text), "identifier": options.identifiers[0]},
            _("Download the template of this comparison."),
        )
    if lab and options.lab:
        try:
            Labs(options).find(lab.text)
        except TextError:
            raise refusal(
                lab.place,
                _("This template was made for the laboratory %(other)s, not for %(lab)s.")
                % {"other": shorten(lab.text), "lab": options.lab},
                _("Download your own laboratory’s template."),
            ) from None
