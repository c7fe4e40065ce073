"""The workbook that one laboratory fills in for one comparison."""

import io
from collections.abc import Sequence

from .rows import ProtocolPoint, Row


def make_template(
    *, identifier: str, lab: str, points: Sequence[ProtocolPoint], rows: Sequence[Row] = (), repeats: int = 0
) -> bytes:
    """An xlsx file. `rows` are filled in; `repeats` is the number of stability lines for each point."""
    import xlsxwriter

    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True, "strings_to_formulas": False}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["artefact", "point", "lab", "value", "uncertainty", "k", "unit"])
        for index, point in enumerate(points, 1):
            sheet.write_row(index, 0, [point.artefact, point.point, lab, "", "", "", point.unit])
    return output.getvalue()
