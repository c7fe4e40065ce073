"""A correction, which is the opposite of an error."""

from collections.abc import Sequence
from decimal import Decimal

from common.problems import Choice, Question
from common.quantities.numbers import as_text
from common.sheets.cells import Cell, shorten
from common.translation import _
from participants.readers.options import ReadOptions
from participants.readers.records import Record


def signs_matter(records: Sequence[Record], options: ReadOptions) -> bool:
    """A table of nothing but corrections, evaluated by itself, is a comparison of corrections."""
    return bool(options.points) or options.deviations or not all(r.stated.correction for r in records)


def with_settled_sign(value: str, heading: Cell, options: ReadOptions) -> str:
    name = shorten(heading.text)
    choices = (
        Choice("reverse", _("Change the signs: the comparison is of errors or deviations")),
        Choice("keep", _("Keep the signs: the comparison is of these very figures")),
    )
    answer = options.answer_to(
        Question.about(
            "sign", name, _("Are the signs under “%(name)s” to be changed?") % {"name": name}, choices
        ),
        _("“%(name)s” names a correction, which is the opposite of an error or a deviation.")
        % {"name": name},
        _("Say which the comparison asks for."),
    )
    if answer == "keep" or not Decimal(value):
        return value
    return as_text(Decimal(value).copy_negate())
