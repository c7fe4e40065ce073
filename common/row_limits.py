"""The limits on one result. Every way in applies them, so that whatever is stored can be evaluated."""

from collections.abc import Iterable, Iterator
from decimal import Decimal, InvalidOperation

from common import limits
from common.problems import TextError
from common.rows import Row
from common.sheets.cells import shorten
from common.translation import _

FIGURES = ("value", "uncertainty", "k", "dof", "nominal")
LABELS = ("artefact", "point", "lab", "unit")


def figure_faults(row: Row) -> Iterator[tuple[str, TextError]]:
    """Each with its field."""
    for name in FIGURES:
        text = getattr(row, name)
        try:
            if text or name == "value":
                _check(name, text)
        except TextError as error:
            yield name, error
    if bool(row.uncertainty) != bool(row.k):
        yield "k", TextError(_("Give a number, and either an uncertainty above zero with its k or none."))


def label_faults(row: Row, names: Iterable[str] = LABELS) -> Iterator[tuple[str, TextError]]:
    for name in names:
        try:
            limits.check_label(getattr(row, name))
        except TextError as error:
            yield name, error


def _check(name: str, text: str) -> None:
    try:
        number = Decimal(text)
    except InvalidOperation:
        number = Decimal("NaN")
    if not number.is_finite() or (name in ("uncertainty", "k", "dof") and number <= 0):
        raise TextError(_("Give a number, and either an uncertainty above zero with its k or none."))
    limits.check_figure(text)
    if name == "k":
        limits.check_coverage_factor(text)
    if name == "dof" and number < limits.FEWEST_DEGREES_OF_FREEDOM:
        raise TextError(
            _("%(dof)s is too few degrees of freedom.") % {"dof": shorten(text)},
            _("Leave the cell empty for infinity."),
        )
