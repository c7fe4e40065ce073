"""Loops: points of several artefacts, solved again together once each has been through its own exclusion."""

from analysis.engine.figures import Loop
from analysis.engine.solution import Solution
from analysis.engine.wording import chi2_clause, listed
from analysis.recipes import Recipe
from analysis.stats import loops
from analysis.stats.consistency import Consistency
from analysis.stats.sample import NotEstimable


def join_loops(solutions: list[Solution], recipe: Recipe) -> None:
    for table in recipe.loop:
        groups: dict[str, list[Solution]] = {}
        for solution in solutions:
            point = solution.prepared.point
            if table.covers(point.artefact, point.point) and solution.estimate:
                groups.setdefault(point.point, []).append(solution)
        for group in groups.values():
            if len(group) > 1:
                _join(sorted(group, key=lambda each: each.prepared.point.artefact), table.correlation)
            else:
                message = "No other artefact of its loop has results for this point, so it is solved alone."
                group[0].notices.append(group[0].prepared.point.notice("loop-alone", message))


def _join(group: list[Solution], correlation: float) -> None:
    first = group[0].prepared.point
    artefacts = [each.prepared.point.artefact for each in group]
    parts = [loops.Loop(each.sample, each.contributors, each.prepared.labs, each.method) for each in group]
    apart = [name for name, joined in zip(artefacts, loops.connected(parts), strict=True) if not joined]
    if apart:
        cause = (
            f"The loops are not connected: no laboratory in the reference values joins it to {listed(apart)}."
        )
        raise first.refusal(cause, "Add a linking laboratory's results, or take the point out of the loop.")
    try:
        estimates, chi2 = loops.solve_loops(parts, correlation)
    except NotEstimable as error:
        raise first.refusal(str(error), "Make the loop's correlation smaller.") from None
    counted = [lab for part in parts for lab, counts in zip(part.labs, part.included, strict=True) if counts]
    linking = sorted({lab for lab in counted if counted.count(lab) > 1})
    check = Consistency(chi2, len(counted) - len(group), group[0].prepared.settings["alpha"])
    message = (
        f"{listed(artefacts)} are solved together, joined by {listed(linking)}. Their {chi2_clause(check)}."
    )
    for solution, estimate in zip(group, estimates, strict=True):
        solution.estimate = estimate
        solution.loop = Loop(
            artefacts=artefacts,
            linking_labs=linking,
            correlation=correlation,
            chi2=chi2,
            dof=check.dof,
            chi2_critical=check.critical,
            consistent=check.passed,
            message=message,
        )
        if not check.passed:
            solution.notices.append(solution.prepared.point.notice("loops-inconsistent", message))
