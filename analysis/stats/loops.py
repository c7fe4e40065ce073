"""Several loops, solved together by generalised least squares."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from analysis.stats.consistency import is_covariance, precision
from analysis.stats.sample import Array, Estimate, Mask, Method, NotEstimable, Sample, root


@dataclass(frozen=True, slots=True)
class Loop:
    sample: Sample
    included: Mask
    labs: list[str]
    method: Method


def connected(loops: Sequence[Loop]) -> list[bool]:
    """Which loops are joined to the first, directly or not, by labs that count in both."""
    members = [{lab for lab, counts in zip(x.labs, x.included, strict=True) if counts} for x in loops]
    reached = members[0]
    for _ in loops:
        reached = reached.union(*(labs for labs in members if labs & reached))
    return [labs <= reached for labs in members]


def solve_loops(loops: Sequence[Loop], correlation: float) -> tuple[list[Estimate], float]:
    """One reference value for each loop, and the joint χ².

    μ = (AᵀC⁻¹A)⁻¹AᵀC⁻¹x, where A says which artefact each result is of, and C has ρ·u·u′ between one
    lab's results for two artefacts.
    """
    x, u = (np.concatenate([getattr(loop.sample, name) for loop in loops]) for name in ("x", "u"))
    included = np.concatenate([loop.included for loop in loops])
    labs = np.concatenate([loop.labs for loop in loops])
    owner = np.repeat(np.arange(len(loops)), [len(loop.labs) for loop in loops])
    adjusted = correlation * np.outer(u, u) * (labs[:, None] == labs)
    reported = adjusted.copy()
    for i, loop in enumerate(loops):
        block = np.ix_(owner == i, owner == i)
        adjusted[block], reported[block] = loop.sample.matrix(), loop.sample.matrix(reported=True)
    if not is_covariance(reported):
        raise NotEstimable("No set of results can have these correlations all at once.")
    design = np.eye(len(loops))[owner]
    inverse, block = np.zeros_like(adjusted), np.ix_(included, included)
    inverse[block] = precision(adjusted[block])
    weights = precision(design.T @ inverse @ design) @ design.T @ inverse
    values = weights @ x
    d = x - values[owner]
    estimates = []
    for i, loop in enumerate(loops):
        w, own, method = weights[i], owner == i, loop.method
        u2 = float(w @ (reported if method.reference_uncertainty == "propagated" else adjusted) @ w)
        matrix = reported if method.en_uncertainty == "reported" else adjusted
        overlap: Array | float = 0.0 if method.en == "uncorrelated" else matrix @ w
        u_d = root(np.diag(matrix) - 2 * overlap + u2)[own]
        estimates.append(
            Estimate(value=float(values[i]), u=u2**0.5, d=d[own], u_d=u_d, U_d=2 * u_d, weights=w[own])
        )
    return estimates, max(0.0, float(d @ inverse @ d))
