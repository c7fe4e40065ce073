"""An uncertainty budget: read, combined, and checked against the stated uncertainty.

The components are taken as uncorrelated: u_c² = Σ (cᵢ uᵢ)², and ν_eff = u_c⁴ / Σ ((cᵢ uᵢ)⁴ / νᵢ).
"""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from common import vocabulary as v
from common.problems import Choice, InputError, Problem, TextError
from common.quantities.numbers import EITHER, Notation, notation_of, read_number
from common.sheets.cells import shorten
from common.translation import _

# The value is a half-width, except under "normal" (a standard or expanded uncertainty) and "resolution".
_DIVISORS = {
    1.0: "normal normale gaussian gauss gaussienne normalverteilung student t",
    math.sqrt(3): "rectangular rect rectangulaire retangular rechteck rechteckverteilung uniform uniforme",
    math.sqrt(6): "triangular triangulaire dreieck dreieckverteilung dreiecksverteilung",
    math.sqrt(2): "u arcsine arcsinus arcoseno",
    math.sqrt(12): "resolution resolucion resolucao auflosung",
}
_ROOT = re.compile(r"(\d*) ?[*·×]? ?(?:√|sqrt|root|raiz|racine|wurzel) ?\(?(\d{1,6})\)?")


@dataclass(frozen=True, slots=True, kw_only=True)
class ComponentEntry:
    """One line of a budget, as typed."""

    name: str = ""
    value: str = ""
    distribution: str = ""  # see `distributions`; or a divisor such as 2 or √3
    sensitivity: str = ""  # empty means 1
    dof: str = ""  # empty means infinite


@dataclass(frozen=True, slots=True)
class Component:
    name: str
    value: str
    divisor: float
    sensitivity: float
    dof: float
    u: float  # value / divisor
    contribution: float  # |sensitivity| · u
    share: float  # of the combined variance, from 0 to 1


@dataclass(frozen=True, slots=True)
class Budget:
    components: list[Component]
    combined: float
    dof: float  # Welch-Satterthwaite; may be infinite


@dataclass(frozen=True, slots=True)
class BudgetCheck:
    agrees: bool
    expanded: float  # k times the combined standard uncertainty
    message: str


def distributions() -> list[Choice]:
    return [
        Choice("normal", _("Normal, standard uncertainty (divisor 1)")),
        Choice("normal k=2", _("Normal, expanded with k = 2 (divisor 2)")),
        Choice("rectangular", _("Rectangular, half-width (divisor √3)")),
        Choice("triangular", _("Triangular, half-width (divisor √6)")),
        Choice("u-shaped", _("U-shaped, half-width (divisor √2)")),
        Choice("resolution", _("Resolution, one whole step (divisor √12)")),
    ]


def read_budget(entries: Sequence[ComponentEntry], decimal: str = "") -> Budget:
    """Raises `InputError`; each problem has the `entry` index and the `field` it belongs to."""
    notation = notation_of((text for e in entries for text in (e.value, e.sensitivity, e.dof)), decimal)
    # As in the grid, nobody types a point between thousands.
    notation = Notation(notation.decimal + ".", notation.grouping.replace(".", ""))
    readers: dict[str, Callable[[str, Notation], float]] = {
        "value": _value,
        "distribution": _divisor,
        "sensitivity": _sensitivity,
        "dof": _dof,
    }
    components, problems = [], []
    for index, entry in enumerate(entries):
        name = entry.name.strip()
        if not name and not entry.value.strip():
            continue
        place = name or _("row %(row)s") % {"row": index + 1}
        if not name:
            problems.append(Problem(place, _("The component has no name."), entry=index, field="name"))
        figures = []
        for field, read in readers.items():
            try:
                figures.append(read(getattr(entry, field).strip(), notation))
            except TextError as error:
                problems.append(error.at(place, index, field))
        if len(figures) == len(readers):
            value, divisor, sensitivity, dof = figures
            text, u = read_number(entry.value.strip().lstrip("± "), notation), value / divisor
            components.append(Component(name, text, divisor, sensitivity, dof, u, abs(sensitivity) * u, 0))
    combined = math.hypot(*(component.contribution for component in components))
    if not problems and not combined:
        problems.append(Problem("", _("The budget has no component above zero."), _("Add its components.")))
    if problems:
        raise InputError(problems)
    components = [replace(c, share=(c.contribution / combined) ** 2) for c in components]
    inverse = sum(component.share**2 / component.dof for component in components)
    return Budget(components, combined, 1 / inverse if inverse else math.inf)


