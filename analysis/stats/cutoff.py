"""Weights with a cut-off, as in photometry."""

import numpy as np

from analysis.stats.sample import Array


def cutoff(u: Array) -> float:
    """The mean of the uncertainties at or below their median."""
    return float(u[u <= np.median(u)].mean())


def cutoff_weights(u: Array, added: Array) -> Array:
    """wᵢ ∝ 1/(max(uᵢ, c)² + aᵢ² − uᵢ²), where `added` is aᵢ² − uᵢ²."""
    raw = 1 / (np.maximum(u, cutoff(u)) ** 2 + added)
    return raw / raw.sum()
