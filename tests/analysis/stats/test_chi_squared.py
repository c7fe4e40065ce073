import pytest
from pytest import approx
from scipy.special import chdtrc, chdtri

from analysis.stats.chi_squared import chi2_critical, tail


@pytest.mark.parametrize("dof", [1, 2, 3, 4, 7, 10, 29, 100, 999, 5000])
def test_the_distribution_agrees_with_scipy(dof):
    for alpha in (1e-60, 1e-6, 0.01, 0.05, 0.5, 0.99):
        assert chi2_critical(dof, alpha) == approx(chdtri(dof, alpha), rel=1e-10)
    for chi2 in (0, 1e-30, 0.3, dof, 1.2 * dof, 1e200):
        assert tail(dof, chi2) == approx(chdtrc(dof, chi2), rel=1e-10, abs=0)
