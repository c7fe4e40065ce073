"""Several loops, solved together by the linear model."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from analysis.stats.consensus import consensus, estimate_of
from analysis.stats.linear import Impossible, is_covariance
from analysis.stats.model import plain_model
from analysis.stats.sample import Estimate, Mask, Method, Sample


@dataclass(frozen=True, slots=True)
class Loop:
    sample: Sample
    included: Mask
    labs: list[str]
    method: Method


def components(members: Sequence[set[str]]) -> list[list[int]]:
    """The sets that common members join, directly or not, by their places."""
    found: list[list[int]] = []
    for i, labs in enumerate(members):
        met = [group for group in found if any(labs & members[j] for j in group)]
        found = [group for group in found if group not in met]
        found.append(sorted([i, *(j for group in met for j in group)]))
    return sorted(found)


def connected(loops: Sequence[Loop]) -> list[bool]:
    """Which loops are joined to the first, directly or not, by labs that count in both."""
    members = [{lab for lab, counts in zip(x.labs, x.included, strict=True) if counts} for x in loops]
    first = components(members)[0]
    return [i in first for i in range(len(loops))]


def solve_loops(loops: Sequence[Loop], correlation: float) -> tuple[list[Estimate], float]:
    """One reference value for each loop, and the joint χ², from samples that are already made.

    One lab's results for two artefacts have the covariance ρ·u·u′, and nothing else crosses between loops.
    """
    x, u, dof = (np.concatenate([getattr(loop.sample, name) for loop in loops]) for name in ("x", "u", "dof"))
    labs = np.unique(np.concatenate([loop.labs for loop in loops]), return_inverse=True)[1]
    artefact = np.repeat(np.arange(len(loops)), [len(loop.labs) for loop in loops])
    adjusted = correlation * np.outer(u, u) * (labs[:, None] == labs)
    reported = adjusted.copy()
    for i, loop in enumerate(loops):
        block = np.ix_(artefact == i, artefact == i)
        adjusted[block], reported[block] = loop.sample.matrix(), loop.sample.matrix(reported=True)
    if not is_covariance(reported):
        raise Impossible
    model = plain_model(x, adjusted, reported, artefact, labs, dof)
    found = consensus(model, np.concatenate([loop.included for loop in loops]))
    return [estimate_of(found, loop.method, i) for i, loop in enumerate(loops)], found.chi2
