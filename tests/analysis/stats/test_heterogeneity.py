"""τ against general-purpose solvers, on data far more unequal than real comparisons."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from analysis.stats.heterogeneity import dersimonian_laird, paule_mandel, reml


def data_sets():
    rng = np.random.default_rng(2)
    for n in [2, 3, 5, 12, 40] * 12:
        yield rng.standard_t(1.5, n), 10 ** rng.uniform(-6, 2, n)


def chi2(x, variance):
    return ((x - np.average(x, weights=1 / variance)) ** 2 / variance).sum()


def test_paule_mandel_finds_the_bracketed_root():
    for x, variance in data_sets():

        def excess(tau2, x=x, variance=variance):
            return chi2(x, variance + tau2) - (len(x) - 1)

        expected = brentq(excess, 0, 2 * x.var(ddof=1), xtol=1e-300) if excess(0) > 0 else 0
        assert paule_mandel(x, variance) == approx(expected, rel=1e-8)


def test_reml_finds_the_highest_of_several_maxima():
    for x, variance in data_sets():
        total = variance + np.array([reml(x, variance), 0, *np.geomspace(1e-9, 1e8, 4000)])[:, None]
        mean = (x / total).sum(1, keepdims=True) / (1 / total).sum(1, keepdims=True)
        deviance = (np.log(total) + (x - mean) ** 2 / total).sum(1) + np.log((1 / total).sum(1))
        assert deviance[0] <= deviance.min() + 1e-9


def test_dersimonian_laird_survives_one_overwhelming_weight():
    # For two results τ² = ((x₁ − x₂)² − u₁² − u₂²)/2.
    assert dersimonian_laird(np.array([0.0, 3.0]), np.array([1e-24, 1.0])) == approx(4)


@pytest.mark.parametrize("estimator", [dersimonian_laird, paule_mandel, reml])
def test_many_data_sets_at_once_give_what_each_gives_alone(estimator):
    rng = np.random.default_rng(3)
    x, variance = rng.normal(0, 1.5, (6, 30)), rng.uniform(0.5, 2, (6, 30))
    alone = [float(estimator(x[:, i], variance[:, i])) for i in range(30)]
    assert estimator(x, variance) + 1 == approx(np.array(alone) + 1, rel=2e-3)
