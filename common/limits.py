"""Limits far above real use, checked before the work is done."""

from common.problems import InputError, refusal
from common.translation import _

# An upload is read while its sender waits, and held in memory. These bound the time and memory of one file.
ROWS = RESULTS = 100_000  # a comparison has hundreds of results, a large proficiency test thousands
FILE_BYTES = 10_000_000  # 100 bytes for each of those rows
CELLS = 1_500_000  # and 15 columns
COLUMNS = 1_000  # a wide table takes a few for each laboratory or point
# An empty row is cheap but not free. At twenty to one, a table may stand in Excel's last row, 1 048 576.
EMPTY_ROWS_AS_ONE = 20
# A workbook is a ZIP archive, in which a small file can unpack to gigabytes or to countless parts.
UNPACKED_BYTES = 50_000_000
ARCHIVE_MEMBERS = 2_000
XML_DEPTH = 100  # a certificate is walked by recursion, which Python stops at 1000 levels
XML_ELEMENTS = 200_000  # in a document that is held in memory whole
LABEL_LENGTH = 200  # what the database keeps of an artefact's name or a point's label
NUMBER_LENGTH = 200  # room for a formula with its units; patterns can take long to fail on more
EXPONENT = 100  # the square of a figure, and its inverse, must fit a float, which ends at 1e308
PROBLEMS = 1_000  # nobody mends more at a sitting, and a wrong column gives one in every row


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
