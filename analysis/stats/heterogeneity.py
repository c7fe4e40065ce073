"""The variance τ² between laboratories, in the model xᵢ ~ N(μ, aᵢ² + τ²).

Results run along the first axis. A second axis holds separate data sets, such as bootstrap replicates.
"""

import numpy as np

from analysis.stats.consistency import consistency
from analysis.stats.sample import Array, Mask, NotEstimable, Sample


def _fit(x: Array, variance: Array) -> tuple[Array, Array]:
    w = 1 / variance
    return w, x - (w * x).sum(0) / w.sum(0)


def _size(terms: Array) -> Array:
    """A power of two near the largest. Dividing by it changes no digit, and prevents an overflow."""
    return np.ldexp(1.0, np.frexp(abs(terms).max(0))[1])


def dersimonian_laird(x: Array, variance: Array) -> Array:
    """τ² = max(0, (χ² − n + 1) / (S₁ − S₂/S₁)), with Sᵣ = Σa⁻²ʳ."""
    w, r = _fit(x, variance)
    # S₁² − S₂ = 2Σ wᵢwⱼ over i < j, which does not cancel when one weight dominates.
    pairs = 2 * (w[1:] * w.cumsum(0)[:-1]).sum(0)
    size = _size(w)
    with np.errstate(over="ignore"):
        tau2 = ((w * r * r).sum(0) - len(x) + 1) * (w.sum(0) / size) / (pairs / size)
    # It is below a weighted mean of the (xᵢ − xⱼ)²/2, so only rounding can take it past the range squared.
    return np.clip(tau2, 0, np.ptp(x, axis=0) ** 2)


def paule_mandel(x: Array, variance: Array, target: float | None = None) -> Array:
    """The τ² at which χ² falls to n − 1 (or to `target`), or 0 if it is already below.

    Newton steps on χ² can overshoot. These are on 1/χ², which is concave and increasing in τ²,
    so from 0 they rise to the root and never pass it.
    """
    target = len(x) - 1 if target is None else target
    tau2 = np.zeros(x.shape[1:])
    for _ in range(1000):
        w, r = _fit(x, variance + tau2)
        scaled = w * r
        chi2 = (scaled * r).sum(0)
        excess = np.maximum(chi2 / target - 1, 0)
        if excess.max() < 1e-12:
            return tau2
        size = _size(scaled)
        tau2 = tau2 + (excess / size) * (chi2 / size) / np.maximum(((scaled / size) ** 2).sum(0), 1e-300)
    raise NotEstimable("The search for τ did not converge.")


def reml(x: Array, variance: Array) -> Array:
    """The τ² ≥ 0 that minimises Σln(aᵢ² + τ²) + ln Σwᵢ + χ².

    There can be several minima, so a scan finds the lowest and bisection on the slope refines it.
    """

    def deviance(tau2: Array) -> Array:
        w, r = _fit(x, variance + tau2)
        return (w * r * r - np.log(w)).sum(0) + np.log(w.sum(0))

    def falling(tau2: Array) -> Mask:
        w, r = _fit(x, variance + tau2)
        with np.errstate(over="ignore"):  # infinity is still the greater
            return ((w * r) ** 2).sum(0) * w.sum(0) > 2 * (w[1:] * w.cumsum(0)[:-1]).sum(0)

    # Simulated replicates need no more accuracy than their own noise.
    nodes, halvings = (96, 52) if x.ndim == 1 else (16, 10)
    least = variance.min(0)
    top = 2 * np.ptp(x, axis=0) ** 2 + 2 * variance.max(0)
    grid = least * np.expm1(np.linspace(0, np.log1p(top / least), nodes))
    best = np.argmin([deviance(tau2) for tau2 in grid], axis=0)
    low, high = (np.take_along_axis(grid, np.clip(best + i, 0, nodes - 1)[None], 0)[0] for i in (-1, 1))
    for _ in range(halvings):
        middle = (low + high) / 2
        beyond = falling(middle)
        low, high = np.where(beyond, middle, low), np.where(beyond, high, middle)
    return np.where(low > 0, (low + high) / 2, 0.0)


def none(x: Array, variance: Array) -> Array:
    return np.zeros(x.shape[1:])


TAU2 = {
    "weighted-mean": none,
    "dersimonian-laird": dersimonian_laird,
    "paule-mandel": paule_mandel,
    "reml": reml,
}


def minimal_variance(sample: Sample, included: Mask, alpha: float) -> float:
    """The smallest s² that, added to every result, makes the χ² check pass."""
    check = consistency(sample, included, alpha)
    if check.passed:
        return 0.0
    x = sample.x[included]
    target = check.critical * (1 - 1e-10)  # just inside, so that rounding cannot fail the check again
    if sample.covariance is None:
        return float(paule_mandel(x, sample.variance[included], target))
    # Each measurement's squared distance from any one value bounds its term of χ².
    everything = sample.model.x if sample.model and sample.model.sloped else x
    low, high = 0.0, float(((everything - x.mean()) ** 2).sum()) / target
    while high - low > 1e-13 * high:
        middle = (low + high) / 2
        passes = consistency(sample.widened(middle), included, alpha).chi2 <= target
        low, high = (low, middle) if passes else (middle, high)
    return high
