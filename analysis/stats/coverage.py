"""Effective degrees of freedom, and the coverage factor that follows from them."""

from dataclasses import dataclass

import numpy as np

from analysis.stats.sample import COVERAGE, Array, Estimate, Indices, Method, Sample


def coverage_factor(coverage: str, dof: Array) -> Array:
    """2, or Student's t for 95 %."""
    if coverage == "k2":
        return np.full(np.shape(dof), 2.0)
    if coverage != "student":
        raise ValueError(f"Unknown coverage {coverage!r}")
    from scipy.special import stdtrit

    # Older SciPy takes no infinity. From here on, t is the normal quantile to every digit that matters.
    return stdtrit(np.minimum(dof, 1e15), (1 + COVERAGE) / 2)


def welch_satterthwaite(variance: Array, spread: Array) -> Array:
    """ν = u⁴/spread, where spread is Σ(term of u²)²/ν over the terms."""
    with np.errstate(over="ignore"):  # a ν too large for a float is as good as infinite
        return np.divide(variance**2, spread, out=np.full(np.shape(variance), np.inf), where=spread > 0)


def dof_of_independent(
    sample: Sample, method: Method, found: Estimate, scatter_dof: int | None
) -> tuple[float, Array]:
    """Of u_ref and of each u(d), for independent results. τ and the added terms are taken as known.

    The terms of dᵢ = xᵢ − Σwⱼxⱼ are (1 − wᵢ)²uᵢ² and the other wⱼ²uⱼ². Where u_ref comes from the scatter,
    with `scatter_dof`, they are (1 − 2wᵢ)uᵢ² and u_ref².
    """
    w = np.zeros(len(sample.x)) if found.weights is None else found.weights
    own = np.ones(len(w)) if method.en == "uncorrelated" else 1 - 2 * w
    each = sample.u**4 / sample.dof
    if scatter_dof:
        dof, spread = float(scatter_dof), own**2 * each + found.u**4 / scatter_dof
    else:
        terms = w**4 * each
        # Not the total less its own term, which would cancel for a result that has nearly all the weight.
        before, after = np.cumsum(np.append(0, terms))[:-1], np.cumsum(np.append(0, terms[::-1]))[-2::-1]
        own = 1 + w**2 if method.en == "uncorrelated" else (1 - w) ** 2
        dof = float(welch_satterthwaite(np.array(found.u**2), terms.sum()))
        spread = own**2 * each + before + after
    return dof, welch_satterthwaite(found.u_d**2, spread)


@dataclass(frozen=True, slots=True)
class Budgets:
    """The reported uncertainties behind the rows of a linear model."""

    moved: Array  # the model's rows as forms of the measurements
    reported: Array  # the covariance of the measurements
    budget: Indices  # measurements with one number here make one term
    dof: Array

    def effective_dof(self, variance: Array, *forms: Array) -> Array:
        """For figures that are each the sum of these forms, taken as independent of each other."""
        if np.isinf(self.dof).all():
            return np.full(len(variance), np.inf)
        within = self.reported * (self.budget[:, None] == self.budget)
        member = self.budget[:, None] == np.unique(self.budget)
        terms = np.zeros((len(variance), member.shape[1]))
        for form in forms:
            h = form @ self.moved
            terms += ((h @ within) * h) @ member
        dof = np.where(member, self.dof[:, None], np.inf).min(axis=0)
        # Where a shared source cancels, the terms add up to more than u², and the formula would give fewer
        # degrees of freedom than any of them has. A term that is rounding noise does not count.
        fewest = np.where(terms > 1e-20 * variance[:, None], dof, np.inf).min(axis=1)
        return np.maximum(welch_satterthwaite(variance, (terms**2 / dof).sum(axis=1)), fewest)


# For a model in which no measurement states its degrees of freedom.
EXACTLY_KNOWN = Budgets(np.empty((0, 0)), np.empty((0, 0)), np.empty(0, int), np.empty(0))
