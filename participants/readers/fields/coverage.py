"""The coverage factor of one record. It is never guessed."""

from decimal import Decimal

from common import limits
from common.problems import Choice, Question, TextError
from common.quantities.numbers import EITHER, check_numeric, read_number
from common.translation import _
from common.vocabulary import is_missing
from participants.readers.fields.measurements import split_coverage
from participants.readers.records import Record

LARGEST_K = limits.LARGEST_K  # its place in release 1.0


def read_coverage(record: Record, in_cell: str, answer: str, notes: list[str]) -> str:
    """`in_cell` is a k written after the figure; the person's `answer` counts only if the file is silent."""
    cell = record["k"]
    check_numeric(cell)
    column = "" if is_missing(cell.text) else (split_coverage(cell.text)[1] or cell.text)
    stated = [read_number(text, EITHER) for text in (in_cell, column, record.stated.k) if text]
    if len(set(map(Decimal, stated))) > 1:
        raise TextError(
            _("The coverage factor k is given as both %(one)s and %(other)s.")
            % {"one": stated[0], "other": stated[-1]},
            _("State it once."),
        )
    if not stated and not answer:
        raise TextError(
            record.stated.k_doubt or _("The uncertainty has no coverage factor k."),
            _("State k: 1 for a standard uncertainty, usually 2 for an expanded one."),
            Question(
                "k",
                _("At which coverage factor are the uncertainties?"),
                (
                    Choice("2", _("k = 2 (expanded, about 95 percent)")),
                    Choice("1", _("k = 1 (standard)")),
                ),
                free=True,
            ),
        )
    k = stated[0] if stated else read_number(answer, EITHER)
    limits.check_coverage_factor(k)
    if answer and stated and record.entry is None and Decimal(k) != Decimal(read_number(answer, EITHER)):
        notes.append(_("Where the file states its own k, that was used."))
    return k
