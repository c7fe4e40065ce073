"""The figures of one point."""

from analysis.engine.capabilities import cmc_figures, spread_of
from analysis.engine.figures import Point, Step
from analysis.engine.linking import link_figures
from analysis.engine.monitoring import stability_figures, stability_verdict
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
            result["cmc"] = cmc_figures(
                point, result, claims[result["lab"]], *spread_of(solution, result["lab"])
            )
    link = next((table for table in recipe.link if table.covers(point.artefact, point.point)), None)
    reference = solution.exact
    if estimate and reference is None:
        reference = point.absolute(estimate.value)
    stability = None
    if prepared.series:
        u_min = min(solution.sample.u[solution.exclusion.included].tolist(), default=None)
        stability = stability_figures(
            point, prepared.series, settings, estimate.u if estimate else None, u_min
        )
    steps = [_step(solution, step) for step in solution.exclusion.steps]
    return Point(
        artefact=point.artefact,
        point=point.point,
        unit=point.unit,
        nominal=point.nominal,
        offset=f"{point.offset:f}",
        settings=settings,
        no_reference_reason=solution.reason,
        n=int(solution.contributors.sum()),
        reference=None if reference is None else float(reference),
        reference_text=None if reference is None else f"{reference:f}",
        reference_from_offset=None if reference is None else point.from_offset(reference),
        u_reference=estimate.u if estimate else None,
        U_reference=2 * estimate.u if estimate else None,
        reference_interval=list(estimate.interval) if estimate and estimate.interval else None,
        en_from_interval=bool(estimate and estimate.en_from_interval),
        tau=estimate.tau if estimate else None,
        robust_sd=estimate.robust_sd if estimate else None,
        added_uncertainty=solution.added,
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
        drift=prepared.drift,
        correlations=prepared.correlations,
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
        n_before=step.before.dof + 1,
        chi2_before=step.before.chi2,
        chi2_critical_before=step.before.critical,
        birge_before=step.before.birge,
        birge_limit_before=step.before.birge_limit,
        chi2_after=step.after.chi2,
        chi2_critical_after=step.after.critical,
        tied_with=tied,
        message=step_message(rule, labs[step.index], step, tied),
    )
