"""Tests of the shape of a set of results. Each gives (statistic, p), or None if it cannot be made."""

import math
from functools import lru_cache

import numpy as np

from analysis.stats.heterogeneity import paule_mandel
from analysis.stats.sample import TIE, Array


def _asymmetry(x: Array) -> Array:
    centred = x - np.median(x, axis=0)
    return math.sqrt(len(x) * 2 / math.pi) * centred.mean(0) / np.abs(centred).mean(0)


@lru_cache(maxsize=64)
def _null_asymmetry(n: int) -> Array:
    return np.abs(_asymmetry(np.random.default_rng(n).standard_normal((n, 4000))))


def symmetry(x: Array) -> tuple[float, float] | None:
    """Miao, Gel and Gastwirth (2006): the mean's distance from the median, over a robust spread.

    Their large-sample p is poor for a handful of results, so p comes from simulated normal samples.
    """
    if len(x) < 4 or not np.ptp(x):
        return None
    statistic, null = float(_asymmetry(x)), _null_asymmetry(len(x))
    return statistic, (1 + int((null >= abs(statistic)).sum())) / (1 + len(null))


def normality(x: Array, variance: Array) -> tuple[float, float] | None:
    """Shapiro-Wilk, on (xᵢ − median)/√(aᵢ² + τ²) with the Paule-Mandel τ."""
    from scipy.stats import shapiro

    centred = x - np.median(x)
    standardised = centred / np.sqrt(variance + paule_mandel(centred, variance))
    if len(x) < 4 or np.ptp(standardised) < TIE:
        return None
    result = shapiro(standardised)
    return float(result.statistic), float(result.pvalue)
