"""The quadrature against importance sampling of the same model, written out separately."""

import numpy as np
import pytest
from pytest import approx

from analysis.stats.bayes import bayes
from analysis.stats.sample import Sample

DRAWS = 400_000


def by_sampling(x, u, dof, included):
    rng = np.random.default_rng(4)
    scale = 1.4826 * np.median(np.abs(x[included] - np.median(x[included])))
    tau = scale * np.abs(rng.standard_cauchy(DRAWS))
    sigma2, weight = np.tile(u**2, (DRAWS, 1)), np.ones(DRAWS)
    for i in np.flatnonzero(np.isfinite(dof)):
        # Drawn as νu²/χ², which stands for a prior of 1/σ; the weight turns that into the half-Cauchy.
        sigma2[:, i] *= dof[i] / rng.chisquare(dof[i], DRAWS)
        weight *= np.sqrt(sigma2[:, i]) / (1 + sigma2[:, i] / np.median(u[included]) ** 2)
    w = 1 / (sigma2 + tau[:, None] ** 2)[:, included]
    mean = w @ x[included] / w.sum(1)
    weight *= np.sqrt(w.prod(1) / w.sum(1)) * np.exp(-(w * (x[included] - mean[:, None]) ** 2).sum(1) / 2)
    chosen = rng.choice(DRAWS, DRAWS, p=weight / weight.sum())
    mu = rng.normal(mean, w.sum(1) ** -0.5)[chosen]
    predicted = rng.normal(mu[:, None], np.sqrt(sigma2 + tau[:, None] ** 2)[chosen])
    return mu.mean(), mu.std(), tau[chosen].mean(), np.quantile(np.abs(predicted - mu.mean()), 0.95, axis=0)


@pytest.mark.parametrize("dof", [[np.inf] * 7, [4, np.inf, 9, 3, 60, 5, 6]], ids=["known", "with-dof"])
def test_posterior_and_degrees_of_equivalence(dof):
    x, u = np.array([0.0, 1.5, -1.0, 6.0, 2.0, 0.5, 9.0]), np.array([1.0, 0.5, 1.5, 1.0, 2.0, 0.7, 1.0])
    included = np.arange(7) < 6
    found = bayes(Sample.of(x, u, np.array(dof, float)), included)
    value, u_value, tau, U_d = by_sampling(x, u, np.array(dof, float), included)
    assert found.value == approx(value, abs=0.02 * u_value)
    assert (found.u, found.tau) == approx((u_value, tau), rel=0.02)
    assert found.U_d == approx(U_d, rel=0.02)


def test_a_posterior_far_from_the_prior_s_scale_is_found():
    # With u and the MAD negligible, the posterior is τ^−(n+1)·exp(−S/2τ²), so E(τ²) = S/(n − 2).
    x = np.array([0, 1e-7, 2e-7, 3e-7, 4e-7, 1000.0])
    found = bayes(Sample.of(x, np.full(6, 1e-3)), np.ones(6, bool))
    assert (found.value, found.u**2) == approx((x.mean(), 6 * x.var() / 4 / 6), rel=1e-5)
