"""The weighted mean, and the χ² and Birge checks about it."""

import math
from dataclasses import dataclass

import numpy as np

from analysis.stats.chi_squared import chi2_critical, tail
from analysis.stats.consensus import consensus
from analysis.stats.linear import is_covariance as is_covariance
from analysis.stats.linear import precision as precision
from analysis.stats.model import model_of
from analysis.stats.sample import Array, Mask, Sample


@dataclass(frozen=True, slots=True)
class Consistency:
    chi2: float
    dof: int
    alpha: float
    count: int | None = None  # of results, where repeats and a slope make it other than dof + 1

    @property
    def results(self) -> int:
        return self.dof + 1 if self.count is None else self.count

    @property
    def critical(self) -> float:
        return chi2_critical(self.dof, self.alpha)

    @property
    def passed(self) -> bool:
        return self.chi2 <= self.critical

    @property
    def p_value(self) -> float:
        return tail(self.dof, self.chi2)

    @property
    def birge(self) -> float:
        return math.sqrt(self.chi2 / self.dof)

    @property
    def birge_limit(self) -> float:
        return math.sqrt(1 + math.sqrt(8 / self.dof))

    @property
    def birge_passed(self) -> bool:
        return self.birge <= self.birge_limit


@dataclass(frozen=True, slots=True)
class WeightedMean:
    """The arrays cover every result; one left out has no weight and no term of χ²."""

    value: float
    variance: float
    weights: Array
    residuals: Array
    terms: Array


def weighted_mean(sample: Sample, included: Mask, tau2: float = 0.0) -> WeightedMean:
    """w = C⁻¹1 / 1ᵀC⁻¹1, u² = 1 / 1ᵀC⁻¹1 and χ² = rᵀC⁻¹r; without correlation C is diag(a² + τ²)."""
    if sample.covariance is not None:
        return _by_model(sample.widened(tau2) if tau2 else sample, included)
    if tau2:
        return _of_independent(sample, included, tau2)
    if (key := included.tobytes()) not in sample.last_mean:
        sample.last_mean.clear()
        sample.last_mean[key] = _of_independent(sample, included, 0.0)
    return sample.last_mean[key]


def _of_independent(sample: Sample, included: Mask, tau2: float) -> WeightedMean:
    raw = included / (sample.variance + tau2)
    total = float(raw.sum())
    weights = raw / total
    # Measured from the heaviest result, whose own small residual would otherwise be lost to rounding.
    origin = sample.x[raw.argmax()]
    centred = sample.x - origin
    shift = weights @ centred
    residuals = centred - shift
    return WeightedMean(float(origin + shift), 1 / total, weights, residuals, residuals * (raw * residuals))


def _by_model(sample: Sample, included: Mask) -> WeightedMean:
    found = consensus(model_of(sample), included)
    model, form = found.model, found.forms[0]
    value = float(form @ model.x)
    residuals = found.at_one_date(0) @ model.x - value
    return WeightedMean(
        value, float(form @ model.covariance @ form), found.weights(0), residuals, found.terms
    )


def chi2_terms(sample: Sample, included: Mask) -> Array:
    if sample.covariance is not None:
        return consensus(model_of(sample), included).terms
    return weighted_mean(sample, included).terms


def constancy(y: Array, u: Array, correlation: float) -> float:
    """χ² of a series about a constant, with the covariance ρ·uᵢ·uⱼ between two of its measurements.

    For C = D((1 − ρ)I + ρ11ᵀ)D, aᵀC⁻¹b is (Σ(a′ − ā′)(b′ − b̄′))/(1 − ρ) + n·ā′b̄′/(1 + (n − 1)ρ), with
    a′ = a/u. So no matrix is needed, and ρ may come as close to 1 as it likes.
    """
    n = len(y)

    def whitened(a: Array) -> Array:
        scaled = a / u
        mean = scaled.mean()
        return (scaled - mean) / math.sqrt(1 - correlation) + mean / math.sqrt(1 + (n - 1) * correlation)

    values, ones = whitened(y - y[u.argmin()]), whitened(np.ones(n))
    residuals = values - ones * (ones @ values) / (ones @ ones)
    return float(residuals @ residuals)


def consistency(sample: Sample, included: Mask, alpha: float) -> Consistency:
    count = int(np.count_nonzero(included))
    if sample.covariance is not None:
        found = consensus(model_of(sample), included)
        return Consistency(found.chi2, found.dof, alpha, count)
    return Consistency(float(weighted_mean(sample, included).terms.sum()), count - 1, alpha)
