"""An uncertainty budget: read, combined, and checked against the stated uncertainty."""

from collections.abc import Sequence
from dataclasses import dataclass

from .problems import Choice
from .wording import _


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
    return [Choice("normal", _("Normal (standard uncertainty)")), Choice("rectangular", _("Rectangular"))]


def read_budget(entries: Sequence[ComponentEntry], decimal: str = "") -> Budget:
    """Raises `InputError`; each problem has the `entry` index and the `field` it belongs to."""
    raise NotImplementedError


def check_budget(budget: Budget, *, uncertainty: str, k: str) -> BudgetCheck:
    raise NotImplementedError
