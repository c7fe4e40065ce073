"""The warnings that a point's figures call for."""

from collections.abc import Iterator

from analysis.engine import rounding
from analysis.engine.figures import Notice, Point
from analysis.engine.freedom import few_degrees_of_freedom
from analysis.engine.reliability import reliability_notices
from analysis.engine.solution import Solution
from analysis.engine.wording import birge_clause, chi2_clause, listed
from analysis.recipes import estimator_of
from analysis.stats.consistency import weighted_mean
from analysis.stats.sample import TIE


def point_notices(solution: Solution, figures: Point) -> Iterator[Notice]:
    notice, labs = solution.prepared.point.notice, solution.prepared.labs
    if solution.reason and figures["results"]:
        yield notice("no-reference-value", f"There is no reference value. {solution.reason}")
    if solution.estimate:
        yield from _about_the_reference(solution, figures)
        yield from reliability_notices(solution, figures)
    yield from few_degrees_of_freedom(solution, figures)
    if (stability := figures["stability"]) and stability["stable"] is False:
        yield notice("unstable", stability["message"])
    for step in figures["steps"]:
        if step["tied_with"]:
            message = (
                f"{step['lab']} tied with {listed(step['tied_with'])}, and was left out as the first by name."
            )
            yield notice("tie", message, step["lab"])
    if (other := solution.exclusion.runner_up) is not None and figures["consistent"]:
        names = listed(
            sorted(labs[i] for i, used in enumerate(solution.prepared.eligible) if used > other[i])
        )
        message = f"Another subset of the same size passes too: the one that leaves out {names}."
        yield notice("subset-not-unique", message)
    for result in figures["results"]:
        lab = result["lab"]
        if result["left_out"] in ("no-uncertainty", "not-included", "decision"):
            message = f"{lab}'s result is not in the reference value. {result['left_out_reason']}"
            yield notice("result-not-used", message, lab)
        if lab == figures["settings"]["reference_lab"]:
            pass
        elif solution.estimate and result["u"] and result["En"] is None:
            yield notice("no-score", f"{lab} has no En. {result['no_score_reason']}", lab)
        elif (result["weight"] or 0) > 0.5 + TIE:
            share = rounding.against(100 * (result["weight"] or 0), 50, 0)[0]
            yield notice("dominant-lab", f"{lab} has {share} % of the weight.", lab)
        if result["cmc"] and result["cmc"]["flags"]:
            yield notice("cmc", result["cmc"]["message"], lab)
    yield from solution.notices


def _about_the_reference(solution: Solution, figures: Point) -> Iterator[Notice]:
    notice, settings, check = solution.prepared.point.notice, figures["settings"], solution.final
    estimator = estimator_of(settings)
    if check and estimator.assumes_consistency:
        failed = [] if check.passed else [chi2_clause(check)]
        if settings["exclusion"] in ("en", "birge") and not check.birge_passed:
            failed.append(birge_clause(check))
        if failed:
            yield notice("inconsistent", f"The results in the reference value disagree: {listed(failed)}.")
    if len(figures["steps"]) > figures["n"]:
        yield notice("majority-excluded", "The rule left out more results than it kept.")
    if estimator.is_consensus and not figures["u_reference"]:
        message = (
            "Too many results are identical for this method: it gives the reference value no uncertainty."
        )
        yield notice("zero-spread", message)
    elif settings["reference_uncertainty"] == "knapp-hartung":
        usual = weighted_mean(solution.sample, solution.contributors, (figures["tau"] or 0) ** 2)
        if solution.estimate and solution.estimate.u**2 < usual.variance * (1 - TIE):
            message = "Knapp-Hartung gives the reference value a smaller uncertainty than the weights do."
            yield notice("knapp-hartung-small", message)
    # In a loop, or with a slope from all, a negative weight is what lets a result correct the others.
    expected = figures["loop"] or (solution.prepared.drifting and solution.prepared.drifting.from_all)
    if any((result["weight"] or 0) < -TIE for result in figures["results"]) and not expected:
        yield notice("negative-weight", "The correlations give a result a negative weight. Check them.")
    if settings["sigma_pt"] and (figures["u_reference"] or 0) > 0.3 * settings["sigma_pt"]:
        yield notice(
            "use-z-prime", "The reference value's uncertainty exceeds 0.3 σ_pt, so judge by z′, not z."
        )
