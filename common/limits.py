"""Limits far above real use, checked before the work is done."""

import re
from decimal import Decimal

from common.problems import InputError, TextError, refusal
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
EXPONENT = (
    100  # of any number that is read: its square, and its inverse, must fit a float, which ends at 1e308
)
# A figure that is evaluated, once it is converted or worked out, or one in a protocol or a recipe.
FIGURE_EXPONENT = 60  # within this, the fourth powers that the statistics take still fit a float
FIGURE_LENGTH = 150  # every digit is carried, in sums of a fixed precision
LARGEST_K = 15  # Student's t for one degree of freedom at 95.45 % is 13.97
# An uncertainty that is itself uncertain by 100 % has 0.5. Far below that, Student's t overflows.
FEWEST_DEGREES_OF_FREEDOM = Decimal("0.1")
PROBLEMS = 1_000  # nobody mends more at a sitting, and a wrong column gives one in every row

# Control characters, line separators, halves of characters, and the marks that reorder the text after them.
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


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


def is_within_limits(figure: str) -> bool:
    """For a finite number. The exponent of a zero only says how many places it has."""
    number = Decimal(figure)
    largest = FIGURE_EXPONENT if number else NUMBER_LENGTH
    return len(figure) <= FIGURE_LENGTH and abs(number.adjusted()) <= largest


def check_figure(figure: str) -> None:
    if len(figure) > FIGURE_LENGTH:
        raise TextError(
            _("The number has more than the limit of %(limit)s digits.") % {"limit": FIGURE_LENGTH},
            _("Round it."),
        )
    if not is_within_limits(figure):
        raise TextError(
            _("%(figure)s is not between 1e-%(limit)s and 1e%(limit)s in size, so it cannot be evaluated.")
            % {"figure": f"{Decimal(figure):.3g}", "limit": FIGURE_EXPONENT},
            _("Check its exponent and its unit."),
        )


def check_coverage_factor(k: str) -> None:
    if not 1 <= Decimal(k) <= LARGEST_K:
        raise TextError(
            _("%(k)s cannot be a coverage factor k.") % {"k": k},
            _("It is 1 for a standard uncertainty, and usually 2 for an expanded one."),
        )


def check_label(text: str) -> None:
    """For any name, title or unit of one line."""
    if found := _UNPRINTABLE.search(text):
        raise TextError(
            _("The text holds an invisible control character (U+%(code)s) at position %(position)s.")
            % {"code": f"{ord(found[0]):04X}", "position": found.start() + 1},
            _("Type it again rather than paste it."),
        )
