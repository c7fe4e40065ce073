"""Simulations against cases whose answer is known exactly."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from analysis.stats.diagnostics import symmetry
from analysis.stats.estimators import estimate
from analysis.stats.sample import Method, Sample
from analysis.stats.simulation import shortest_interval


def estimated(x, u, dof=np.inf, **method):
    sample = Sample.of(np.array(x, float), np.array(u, float), np.full(len(x), dof, float))
    return estimate(sample, np.ones(len(x), bool), Method(replicates=40_000, **method))


def test_the_median_of_three_normal_results_has_its_known_variance():
    found = estimated([0, 0, 0], [1, 1, 1], estimator="monte-carlo-median")
    assert found.u == approx(sqrt(1 - sqrt(3) / pi), rel=0.015)


def test_the_median_of_two_is_their_mean_and_t_draws_are_wider():
    found = estimated([0, 1], [3, 4], estimator="monte-carlo-median")
    assert (found.u, *found.U_d) == approx((2.5, 1.96 * 2.5, 1.96 * 2.5), rel=0.02)
    assert estimated([0, 1], [3, 4], 10, estimator="monte-carlo-median").u == approx(
        2.5 * sqrt(10 / 8), rel=0.02
    )


def test_the_shortest_interval_of_a_falling_density_starts_at_its_edge():
    exponential = -np.log1p(-(np.arange(10_000) + 0.5) / 10_000)
    assert shortest_interval(exponential[None])[0] == approx([0, -np.log(0.05)], abs=2e-3)


def test_the_bootstrap_of_a_weighted_mean_gives_the_formulas():
    found = estimated([0, 1], [1, 2], reference_uncertainty="bootstrap")
    assert (found.u, *found.U_d) == approx((sqrt(0.8), 1.96 * sqrt(0.2), 1.96 * sqrt(3.2)), rel=0.02)
    assert estimated([0, 1], [1, 2], 2, reference_uncertainty="bootstrap").u > 1.1 * found.u


@pytest.mark.parametrize("estimator", ["dersimonian-laird", "paule-mandel", "reml"])
def test_the_bootstrap_draws_with_tau(estimator):
    # Equal uncertainties make each a plain mean of results with the variance 1 + τ² = 9.
    found = estimated([0, 3, 6], [1, 1, 1], estimator=estimator, reference_uncertainty="bootstrap")
    assert (found.u, *found.u_d) == approx((sqrt(3), *[sqrt(6)] * 3), rel=0.02)


def test_the_symmetry_test_rejects_one_normal_sample_in_twenty():
    samples = np.random.default_rng(5).normal(size=(2000, 7))
    assert np.mean([symmetry(x)[1] < 0.05 for x in samples]) == approx(0.05, abs=0.017)
