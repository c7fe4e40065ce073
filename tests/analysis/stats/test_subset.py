from itertools import combinations

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.special import chdtrc

from analysis.stats.subset import largest_subset


def chi2(x, u):
    return float((((x - np.average(x, weights=u**-2)) / u) ** 2).sum())


def by_enumeration(x, u):
    """The size, and the χ² of every subset of that size that passes; or of the best pair."""
    for size in range(len(x), 1, -1):
        found = sorted(chi2(x[list(each)], u[list(each)]) for each in combinations(range(len(x)), size))
        if passing := [each for each in found if chdtrc(size - 1, each) >= 0.05]:
            return size, passing
    return 2, found[:1]


def assert_as_enumerated(x, u):
    subset, (size, passing) = largest_subset(x, u**2, 0.05), by_enumeration(x, u)
    assert (subset.kept.sum(), chi2(x[subset.kept], u[subset.kept])) == (size, approx(passing[0], abs=1e-9))
    if len(passing) > 1:
        assert chi2(x[subset.runner_up], u[subset.runner_up]) == approx(passing[1], abs=1e-9)
    else:
        assert subset.runner_up is None or subset.tied


@settings(derandomize=True, deadline=None, max_examples=120, database=None)
@given(st.lists(st.tuples(st.integers(-12, 12), st.integers(1, 4)), min_size=2, max_size=9))
def test_the_sweep_equals_enumeration_with_many_ties(results):
    assert_as_enumerated(*np.array(results, float).T)


def test_the_sweep_equals_enumeration_with_very_unequal_uncertainties():
    rng = np.random.default_rng(1)
    for n in [*range(3, 13)] * 4:
        assert_as_enumerated(rng.standard_t(2, n) * 2, 10 ** rng.uniform(-2, 1, n))
