"""Warnings that a point's verdicts or uncertainties say less than they seem to."""

from collections.abc import Iterator

import numpy as np

from analysis.engine import rounding
from analysis.engine.figures import Notice, Point
from analysis.engine.sensitivity import lab_that_cannot_fail
from analysis.engine.solution import Solution
from analysis.engine.wording import TAU_IS_ZERO
from analysis.recipes import Settings, estimator_of
from analysis.stats.consistency import consistency

# With a scatter from five results, ±2u covers 88 % at best (Student's t), and less with fewer.
FEW_RESULTS = 5
# Chance then explains one point in a thousand, so a comparison of many points is not flooded.
TOO_CONSISTENT = 0.001
# Four standard uncertainties out: seldom reached by a spread of the size of the uncertainties themselves.
CLEAR_OUTLIER = 2


def reliability_notices(solution: Solution, figures: Point) -> Iterator[Notice]:
    notice, settings, check = solution.prepared.point.notice, figures["settings"], solution.final
    if lab := lab_that_cannot_fail(solution):
        cause = f"By this method the largest outlier, {lab}, would pass however far out it lay."
        yield notice("cannot-fail", f"{cause} {_way_to_fail(solution)}")
    if figures["n"] <= FEW_RESULTS and (source := _taken_from_scatter(settings)):
        message = (
            f"{source} rests on only {figures['n']} results, so the reference value's expanded uncertainty "
            "may cover far less than 95 %."
        )
        yield notice("few-results", f"{message} {TAU_IS_ZERO}" if figures["tau"] == 0 else message)
    if _scatter_is_general(solution):
        message = (
            "The results scatter more than their uncertainties allow, and no clear outlier explains it. U(d) "
            "does not allow for a cause that is common to them, such as the artefact, so a sound laboratory "
            "may fail. Look for one, or use a method whose U(d) includes a spread τ."
        )
        yield notice("excess-scatter", message)
    if check and check.chi2 < check.dof and 1 - check.p_value < TOO_CONSISTENT:
        message = (
            f"The results agree better than their uncertainties make likely: χ² = "
            f"{rounding.uncertainty(check.chi2)} where about {check.dof} is expected. Look for overstated "
            "uncertainties, a shared source of traceability, or values that were known beforehand."
        )
        yield notice("too-consistent", message)


def _scatter_is_general(solution: Solution) -> bool:
    """Whether a result fails, and χ² does too even without the clear outliers."""
    prepared, estimate, settings = solution.prepared, solution.estimate, solution.prepared.settings
    estimator = estimator_of(settings)
    if estimator.tau == "widens-results" and settings["en_uncertainty"] == "adjusted":
        return False
    if not estimate or not solution.final or (estimator.assumes_consistency and not solution.final.passed):
        return False  # the last has the warning "inconsistent"
    if solution.initial and solution.initial.passed and not solution.minimal_variance:
        return False
    sizes = np.nan_to_num(np.abs(estimate.en)) * prepared.eligible
    if sizes.max() <= 1:
        return False
    rest = prepared.eligible.copy()
    # More than a quarter of the results are no outliers, however far out they lie.
    for i in np.argsort(-sizes)[: max(1, int(rest.sum()) // 4)]:
        rest[i] &= sizes[i] <= CLEAR_OUTLIER
    return rest.sum() > 1 and not consistency(prepared.sample, rest, settings["alpha"]).passed


def fewest_to_leave_one_out(settings: Settings) -> int:
    """The others must be enough for a reference value of their own."""
    return 4 if settings["estimator"] == "bayes" else 3


def _way_to_fail(solution: Solution) -> str:
    settings = solution.prepared.settings
    if settings["added_uncertainty"] == "minimal":
        return 'Give the added uncertainty as a number: en = "leave-one-out" does not help with "minimal".'
    if solution.prepared.eligible.sum() < fewest_to_leave_one_out(settings):
        return 'There are too few results for en = "leave-one-out", so judge them by the plain weighted mean.'
    return 'Set en = "leave-one-out", which judges each result against the others.'


def _taken_from_scatter(settings: Settings) -> str:
    """What the reference value's uncertainty takes from the results' scatter; empty if nothing."""
    estimator = estimator_of(settings)
    if estimator.tau != "none":
        return "The spread τ"
    by_scatter = estimator.is_consensus and estimator.is_by_formula and not estimator.assumes_consistency
    if by_scatter or settings["reference_uncertainty"] == "knapp-hartung":
        return f"The uncertainty of {estimator.name}"
    return ""
