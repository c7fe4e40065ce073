"""What the estimators take and give."""

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from analysis.stats.consensus import Consensus
    from analysis.stats.model import Model

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

COVERAGE = 0.95
TIE = 1e-9  # figures this close, relatively, differ by rounding error alone


class NotEstimable(Exception):
    """These results give no figure by this method. The message says why."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Sample:
    """The results of one point. Subtract any large common offset from x beforehand."""

    x: Array
    u: Array  # reported standard uncertainties
    variance: Array  # adjusted: a²
    dof: Array
    shared: Array | None = None  # covariances of the reported results, with a zero diagonal
    covariance: Array | None = None  # adjusted, with a² on the diagonal; None if there is no correlation
    model: "Model | None" = None  # the rows behind that covariance, whose results these are
    # The last weighted mean. The check, the rule, the estimate and the figures all ask for the same one.
    last_mean: dict[bytes, Any] = field(default_factory=dict, init=False, repr=False, compare=False)

    @classmethod
    def of(cls, x: Array, u: Array, dof: Array | None = None) -> "Sample":
        return cls(x=x, u=u, variance=u * u, dof=np.full(len(x), np.inf) if dof is None else dof)

    def widened(self, variance: float) -> "Sample":
        """With an independent variance added to every result."""
        matrix = None if self.covariance is None else self.covariance + variance * np.eye(len(self.x))
        model = self.model.widened(variance) if self.model else None
        return replace(self, variance=self.variance + variance, covariance=matrix, model=model)

    def shifted(self, index: int, distance: float) -> "Sample":
        """As if one laboratory had a further bias."""
        one = np.arange(len(self.x)) == index
        model = self.model and replace(self.model, x=self.model.x + distance * self.model.rows_of(one))
        return replace(self, x=self.x + distance * one, model=model)

    def independent(self) -> "Sample":
        """For the methods that cannot use a covariance."""
        if self.covariance is None:
            return self
        variance = self.variance
        if self.model and self.model.monitored:
            variance = np.diag(self.model.weighting)[: len(self.x)]
        return replace(self, variance=variance, shared=None, covariance=None, model=None)

    def matrix(self, *, reported: bool = False) -> Array:
        if reported:
            return np.diag(self.u**2) + (0 if self.shared is None else self.shared)
        return np.diag(self.variance) if self.covariance is None else self.covariance


@dataclass(frozen=True, slots=True, kw_only=True)
class Method:
    """The values are those of the recipe's keys."""

    estimator: str = "weighted-mean"
    reference_uncertainty: str = "weights"
    en: str = "correlated"
    en_uncertainty: str = "adjusted"
    replicates: int = 10_000
    seed: int = 1
    en_from_interval: bool = True  # release 1.0.0 took the Monte Carlo median's En from d
    coverage: str = "k2"


@dataclass(frozen=True, slots=True, kw_only=True)
class Estimate:
    """A reference value, and the degree of equivalence of every result; NaN where it has no uncertainty."""

    value: float
    u: float
    d: Array
    u_d: Array
    U_d: Array
    weights: Array | None = None
    tau: float | None = None
    robust_sd: float | None = None
    interval: tuple[float, float] | None = None  # 95 %, from the value
    d_interval: Array | None = None  # one row for each result
    en_from_interval: bool = False  # its intervals are not centred on d
    tau_without: Array | None = None  # with leave-one-out, the τ that each result is judged with
    k: float = 2.0  # the coverage factor of the value
    dof: float = np.inf  # effective, of u
    dof_d: Array | None = None  # effective, of each u_d; None where they were not needed
    cutoff: float | None = None
    fit: "Consensus | None" = None  # where it comes from the linear model
    artefact: int = 0  # its number there

    @property
    def en(self) -> Array:
        """d/U(d), or (lo + hi)/(hi − lo), which is within ±1 just when the interval holds 0."""
        if not self.en_from_interval or self.d_interval is None:
            return snapped(self.d / self.U_d, 1)
        # A result that is nearly always the median has the interval [0, 0].
        return snapped(self.d_interval.mean(1) / np.where(self.U_d == 0, 1, self.U_d), 1)


def snapped(scores: Array, *limits: float) -> Array:
    """0.05/0.05 is exactly on its limit; a float's last bit must not decide the verdict."""
    for limit in limits:
        scores = np.where(np.abs(np.abs(scores) - limit) < 1e-12, np.copysign(limit, scores), scores)
    return scores


def root(variance: Array) -> Array:
    """The standard deviation, or NaN where the variance is not positive."""
    return np.sqrt(np.where(variance > 0, variance, np.nan))
