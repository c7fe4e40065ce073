"""The χ² distribution, which for whole degrees of freedom is a finite sum.

scipy.special has it too, but importing that would double the time of `pilotlab evaluate`.
"""

import math
from functools import lru_cache

import numpy as np

from analysis.stats.sample import Array


@lru_cache(maxsize=64)
def _orders(dof: int) -> tuple[Array, Array]:
    orders = np.arange(dof // 2, dtype=np.float64) + dof % 2 / 2
    return orders, np.array([math.lgamma(a + 1) for a in orders])


@lru_cache(maxsize=4096)
def tail(dof: int, chi2: float) -> float:
    """The probability of exceeding χ² = 2h.

    It is Σhᵃe⁻ʰ/Γ(a + 1) over a = ν/2 − 1, ν/2 − 2, … ≥ 0, plus erfc √h if ν is odd.
    """
    h = chi2 / 2
    if h <= 0:
        return 1.0
    orders, log_gammas = _orders(dof)
    odd = math.erfc(math.sqrt(h)) if dof % 2 else 0.0
    return min(1.0, odd + float(np.exp(orders * math.log(h) - h - log_gammas).sum()))


@lru_cache(maxsize=4096)
def chi2_critical(dof: int, alpha: float) -> float:
    """The largest χ² whose tail is at least alpha."""
    low, high = 0.0, 2 * dof - 3 * math.log(alpha)  # from the bound of Laurent and Massart
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if tail(dof, middle) >= alpha else (low, middle)
    return low
