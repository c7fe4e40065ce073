"""One point taken through the recipe: exclusion, then the reference value."""

import math
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

import numpy as np

from analysis.engine.corrections import MEDIAN_INTERVAL
from analysis.engine.figures import Loop, Notice
from analysis.engine.preparation import Prepared
from analysis.recipes import Settings, estimator_of, tables
from analysis.stats.consistency import Consistency, consistency
from analysis.stats.estimators import assigned, estimate
from analysis.stats.exclusion import Exclusion, exclude
from analysis.stats.heterogeneity import minimal_variance
from analysis.stats.sample import Estimate, Mask, Method, NotEstimable, Sample
from analysis.stats.subset import MOST_RESULTS, TooManyResults


@dataclass(kw_only=True)
class Solution:
    prepared: Prepared
    sample: Sample  # with any minimal added uncertainty
    method: Method
    added: float
    exclusion: Exclusion  # its `included` are the results that χ² is about
    contributors: Mask
    before_added: Consistency | None = None
    initial: Consistency | None = None
    final: Consistency | None = None
    estimate: Estimate | None = None
    exact: Decimal | None = None  # the reference value, where it was given rather than computed
    reason: str = ""
    loop: Loop | None = None
    circuit: "Circuit | None" = None
    notices: list[Notice] = field(default_factory=list)

    @property
    def minimal_variance(self) -> float:
        """What the evaluation itself added to every result."""
        return self.added**2 if self.prepared.settings["added_uncertainty"] == "minimal" else 0.0

    @property
    def left_out(self) -> set[str]:
        """By the pilot, the table or the rule."""
        labs = self.prepared.labs
        return {*self.prepared.left_out, *(labs[step.index] for step in self.exclusion.steps)}


@dataclass
class Circuit:
    """The points of one loop that have the same label, by the artefact's name."""

    table: tables.Loop
    solutions: list[Solution]
    links: dict[tuple[str, ...], Any] = field(default_factory=dict)  # so that each is solved only once


def method_of(settings: Settings) -> Method:
    return Method(
        estimator=settings["estimator"],
        reference_uncertainty=settings["reference_uncertainty"],
        en=settings["en"],
        en_uncertainty=settings["en_uncertainty"],
        replicates=settings["replicates"],
        seed=settings["seed"],
        coverage=settings["coverage"],
    )


def solve(prepared: Prepared) -> Solution:
    point, settings, eligible = prepared.point, prepared.settings, prepared.eligible
    added, alpha, enough = settings["added_uncertainty"], settings["alpha"], eligible.sum() >= 2
    solution = Solution(
        prepared=prepared,
        sample=prepared.sample,
        method=replace(method_of(settings), en_from_interval=MEDIAN_INTERVAL.applies(prepared)),
        added=0.0 if isinstance(added, str) else float(added),
        exclusion=Exclusion(eligible),
        contributors=np.zeros_like(eligible),
        notices=list(prepared.notices),
    )
    if prepared.sample.covariance is not None and not _carries_covariance(settings):
        solution.sample = prepared.sample.independent()
        message = "This method takes the results as independent, so their correlation is left out."
        solution.notices.append(point.notice("correlation-ignored", message))
    try:
        if prepared.obstacle:
            raise NotEstimable(str(prepared.obstacle))
        if enough:
            solution.before_added = consistency(_unwidened(solution), eligible, alpha)
            if added == "minimal":
                variance = minimal_variance(solution.sample, eligible, alpha)
                solution.sample, solution.added = solution.sample.widened(variance), math.sqrt(variance)
            solution.initial = solution.final = consistency(solution.sample, eligible, alpha)
        if not estimator_of(settings).is_consensus:
            _assign(solution)
        elif enough:
            _combine(solution)
        elif not point.results:
            raise NotEstimable("There are no results yet.")
        else:
            count = "only one" if eligible.any() else "none"
            raise NotEstimable(f"A consensus value needs two usable results, and there is {count}.")
    except NotEstimable as error:
        solution.reason = str(error)
    except (ArithmeticError, np.linalg.LinAlgError):
        # Figures that are each within the limits can still lie 100 powers of ten apart.
        solution.reason = (
            "The values or uncertainties here differ by too many powers of ten to be combined. "
            "Check their exponents and units."
        )
    except TooManyResults:
        cause = f"The largest consistent subset is found for at most {MOST_RESULTS} results."
        raise point.refusal(cause, "Choose another exclusion rule, or Algorithm A.") from None
    return solution


def _unwidened(solution: Solution) -> Sample:
    """Call it before any minimal uncertainty is added."""
    sample = solution.prepared.unwidened or solution.sample
    if solution.sample.covariance is None:
        return sample.independent()
    return sample


def _carries_covariance(settings: Settings) -> bool:
    if settings["exclusion"] == "largest-subset" or settings["reference_uncertainty"] == "bootstrap":
        return False
    estimator = estimator_of(settings)
    # An assigned value combines no results, so their covariances pass through it.
    return estimator.takes_correlations or not estimator.is_consensus


def _combine(solution: Solution) -> None:
    prepared, sample, method = solution.prepared, solution.sample, solution.method
    labs, settings = prepared.labs, prepared.settings
    by_name = sorted(range(len(labs)), key=lambda i: (labs[i].casefold(), labs[i]))
    rule, alpha = settings["exclusion"], settings["alpha"]
    exclusion = exclude(sample, prepared.eligible, method, rule=rule, alpha=alpha, precedence=by_name)
    solution.exclusion = exclusion
    if exclusion.steps:
        solution.final = exclusion.steps[-1].after
    solution.estimate = estimate(sample, exclusion.included, method)
    solution.contributors = exclusion.included


def _assign(solution: Solution) -> None:
    prepared, sample = solution.prepared, solution.sample
    settings, lab = prepared.settings, prepared.settings["reference_lab"]
    if settings["assigned_value"] is not None:
        solution.exact = Decimal(str(settings["assigned_value"]))
        value = prepared.point.relative(solution.exact)
        u = (settings["assigned_uncertainty"] or 0.0) * prepared.point.scale(solution.exact)
        solution.estimate = assigned(sample, solution.method, value, u)
        return
    if not lab:
        raise NotEstimable("The recipe assigns no value to this point.")
    if lab not in prepared.labs or lab in prepared.left_out:
        raise NotEstimable(f"The reference laboratory, {lab}, has no usable result.")
    solution.contributors = np.array([each == lab for each in prepared.labs])
    # A weighted mean of one, so that any covariance with the other results is carried.
    own = estimate(sample, solution.contributors, replace(solution.method, estimator="weighted-mean"))
    u_d, U_d = (np.where(solution.contributors, np.nan, each) for each in (own.u_d, own.U_d))
    solution.estimate = replace(own, u_d=u_d, U_d=U_d)
