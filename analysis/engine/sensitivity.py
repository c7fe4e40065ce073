"""Whether a method can fail a result at all, found by moving one far away and solving again."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from analysis.engine.preparation import Prepared
from analysis.engine.solution import Solution, solve
from analysis.recipes import Settings, estimator_of
from analysis.stats.estimators import estimate
from analysis.stats.sample import Mask, Method, NotEstimable, Sample

# In widths of the whole set of results. En is then within about 10⁻⁴ of its limit, and floats still
# hold the other results.
FAR = 1e4
# With five equal results that limit is exactly 1, and some estimators come to it from above.
ON_THE_LIMIT = 1e-3
# A median hardly feels a far result, so the verdict on it is never close and the fewest draws will do.
FEWEST_REPLICATES = 1000
# Three standard errors of U(d) from the fewest draws. Nearer to 1 than this, the point's own draws decide.
BOOTSTRAP_NOISE = 0.1
# These ignore the stated uncertainties, or swamp them with τ, so a far result's En depends on n alone.
# DerSimonian-Laird is not among them: its τ goes by the weights.
# fmt: off
_BY_COUNT = (
    "paule-mandel", "reml", "power-moderated", "mean", "median", "monte-carlo-median", "algorithm-a", "bayes",
    "linear-pool",
)
# fmt: on


def lab_that_cannot_fail(solution: Solution) -> str | None:
    """The largest outlier, if it passes and would still pass however far out it lay."""
    prepared, found = solution.prepared, solution.estimate
    if not found or not _follows_own_value(prepared.settings):
        return None
    sample, eligible = prepared.sample, prepared.eligible
    # Not by En, which is what a method that cannot fail makes alike for all.
    ordered = np.sort(sample.x[eligible])
    distances = sample.x - (ordered[len(ordered) // 2] + ordered[(len(ordered) - 1) // 2]) / 2
    outlier = int(np.where(eligible, distances**2 / sample.variance, -1).argmax())
    if abs(found.en[outlier]) <= 1 and _passes_far_out(solution, outlier, distances[outlier]):
        return prepared.labs[outlier]
    return None


def any_cannot_fail(solution: Solution) -> bool:
    """Whether the largest outlier, or the result with the most weight, would pass however far out it lay."""
    prepared = solution.prepared
    if not _follows_own_value(prepared.settings):
        return False
    heaviest = int(np.where(prepared.eligible, prepared.sample.variance, np.inf).argmin())
    return bool(lab_that_cannot_fail(solution)) or _passes_far_out(solution, heaviest, 1.0)


def _passes_far_out(solution: Solution, index: int, direction: float) -> bool:
    prepared, method = solution.prepared, solution.method
    sample, eligible, settings = prepared.sample, prepared.eligible, prepared.settings
    if _goes_by_count(prepared):
        en = _far_en(method, int(eligible.sum()))
        if method.reference_uncertainty != "bootstrap" or abs(en - 1) > BOOTSTRAP_NOISE:
            return en <= 1 + ON_THE_LIMIT
    width = np.ptp(sample.x[eligible]) + np.sqrt(sample.variance[eligible].max())
    shift = np.copysign(FAR * width, direction)
    if settings["exclusion"] == "none" and settings["added_uncertainty"] != "minimal":
        # Nothing but the estimate can change, and the checks would take as long again.
        return _en_of(solution.sample.shifted(index, shift), eligible, method, index) <= 1 + ON_THE_LIMIT
    far = sample.shifted(index, shift)
    if estimator_of(settings).is_simulated:
        settings = {**settings, "replicates": FEWEST_REPLICATES}
    moved = solve(replace(prepared, sample=far, settings=settings)).estimate
    return moved is not None and bool(abs(moved.en[index]) <= 1 + ON_THE_LIMIT)


def _goes_by_count(prepared: Prepared) -> bool:
    settings = prepared.settings
    uses_dof = settings["coverage"] == "student" or settings["estimator"] == "bayes"
    if uses_dof and np.isfinite(prepared.sample.dof).any():
        return False
    return settings["estimator"] in _BY_COUNT and settings["exclusion"] == "none"


@lru_cache(maxsize=1024)
def _far_en(method: Method, n: int) -> float:
    """The trial on any n results. It is made once, as it costs more than a point's own evaluation."""
    sample = Sample.of(np.append(np.linspace(0, 1, n - 1), 2 * FAR), np.ones(n))
    return _en_of(sample, np.ones(n, bool), method, -1)


def _en_of(sample: Sample, included: Mask, method: Method, index: int) -> float:
    """Its size; NaN if there is none."""
    try:
        return abs(float(estimate(sample, included, method).en[index]))
    except NotEstimable:
        return np.nan


def _follows_own_value(settings: Settings) -> bool:
    """Whether a result's value can widen its own U(d). If not, its En grows without bound."""
    estimator = estimator_of(settings)
    if settings["added_uncertainty"] == "minimal":
        return True
    if not estimator.is_consensus or settings["en"] == "leave-one-out":
        return False
    return not estimator.takes_correlations or settings["reference_uncertainty"] == "knapp-hartung"
