"""The hierarchical Bayesian model, by quadrature.

xᵢ ~ N(μ, σᵢ² + τ²), with a flat prior on μ and a half-Cauchy prior on τ of scale 1.4826·MAD. σᵢ is known,
or with ν degrees of freedom has a half-Cauchy prior of scale median u and νu²/σ² ~ χ²(ν).

Every integral is an equally spaced sum in a stretched variable. That converges geometrically for smooth
integrands, and needs no guess at where the posterior lies: τ can be far from its prior's scale.
"""

import math
from dataclasses import dataclass

import numpy as np

from analysis.stats.mixtures import spread
from analysis.stats.robust import scaled_mad
from analysis.stats.sample import Array, Estimate, Mask, NotEstimable, Sample


@dataclass(frozen=True)
class _Lab:
    """One result, with the nodes of its variance and their probabilities before the others are seen."""

    x: float
    variances: Array
    log_weights: Array

    def likelihood(self, mu: Array, tau2: Array) -> tuple[Array, Array]:
        """The log likelihood on the (τ, μ) grid, and the share of it at each node of the variance."""
        total = tau2[:, None, None] + self.variances
        terms = self.log_weights - np.log(total) / 2 - ((self.x - mu) ** 2 / 2)[..., None] / total
        peak = terms.max(-1, keepdims=True)
        shares = np.exp(np.maximum(terms - peak, -700))  # below that, subnormal floats are very slow
        whole = shares.sum(-1, keepdims=True)
        return (peak + np.log(whole))[..., 0], shares / whole


def bayes(sample: Sample, included: Mask) -> Estimate:
    """Posterior means. U(d) holds 95 % of the predictive distribution of the lab's result, about μ's mean."""
    x, variance = sample.x[included], sample.variance[included]
    if len(x) < 3:
        raise NotEstimable("The Bayesian model needs at least three results.")
    if (sample.dof < 1).any():
        raise NotEstimable("A result has less than one degree of freedom.")
    median_u = float(np.median(sample.u[included]))
    scale = scaled_mad(x) or median_u
    reach = max(float(np.ptp(x)), math.sqrt(variance.max()), scale)
    tau, log_prior = _tau_nodes(scale, math.sqrt(variance.min()), reach, len(x))
    tau2 = tau**2
    labs = [_lab(sample, i, median_u, reach, len(x)) for i in range(len(sample.x))]
    if np.isinf(sample.dof[included]).all():
        # Given τ, μ is normal.
        w = 1 / (variance + tau2[:, None])
        within = 1 / w.sum(1)
        means = (w @ x) * within
        fit = np.log(w).sum(1) + np.log(within) - (w * (x - means[:, None]) ** 2).sum(1)
        posterior = _normalised(log_prior + fit / 2)
        joint = [np.outer(posterior, _normalised(lab.log_weights)) for lab in labs]
    else:
        posterior, means, within, joint = _with_unknown_sigmas(labs, included, tau2, log_prior)
    value = float(posterior @ means)
    u, half = spread(posterior, means - value, np.maximum(within, 1e-300))
    spreads = [
        spread(
            weights.ravel(),
            np.repeat(means - value, len(lab.variances)),
            ((within + tau2)[:, None] + lab.variances).ravel(),
        )
        for lab, weights in zip(labs, joint, strict=True)
        if len(lab.variances) > 1
    ]
    u_d, U_d = spread(posterior, means - value, within + tau2 + sample.variance[:, None])
    if spreads:
        u_d[np.isfinite(sample.dof)], U_d[np.isfinite(sample.dof)] = np.transpose(spreads)
    d = sample.x - value
    return Estimate(
        value=value,
        u=float(u),
        d=d,
        u_d=u_d,
        U_d=U_d,
        tau=float(posterior @ tau),
        interval=(-float(half), float(half)),
        d_interval=np.column_stack([d - U_d, d + U_d]),
    )


def _normalised(log_weights: Array) -> Array:
    weights = np.exp(log_weights - log_weights.max())
    return weights / weights.sum()


def _tau_nodes(scale: float, smallest: float, reach: float, n: int) -> tuple[Array, Array]:
    """τ = c·sinh z: even steps near 0, even ratios beyond. The fewer the results, the longer the tail."""
    c = min(scale, smallest) / 8
    step = min(0.15, 0.5 / math.sqrt(n))
    z = np.arange(step / 2, math.asinh(3 * reach * 10 ** (6 / (n - 2)) / c), step)
    tau = c * np.sinh(z)
    return tau, np.log(np.cosh(z)) - np.log1p((tau / scale) ** 2)


def _lab(sample: Sample, i: int, median_u: float, reach: float, n: int) -> _Lab:
    x, u, dof = float(sample.x[i]), float(sample.u[i]), float(sample.dof[i])
    if math.isinf(dof):
        return _Lab(x, sample.variance[i : i + 1], np.zeros(1))
    width = 1 / math.sqrt(2 * dof)  # of y = ln(σ/u)
    low, high = -min(7 * width, math.log1p(40 / dof) / 2 + 0.3), 7 * width + 25 / dof
    if dof < n + 10:
        # With so few degrees of freedom, a large σ can explain an outlier better than τ does.
        high = max(math.log(reach / u), 0) + 14 / (dof + 1) + 3 * width
    y = np.arange(low, high, min(0.3, 0.9 * width))
    sigma2 = (u * np.exp(y)) ** 2
    log_weights = y - dof * (y + np.expm1(-2 * y) / 2) - np.log1p(sigma2 / median_u**2)
    return _Lab(x, sigma2 + max(sample.variance[i] - u * u, 0), log_weights)


def _with_unknown_sigmas(
    labs: list[_Lab], included: Mask, tau2: Array, log_prior: Array
) -> tuple[Array, Array, Array, list[Array]]:
    """The posterior of τ, μ's mean and variance given τ, and each lab's posterior of (τ, σ)."""
    used = [lab for lab, counts in zip(labs, included, strict=True) if counts]
    x = np.array([lab.x for lab in used])
    # The μ grid is centred, for each τ, on a mode found by reweighting from the median.
    centre = np.full((len(tau2), 1), np.median(x))
    for _ in range(6):
        w = np.column_stack(
            [(lab.likelihood(centre, tau2)[1][:, 0] / (tau2[:, None] + lab.variances)).sum(1) for lab in used]
        )
        centre = (w @ x / w.sum(1))[:, None]
    z = np.linspace(-4, 4, 81)
    width = 2 / np.sqrt(w.sum(1))[:, None]
    mu = centre + width * np.sinh(z)
    fit = sum(lab.likelihood(mu, tau2)[0] for lab in used)
    grid = _normalised(log_prior[:, None] + np.log(width * np.cosh(z)) + fit)
    posterior = grid.sum(1)
    given_tau = grid / np.maximum(posterior, 1e-300)[:, None]
    means = (given_tau * mu).sum(1)
    within = (given_tau * (mu - means[:, None]) ** 2).sum(1)
    joint = [
        np.einsum("tm,tms->ts", grid, lab.likelihood(mu, tau2)[1])
        if counts
        else np.outer(posterior, _normalised(lab.log_weights))
        for lab, counts in zip(labs, included, strict=True)
    ]
    return posterior, means, within, joint
