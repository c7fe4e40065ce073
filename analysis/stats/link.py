"""The link to a parent comparison."""

import math
from dataclasses import dataclass

import numpy as np

from analysis.stats.consistency import is_covariance, precision
from analysis.stats.sample import Array, NotEstimable, root


@dataclass(frozen=True, slots=True, kw_only=True)
class Parent:
    """The link labs' figures in the parent comparison."""

    d: Array
    u: Array  # p
    weights: Array  # W
    cross: Array  # ρ·p·u: the covariance of a lab's two results
    u_reference: float


@dataclass(frozen=True, slots=True, kw_only=True)
class Linked:
    delta: float
    u_delta: float
    weights: Array
    deltas: Array  # each link lab's own Dₖ − xₖ
    u_deltas: Array
    chi2: float
    d: Array  # of every result here; a link lab keeps its parent's
    u_d: Array


def link(x: Array, covariance: Array, links: list[int], parent: Parent) -> Linked:
    """Δ = Σgₖ(Dₖ − xₖ), weighted by vₖ = pₖ² + uₖ² − 2ρₖpₖuₖ. For any other lab Dⱼ = xⱼ + Δ, and

    u²(Dⱼ) = uⱼ² + u²(Δ) + u_R² − 2ΣgₖWₖ(pₖ² − ρₖpₖuₖ) − 2Σgₖcov(xⱼ, xₖ).
    """
    v = covariance[np.ix_(links, links)] + np.diag(parent.u**2 - 2 * parent.cross)
    if not is_covariance(v):
        raise NotEstimable("The link laboratories cannot have these correlations all at once.")
    inverse = precision(v)
    u2 = 1 / float(inverse.sum())
    g = inverse.sum(1) * u2
    deltas = parent.d - x[links]
    delta = float(g @ deltas)
    through_reference = parent.u_reference**2 - 2 * g @ (parent.weights * (parent.u**2 - parent.cross))
    d, variance = x + delta, np.diag(covariance) + u2 + through_reference - 2 * covariance[:, links] @ g
    d[links], variance[links] = parent.d, (1 - 2 * parent.weights) * parent.u**2 + parent.u_reference**2
    return Linked(
        delta=delta,
        u_delta=math.sqrt(u2),
        weights=g,
        deltas=deltas,
        u_deltas=np.sqrt(np.diag(v)),
        chi2=max(0.0, float((deltas - delta) @ inverse @ (deltas - delta))),
        d=d,
        u_d=root(variance),
    )
