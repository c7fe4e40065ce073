"""Limits far above real use, checked before the work is done."""

from common.problems import InputError, refusal
from common.translation import _

FILE_BYTES = 10_000_000
UNPACKED_BYTES = 50_000_000
ARCHIVE_MEMBERS = 2_000
ROWS = RESULTS = 100_000
COLUMNS = 1_000
CELLS = 1_500_000
XML_DEPTH = 100
XML_ELEMENTS = 200_000  # in a document that is held in memory whole
LABEL_LENGTH = 200
NUMBER_LENGTH = 200
EXPONENT = 100
PROBLEMS = 1_000


def exceeded(cause: str, limit: int) -> InputError:
    """`cause` holds %(limit)s."""
    figure = f"{limit:,}".replace(",", " ")
    return refusal("", cause % {"limit": figure}, _("Save only the table of results in a new file."))


def check_file_size(data: bytes) -> None:
    if len(data) > FILE_BYTES:
        raise exceeded(_("The file is larger than the limit of %(limit)s MB."), FILE_BYTES // 10**6)


def check_table_size(rows: int, columns: int, earlier_cells: int = 0) -> None:
    if rows > ROWS:
        raise exceeded(_("The table has more than the limit of %(limit)s rows."), ROWS)
    if columns > COLUMNS:
        raise exceeded(_("The table has more than the limit of %(limit)s columns."), COLUMNS)
    if earlier_cells + rows * columns > CELLS:
        raise exceeded(_("The file has more than the limit of %(limit)s cells."), CELLS)


def check_results(count: int) -> None:
    if count > RESULTS:
        raise exceeded(_("The file has more than the limit of %(limit)s results."), RESULTS)
