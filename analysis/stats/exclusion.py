"""Rules that leave discrepant results out of the reference value."""

from dataclasses import dataclass

import numpy as np

from analysis.stats.consistency import Consistency, chi2_terms, consistency
from analysis.stats.estimators import estimate
from analysis.stats.sample import TIE, Mask, Method, Sample
from analysis.stats.subset import largest_subset


@dataclass(frozen=True, slots=True)
class Dropped:
    index: int
    statistic: float
    before: Consistency
    after: Consistency
    tied_with: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Exclusion:
    included: Mask
    steps: tuple[Dropped, ...] = ()
    runner_up: Mask | None = None  # another consistent subset of the same size


def exclude(
    sample: Sample, eligible: Mask, method: Method, *, rule: str, alpha: float, precedence: list[int]
) -> Exclusion:
    """One result at a time, never below two. `precedence` lists the results in the order that ties drop them.

    χ² is about the weighted mean whatever the estimator; En is the method's own.
    """
    if rule == "none":
        return Exclusion(eligible)
    if rule == "largest-subset":
        return _by_subset(sample, eligible, alpha, [i for i in precedence if eligible[i]])
    if rule not in ("chi-squared", "en", "birge"):
        raise ValueError(f"Unknown exclusion rule {rule!r}")
    included, steps = eligible.copy(), []
    before = consistency(sample, included, alpha)
    while before.dof > 1 and before.results > 2:
        if (rule == "chi-squared" and before.passed) or (rule == "birge" and before.birge_passed):
            break
        if rule == "chi-squared":
            statistics = size = chi2_terms(sample, included)
        else:
            statistics = np.nan_to_num(estimate(sample, included, method).en) * included
            size = np.abs(statistics)
            if size.max() <= (1 if rule == "en" else 0):
                break
        worst = size >= size.max() * (1 - TIE)
        index, *tied = [i for i in precedence if worst[i]] if worst.sum() > 1 else [int(size.argmax())]
        included[index] = False
        after = consistency(sample, included, alpha)
        steps.append(Dropped(index, float(statistics[index]), before, after, tuple(tied)))
        before = after
    return Exclusion(included, tuple(steps))


def _by_subset(sample: Sample, eligible: Mask, alpha: float, order: list[int]) -> Exclusion:
    def spread_out(mask: Mask) -> Mask:
        whole = np.zeros_like(eligible)
        whole[order] = mask
        return whole

    subset = largest_subset(sample.x[order], sample.variance[order], alpha)
    included = spread_out(subset.kept)
    other = None if subset.runner_up is None else spread_out(subset.runner_up)
    before, after = consistency(sample, eligible, alpha), consistency(sample, included, alpha)
    terms = chi2_terms(sample, eligible)
    steps = []
    for i in order:
        if not included[i]:
            tied = [
                j for j in order if subset.tied and other is not None and other[i] and included[j] > other[j]
            ]
            steps.append(Dropped(i, float(terms[i]), before, after, tuple(tied)))
    return Exclusion(included, tuple(steps), other)
