"""The figures of one point."""

import math

from analysis.engine.capabilities import UnusableClaim, cmc_figures, spread_of
from analysis.engine.figures import Point, Step
from analysis.engine.joining import correlations_of
from analysis.engine.linking import link_figures
from analysis.engine.monitoring import stability_figures, stability_verdict
from analysis.engine.moving import drift_figures
from analysis.engine.results import result_figures
from analysis.engine.solution import Solution
from analysis.engine.wording import step_message
from analysis.recipes import Recipe
from analysis.stats.exclusion import Dropped


def point_figures(solution: Solution, recipe: Recipe) -> Point:
    prepared, estimate, initial, final = (
        solution.prepared,
        solution.estimate,
        solution.initial,
        solution.final,
    )
    point, settings = prepared.point, prepared.settings
    results = result_figures(solution)
    claims = {claim.lab: claim for claim in recipe.cmc if claim.covers(point.artefact, point.point)}
    for result in results:
        if result["lab"] in claims:
            lab = result["lab"]
            try:
                result["cmc"] = cmc_figures(point, result, claims[lab], *spread_of(solution, lab))
            except UnusableClaim as error:
                solution.notices.append(point.notice("cmc-not-checked", str(error), lab))
    link = next((table for table in recipe.link if table.covers(point.artefact, point.point)), None)
    reference = solution.exact
    if estimate and reference is None:
        reference = point.absolute(estimate.value)
    size = float(reference) if reference is not None and point.is_logarithmic else 1.0
    u_reference = estimate.u * size if estimate else None
    # A minimal added uncertainty is found on the scale of the statistics, and stated for the middle result.
    added = solution.added / point.scale(point.origin) if solution.minimal_variance else solution.added
    stability = None
    if prepared.series:
        counted = zip(prepared.usable, solution.exclusion.included, strict=True)
        u_min = min((each.u for each, counts in counted if counts and each.u), default=None)
        stability = stability_figures(point, prepared.series, settings, u_reference, u_min)
    steps = [_step(solution, step) for step in solution.exclusion.steps]
    return Point(
        artefact=point.artefact,
        point=point.point,
        unit=point.unit,
        nominal=point.nominal,
        offset=f"{point.offset:f}",
        settings=settings,
        relative=settings["relative"],
        no_reference_reason=solution.reason,
        n=int(solution.contributors.sum()),
        reference=None if reference is None else float(reference),
        reference_text=None if reference is None else f"{reference:f}",
        reference_from_offset=None if reference is None else point.from_offset(reference),
        u_reference=u_reference,
        U_reference=estimate.k * estimate.u * size if estimate else None,
        u_reference_relative=estimate.u if estimate and point.is_logarithmic else None,
        U_reference_relative=estimate.k * estimate.u if estimate and point.is_logarithmic else None,
        k_reference=estimate.k if estimate else None,
        dof_reference=estimate.dof if estimate and estimate.dof < math.inf else None,
        cutoff=estimate.cutoff if estimate else None,
        reference_interval=[end * size for end in estimate.interval]
        if estimate and estimate.interval
        else None,
        en_from_interval=bool(estimate and estimate.en_from_interval),
        tau=estimate.tau if estimate else None,
        robust_sd=estimate.robust_sd if estimate else None,
        added_uncertainty=added,
        chi2_before_added=solution.before_added.chi2 if solution.before_added else None,
        chi2_initial=initial.chi2 if initial else None,
        chi2_critical_initial=initial.critical if initial else None,
        chi2=final.chi2 if final else None,
        chi2_dof=final.dof if final else None,
        chi2_critical=final.critical if final else None,
        p_value=final.p_value if final else None,
        consistent=final.passed if final else None,
        birge_ratio=final.birge if final else None,
        birge_limit=final.birge_limit if final else None,
        birge_passed=final.birge_passed if final else None,
        stability_change=stability["change"] if stability else None,
        stability_limit=stability["limit"] if stability else None,
        stability=stability,
        stability_verdict=stability_verdict(stability),
        drift=drift_figures(solution),
        correlations=correlations_of(solution),
        loop=solution.loop,
        link=link_figures(solution, link) if link else None,
        excluded_by_rule=[step["lab"] for step in steps],
        steps=steps,
        results=results,
    )


def _step(solution: Solution, step: Dropped) -> Step:
    labs, rule = solution.prepared.labs, solution.prepared.settings["exclusion"]
    tied = [labs[i] for i in step.tied_with]
    return Step(
        lab=labs[step.index],
        rule=rule,
        statistic=step.statistic,
        n_before=step.before.results,
        chi2_before=step.before.chi2,
        chi2_critical_before=step.before.critical,
        birge_before=step.before.birge,
        birge_limit_before=step.before.birge_limit,
        chi2_after=step.after.chi2,
        chi2_critical_after=step.after.critical,
        tied_with=tied,
        message=step_message(rule, labs[step.index], step, tied),
    )
