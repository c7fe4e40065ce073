"""The largest consistent subset (Cox, 2007), exactly and without enumeration.

The subset of size r with the least χ² is the r results with the smallest |xᵢ − y|/aᵢ, y being its own
weighted mean. That order changes only where two of these curves cross, so one y between each pair of
neighbouring crossings meets every candidate.
"""

from dataclasses import dataclass

import numpy as np

from analysis.stats.chi_squared import chi2_critical
from analysis.stats.sample import TIE, Array, Mask

MOST_RESULTS = 300  # the work grows as n³


class TooManyResults(Exception):
    pass


@dataclass(frozen=True, slots=True)
class Subset:
    kept: Mask
    runner_up: Mask | None  # the next best of the same size, if it passes too
    tied: bool  # and it has the same χ²


def largest_subset(x: Array, variance: Array, alpha: float) -> Subset:
    """Of the largest subsets that pass, that with the least χ²; if none passes, the best pair.

    In a tie, the earlier results are the ones dropped.
    """
    n, w = len(x), 1 / variance
    if n == 2 or _chi2(x, w, np.ones((1, n), bool))[0] <= chi2_critical(n - 1, alpha):
        return Subset(np.ones(n, bool), None, False)
    if n > MOST_RESULTS:
        raise TooManyResults
    a = np.sqrt(variance)
    limits = np.array([np.inf] + [chi2_critical(dof, alpha) for dof in range(2, n)])  # for sizes 2 to n
    limits[-1] = -np.inf  # all n have failed, whatever the rounding of the running sums below says
    trials = _between_crossings(x, a)
    chunks = np.array_split(trials, 1 + len(trials) * n // 100_000)
    sizes = np.concatenate([_largest_passing(x, a, y, limits) for y in chunks])
    size = int(sizes.max())
    found = np.concatenate(
        [_nearest(x, a, y, size) for y in np.array_split(trials[sizes == size], len(chunks)) if len(y)]
    )
    best = _ranked(x, w, found)[0][0]
    # The runner-up is in the sweep, or one swap from the winner.
    inside, outside = (index.ravel() for index in np.meshgrid(np.flatnonzero(best), np.flatnonzero(~best)))
    swaps = np.tile(best, (len(inside), 1))
    swaps[np.arange(len(inside)), inside], swaps[np.arange(len(inside)), outside] = False, True
    ranked, chi2 = _ranked(x, w, np.concatenate([found, swaps]))
    tied = bool(abs(chi2[1] - chi2[0]) <= TIE * (1 + chi2[0]))
    return Subset(ranked[0], ranked[1] if tied or chi2[1] <= chi2_critical(size - 1, alpha) else None, tied)


def _between_crossings(x: Array, a: Array) -> Array:
    i, j = np.triu_indices(len(x), 1)
    with np.errstate(divide="ignore", invalid="ignore"):
        crossings = np.concatenate([x[i] + (x[j] - x[i]) * a[i] / (a[i] + sign * a[j]) for sign in (1, -1)])
    edges = np.unique(np.append(crossings[(crossings > x.min()) & (crossings < x.max())], [x.min(), x.max()]))
    return (edges[1:] + edges[:-1]) / 2


def _largest_passing(x: Array, a: Array, y: Array, limits: Array) -> Array:
    order = np.argsort(np.abs(x - y[:, None]) / a)
    r, w = x[order] - y[:, None], (1 / a**2)[order]
    total = w.cumsum(1)
    mean = (w * r).cumsum(1) / total
    # Each result adds a positive amount to χ², so nothing cancels.
    chi2 = ((r[:, 1:] - mean[:, :-1]) ** 2 * w[:, 1:] * (total[:, :-1] / total[:, 1:])).cumsum(1)
    return len(x) - (chi2 <= limits)[:, ::-1].argmax(1)


def _nearest(x: Array, a: Array, y: Array, size: int) -> Mask:
    # Reversed, so that of identical results the later are kept.
    order = np.argsort((np.abs(x - y[:, None]) / a)[:, ::-1], kind="stable")
    masks = np.zeros(order.shape, bool)
    np.put_along_axis(masks, len(x) - 1 - order[:, :size], True, 1)
    return masks[np.append(True, (masks[1:] != masks[:-1]).any(1))]


def _chi2(x: Array, w: Array, masks: Mask) -> Array:
    weights = masks * w
    return (weights * (x - (weights @ x / weights.sum(1))[:, None]) ** 2).sum(1)


def _ranked(x: Array, w: Array, masks: Mask) -> tuple[Mask, Array]:
    """The distinct subsets by χ². Those tied for first place stay in order of whom they drop."""
    distinct = sorted({row.tobytes() for row in masks})
    masks = np.frombuffer(b"".join(distinct), bool).reshape(-1, len(x))
    chi2 = _chi2(x, w, masks)
    order = np.argsort(np.maximum(chi2, chi2.min() + TIE * (1 + chi2.min())), kind="stable")
    return masks[order], chi2[order]