def _value(text: str, notation: Notation) -> float:
    if not text:
        raise TextError(_("The component has no value."), _("Give one, or 0 if it is negligible."))
    value = float(read_number(text.lstrip("± "), notation))
    if value < 0:
        raise TextError(_("A component cannot be negative."), _("Put the sign on its sensitivity."))
    return value


def _sensitivity(text: str, notation: Notation) -> float:
    return float(read_number(text or "1", notation))


def _dof(text: str, notation: Notation) -> float:
    dof = math.inf if v.is_missing(text) or v.fold(text) in v.INFINITE else float(read_number(text, notation))
    if dof <= 0:
        raise TextError(_("Degrees of freedom must be above zero."), _("Leave the cell empty for infinity."))
    return dof


def _divisor(text: str, notation: Notation) -> float:
    # Longer than the name of any distribution; the cut keeps the patterns quick.
    folded, divisor = v.fold(text[:100]), 0.0
    named = [d for d, names in _DIVISORS.items() if set(v.words(folded)) & set(names.split())]
    if root := _ROOT.fullmatch(folded):
        divisor = int(root[1] or 1) * math.sqrt(int(root[2]))
    elif number := re.fullmatch(r"(?:(?:normale?\W*)?k ?= ?)?(\d+(?:[.,]\d+)?)\)?", folded):
        divisor = float(read_number(number[1], EITHER))
    elif len(named) == 1 and not re.search(r"\d", folded):
        divisor = named[0]
    if not divisor:
        raise TextError(
            _("“%(text)s” is not a distribution or a divisor.") % {"text": shorten(text)}
            if text
            else _("The component has no distribution."),
            _("Choose a distribution, or give the divisor, such as 2 or √3."),
        )
    return divisor


def _last_place(number: str) -> float:
    return 10.0 ** int(Decimal(number).as_tuple().exponent)


def check_budget(budget: Budget, *, uncertainty: str, k: str) -> BudgetCheck:
    """Whether k·u_c could have been rounded to the stated uncertainty, which is in the budget's unit.

    The statement may be rounded up by a unit of its last digit, or down by half of one. Each component may
    itself be rounded, which is allowed for up to 5 % of it; divisors, sensitivities and k get 1 % together.
    Without the first cap, a component typed as “1” would excuse half of itself. The second covers a √3 taken
    as 1.73, or a k of 2.02 given as 2.
    """
    stated, factor, step = float(uncertainty), float(k), _last_place(uncertainty)
    slack = [
        (c.contribution, min(_last_place(c.value) / 2 / float(c.value), 0.05))
        for c in budget.components
        if c.contribution
    ]
    low = 0.99 * factor * math.hypot(*(part * (1 - rounding) for part, rounding in slack))
    high = 1.01 * factor * math.hypot(*(part * (1 + rounding) for part, rounding in slack))
    expanded = factor * budget.combined
    agrees = low - step / 2 <= stated < high + step
    if agrees:
        message = _("The budget gives %(expanded)s at k = %(k)s, which agrees with the stated %(stated)s.")
    # Only a k well above 1 sets the standard uncertainty clearly apart from the expanded one.
    elif factor > 1.5 and low / factor - step / 2 <= stated < high / factor + step:
        message = _(
            "The budget gives %(expanded)s at k = %(k)s, but %(stated)s is stated. "
            "That is the standard uncertainty: was it meant to be expanded?"
        )
    elif stated < expanded:
        message = _("The budget gives %(expanded)s at k = %(k)s, more than the stated %(stated)s.")
    else:
        message = _("The budget gives %(expanded)s at k = %(k)s, less than the stated %(stated)s.")
    return BudgetCheck(
        agrees, expanded, message % {"expanded": f"{expanded:.3g}", "k": k, "stated": uncertainty}
    )
