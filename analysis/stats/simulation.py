"""Uncertainties by simulation. Results are drawn in the order given, those in the reference value first."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from analysis.stats.sample import COVERAGE, Array, Estimate, Mask, NotEstimable, Sample

MOST_DRAWS = 20_000_000  # 160 MB for each array


def _draws(included: Mask, replicates: int, draw: Callable[[int], Array]) -> Array:
    if len(included) * replicates > MOST_DRAWS:
        raise NotEstimable(
            f"With {len(included)} results, set replicates to {MOST_DRAWS // len(included)} or less."
        )
    draws = np.empty((len(included), replicates))
    for i in np.argsort(~included, kind="stable"):
        draws[i] = draw(int(i))
    return draws


def _twins(sample: Sample, included: Mask) -> list[int]:
    """For each result, the first that is identical. They share figures, or their names would decide them."""
    keys = list(zip(sample.x, sample.variance, sample.u, sample.dof, included, strict=True))
    return [keys.index(key) for key in keys]


def shortest_interval(draws: Array) -> Array:
    """The shortest interval that holds 95 % of each row."""
    ordered = np.sort(draws)
    span = math.ceil(COVERAGE * ordered.shape[1]) - 1
    start = (ordered[:, span:] - ordered[:, :-span]).argmin(1)[:, None]
    return np.take_along_axis(ordered, start + np.array([0, span]), 1)


def monte_carlo_median(sample: Sample, included: Mask, replicates: int, rng: np.random.Generator) -> Estimate:
    """Cox's procedure B. A result with ν degrees of freedom is drawn from xᵢ + uᵢ·t(ν), as in JCGM 101."""
    if (sample.dof <= 2).any():
        raise NotEstimable("A result with 2 degrees of freedom or fewer has no finite variance to simulate.")

    def draw(i: int) -> Array:
        if math.isinf(sample.dof[i]):
            return rng.normal(sample.x[i], math.sqrt(sample.variance[i]), replicates)
        added = math.sqrt(max(sample.variance[i] - sample.u[i] ** 2, 0))
        return rng.normal(sample.x[i], added, replicates) + sample.u[i] * rng.standard_t(
            sample.dof[i], replicates
        )

    draws = _draws(included, replicates, draw)
    medians = np.median(draws[included], axis=0, overwrite_input=True)
    value = float(medians.mean())
    draws -= medians
    twins = _twins(sample, included)
    # One result at a time, as each whole copy of the draws can be 160 MB.
    intervals = np.concatenate([shortest_interval(draws[i, None]) for i in twins])
    low, high = shortest_interval(medians[None])[0] - value
    half = (intervals[:, 1] - intervals[:, 0]) / 2
    return Estimate(
        value=value,
        u=float(medians.std(ddof=1)),
        d=sample.x - value,
        u_d=np.array([draws[i].std(ddof=1) for i in twins]),
        U_d=np.where(half > 0, half, np.nan),  # a result that is nearly always the median has none
        interval=(float(low), float(high)),
        d_interval=intervals,
    )


def bootstrap(
    sample: Sample,
    included: Mask,
    fitted: Estimate,
    tau2_of: Callable[[Array, Array], Array],
    replicates: int,
    rng: np.random.Generator,
) -> Estimate:
    """Repeats the comparison under the fitted model, x* ~ N(μ, a² + τ²) and u*² ~ u²χ²(ν)/ν, and refits."""
    sd = np.sqrt(sample.variance + (fitted.tau or 0) ** 2)
    draws = _draws(included, replicates, lambda i: rng.normal(0, sd[i], replicates))
    x = draws[included]
    variance = np.repeat(sample.variance[included, None], replicates, axis=1)
    for row, i in enumerate(np.flatnonzero(included)):
        if math.isfinite(dof := sample.dof[i]):
            own = sample.u[i] ** 2
            ratio = np.maximum(rng.chisquare(dof, replicates) / dof, 1e-12)
            variance[row] = max(sample.variance[i] - own, 0) + own * ratio
    w = 1 / (variance + tau2_of(x, variance))
    means = (w * x).sum(0) / w.sum(0)
    differences = (draws - means)[_twins(sample, included)]
    U_d = np.quantile(np.abs(differences), COVERAGE, axis=1)
    U_d[U_d <= 0] = np.nan
    half = float(np.quantile(np.abs(means), COVERAGE))
    return replace(
        fitted,
        u=float(means.std(ddof=1)),
        u_d=differences.std(1, ddof=1),
        U_d=U_d,
        interval=(-half, half),
        d_interval=np.column_stack([fitted.d - U_d, fitted.d + U_d]),
    )
