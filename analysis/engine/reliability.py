"""Warnings that a point's verdicts or uncertainties say less than they seem to."""

from collections.abc import Iterator

from analysis.engine import rounding
from analysis.engine.figures import Notice, Point
from analysis.engine.sensitivity import lab_that_cannot_fail
from analysis.engine.solution import Solution
from analysis.engine.wording import TAU_IS_ZERO
from analysis.recipes import Settings, estimator_of

# With a scatter from five results, ±2u covers 88 % at best (Student's t), and less with fewer.
FEW_RESULTS = 5
# Chance then explains one point in a thousand, so a comparison of many points is not flooded.
TOO_CONSISTENT = 0.001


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
    if check and 1 - check.p_value < TOO_CONSISTENT:
        message = (
            f"The results agree better than their uncertainties make likely: χ² = "
            f"{rounding.uncertainty(check.chi2)} where about {check.dof} is expected. Look for overstated "
            "uncertainties, a shared source of traceability, or values that were known beforehand."
        )
        yield notice("too-consistent", message)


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
