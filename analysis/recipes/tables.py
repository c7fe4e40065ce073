"""The recipe's tables. Field names are the TOML keys, and quantities are in the point's unit."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from analysis.recipes.keys import Value


@dataclass(frozen=True, kw_only=True)
class Scoped:
    """Applies to the points named. No artefact means every artefact, and no points every point."""

    artefact: str = ""
    points: tuple[str, ...] = ()

    def covers(self, artefact: str, point: str) -> bool:
        return self.artefact in ("", artefact) and (not self.points or point in self.points)


@dataclass(frozen=True, kw_only=True)
class Override(Scoped):
    values: Mapping[str, Value] = field(default_factory=dict)  # written beside `artefact` and `points`


@dataclass(frozen=True, kw_only=True)
class Exclude(Scoped):
    lab: str
    reason: str


@dataclass(frozen=True, kw_only=True)
class Correct(Scoped):
    """The pilot adds `value` to a result, and the square of `u` to its adjusted variance."""

    lab: str
    value: float | str = 0.0  # text where a float would lose digits
    u: float = 0.0
    reason: str


@dataclass(frozen=True, kw_only=True)
class Correlation(Scoped):
    """Each pair of these labs shares a standard uncertainty, or has this correlation coefficient."""

    labs: tuple[str, ...]
    shared_uncertainty: float | None = None
    coefficient: float | None = None
    reason: str = ""


@dataclass(frozen=True, kw_only=True)
class Loop:
    """Artefacts whose points of the same label are solved together."""

    artefacts: tuple[str, ...]
    points: tuple[str, ...] = ()
    correlation: float  # between one lab's results for two of the artefacts
    correlations: Mapping[str, float] = field(default_factory=dict)  # the labs that have their own

    def covers(self, artefact: str, point: str) -> bool:
        return artefact in self.artefacts and (not self.points or point in self.points)

    def correlation_of(self, lab: str) -> float:
        return self.correlations.get(lab, self.correlation)


@dataclass(frozen=True, kw_only=True)
class LinkLab:
    """A link lab's figures in the parent comparison."""

    lab: str
    d: float
    u: float  # the standard uncertainty of its result there, not of d
    weight: float | None = None  # in the parent's reference value; u_reference²/u² if not given
    correlation: float = 0.0  # between its results there and here
    U_d: float | None = None  # as the parent published it; derived if not given


@dataclass(frozen=True, kw_only=True)
class ParentLab:
    """A lab that took part only in the parent comparison."""

    lab: str
    d: float
    U_d: float


@dataclass(frozen=True, kw_only=True)
class Link(Scoped):
    parent: str
    u_reference: float
    labs: tuple[LinkLab, ...]
    others: tuple[ParentLab, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Claim(Scoped):
    """A calibration and measurement capability: an expanded uncertainty at coverage factor k."""

    lab: str
    claim: str
    k: float = 2.0
    nominal: float | str | None = None  # L, where neither the protocol nor the results give it
    nominal_unit: str = ""
    deviation: bool = False  # the results are deviations, so a relative claim is of nominal + result


TABLES: dict[str, type] = {
    "override": Override,
    "exclude": Exclude,
    "correct": Correct,
    "correlation": Correlation,
    "loop": Loop,
    "link": Link,
    "cmc": Claim,
}
