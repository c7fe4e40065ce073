"""Estimators that resist outliers."""

import numpy as np

from analysis.stats.sample import Array, NotEstimable


def scaled_mad(x: Array) -> float:
    """1.4826 times the median absolute deviation: the standard deviation, if the data are normal."""
    return 1.4826 * float(np.median(np.abs(x - np.median(x))))


def algorithm_a(x: Array) -> tuple[float, float]:
    """x* and s* of ISO 13528, annex C: the mean and 1.134 standard deviations of x clipped to x* ± 1.5s*.

    If the MAD is 0 it starts from the standard deviation; s* can then shrink to 0.
    """
    median = float(np.median(x))
    x = x - median
    centre, spread = 0.0, scaled_mad(x) or float(x.std(ddof=1))
    if not spread:
        return median, 0.0
    vanished = 1e-9 * min(spread, np.abs(x[x != 0]).min())
    for _ in range(100_000):
        clipped = np.clip(x, centre - 1.5 * spread, centre + 1.5 * spread)
        before = centre, spread
        centre, spread = float(clipped.mean()), 1.134 * float(clipped.std(ddof=1))
        if spread < vanished:
            return median, 0.0
        if max(abs(centre - before[0]), abs(spread - before[1])) < 1e-12 * spread:
            return median + centre, spread
    raise NotEstimable("Algorithm A did not converge.")
