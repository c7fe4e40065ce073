"""Mixtures of normal distributions, and the linear pool."""

import numpy as np

from analysis.stats.sample import COVERAGE, Array, Estimate, Mask, Sample


def spread(weights: Array, means: Array, variances: Array) -> tuple[Array, Array]:
    """The standard deviation of a mixture whose mean is 0, and the U for which ±U holds 95 % of it.

    Components run along the last axis.
    """
    from scipy.special import ndtr

    sd = np.sqrt((weights * (variances + means**2)).sum(-1))
    sigma = np.sqrt(variances)
    low, high = np.zeros_like(sd), 4.5 * sd  # Chebyshev's bound
    while np.any(high - low > 1e-11 * high):
        middle = (low + high) / 2
        edge = middle[..., None]
        enough = (weights * (ndtr((edge - means) / sigma) - ndtr((-edge - means) / sigma))).sum(-1) > COVERAGE
        low, high = np.where(enough, low, middle), np.where(enough, middle, high)
    return sd, high


def linear_pool(sample: Sample, included: Mask) -> Estimate:
    """The equal mixture of N(xᵢ, aᵢ²). d is a result minus an independent draw from the mixture."""
    x, variance = sample.x[included], sample.variance[included]
    value, weights = float(x.mean()), np.full(len(x), 1 / len(x))
    u, half = spread(weights, x - value, variance)
    u_d, U_d = spread(weights, x - value, variance + sample.variance[:, None])
    d = sample.x - value
    return Estimate(
        value=value,
        u=float(u),
        d=d,
        u_d=u_d,
        U_d=U_d,
        weights=included / len(x),
        interval=(-float(half), float(half)),
        d_interval=np.column_stack([d - U_d, d + U_d]),
    )
