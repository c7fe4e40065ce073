"""The weighted mean, and the χ² and Birge checks about it."""

import math
from dataclasses import dataclass

import numpy as np

from analysis.stats.chi_squared import chi2_critical, tail
from analysis.stats.sample import Array, Mask, Sample


@dataclass(frozen=True, slots=True)
class Consistency:
    chi2: float
    dof: int
    alpha: float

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


def precision(covariance: Array) -> Array:
    """The inverse, by way of the correlation matrix, so that unequal uncertainties cost no accuracy."""
    scale = np.sqrt(np.outer(np.diag(covariance), np.diag(covariance)))
    return np.linalg.inv(covariance / scale) / scale


def is_covariance(matrix: Array) -> bool:
    scale = np.sqrt(np.outer(np.diag(matrix), np.diag(matrix)))
    return bool(np.linalg.eigvalsh(matrix / scale)[0] > 1e-12)


def weighted_mean(sample: Sample, included: Mask, tau2: float = 0.0) -> WeightedMean:
    """w = C⁻¹1 / 1ᵀC⁻¹1, u² = 1 / 1ᵀC⁻¹1 and χ² = rᵀC⁻¹r; without correlation C is diag(a² + τ²)."""
    if sample.covariance is None:
        inverse = None
        raw = included / (sample.variance + tau2)
    else:
        block = np.ix_(included, included)
        inverse = np.zeros_like(sample.covariance)
        inverse[block] = precision(sample.widened(tau2).matrix()[block])
        raw = inverse.sum(axis=1)
    total = float(raw.sum())
    weights = raw / total
    # Measured from the heaviest result, whose own small residual would otherwise be lost to rounding.
    origin = sample.x[raw.argmax()]
    centred = sample.x - origin
    shift = weights @ centred
    residuals = centred - shift
    terms = residuals * (raw * residuals if inverse is None else inverse @ residuals)
    return WeightedMean(float(origin + shift), 1 / total, weights, residuals, terms)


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
    chi2 = max(0.0, float(weighted_mean(sample, included).terms.sum()))
    return Consistency(chi2, int(np.count_nonzero(included)) - 1, alpha)
