"""Loops: points of several artefacts, solved again together once each has been through its own exclusion."""

from collections import Counter

import numpy as np

from analysis.engine import design
from analysis.engine.corrections import CORRELATION_ACROSS_LOOPS
from analysis.engine.figures import Covariance, Loop, LoopResult, OwnCorrelation
from analysis.engine.results import finite
from analysis.engine.solution import Circuit, Solution
from analysis.engine.wording import chi2_clause, listed
from analysis.recipes import Recipe, tables
from analysis.stats.consensus import Consensus, consensus, estimate_of, lab_means, scored
from analysis.stats.consistency import Consistency
from analysis.stats.linear import Impossible
from analysis.stats.loops import components
from analysis.stats.measurements import ParentResults
from analysis.stats.model import Model, build
from analysis.stats.sample import Method, NotEstimable


def join_loops(solutions: list[Solution], recipe: Recipe) -> None:
    for table in recipe.loop:
        groups: dict[str, list[Solution]] = {}
        for solution in solutions:
            point = solution.prepared.point
            if table.covers(point.artefact, point.point):
                groups.setdefault(point.point, []).append(solution)
        for group in groups.values():
            circuit = Circuit(table, sorted(group, key=lambda each: each.prepared.point.artefact))
            for solution in group:
                solution.circuit = circuit
            _solve(table, [each for each in circuit.solutions if each.estimate])


def joint_model(group: list[Solution], parent: ParentResults | None = None) -> Model:
    """Of points of one loop, or of one point."""
    first = group[0]
    loop = first.circuit.table if first.circuit else None
    sharing = design.sharing([each.prepared.sources for each in group], first.prepared, loop)
    model = build([each.prepared.measurements(each.minimal_variance) for each in group], sharing, parent)
    for number in model.monitored:
        if group[number].sample.covariance is None:
            model = model.independent(number)
    return model


def have_one_scale(group: list[Solution]) -> bool:
    """Whether a difference on one artefact can be averaged with one on another."""
    points = [each.prepared.point for each in group]
    return points[0].is_logarithmic or len({point.unit for point in points}) == 1


def artefacts_of(group: list[Solution]) -> list[str]:
    return [each.prepared.point.artefact for each in group]


def correlations_of(solution: Solution) -> list[Covariance]:
    """Those that tie a result of this point to another: here, or on an artefact that it is solved with."""
    prepared, circuit = solution.prepared, solution.circuit
    if not solution.loop or not circuit or not CORRELATION_ACROSS_LOOPS.applies(prepared):
        return prepared.correlations
    joined = [
        each.prepared
        for each in circuit.solutions
        if each.prepared.point.artefact in solution.loop["artefacts"]
    ]
    found = []
    for place, table in prepared.sources.items():
        figures = design.covariance_figures(
            table, [lab for each in joined if place in each.sources for lab in each.labs]
        )
        if len(figures["labs"]) > 1 and set(figures["labs"]) & set(prepared.labs):
            found.append(figures)
    return found


def _counted(solution: Solution) -> list[str]:
    return [lab for lab, counts in zip(solution.prepared.labs, solution.contributors, strict=True) if counts]


def _solve(table: tables.Loop, solved: list[Solution]) -> None:
    if len(solved) == 1:
        _warn(solved, "No other artefact of its loop has results for this point, so it is solved alone.")
    if len(solved) < 2:
        return
    for places in components([set(_counted(each)) for each in solved]):
        group = [solved[i] for i in places]
        if others := [each for i, each in enumerate(solved) if i not in places]:
            _warn(group, _why_apart(group, others))
        if len(group) > 1:
            try:
                _join(group, table)
            except Impossible as error:
                remedy = "Make the loop's correlation, and those of the laboratories, fit each other."
                _warn(group, f"It is solved alone, and not with its loop. {error} {remedy}")
            except NotEstimable as error:
                _warn(group, f"It is solved alone, and not with its loop. {error}")


def _why_apart(group: list[Solution], others: list[Solution]) -> str:
    here, there = ({lab for each in side for lab in each.prepared.labs} for side in (group, others))
    start = (
        f"It is solved apart from {listed(artefacts_of(others))}, as no laboratory counts in the reference "
        "values of both."
    )
    if both := sorted(here & there):
        return f"{start} To connect them, keep in the results of {listed(both)}, who measured both."
    return f"{start} To connect them, add the results of a laboratory that measured both."


def _warn(group: list[Solution], message: str) -> None:
    for solution in group:
        solution.notices.append(solution.prepared.point.notice("loop-alone", message))


def _join(group: list[Solution], table: tables.Loop) -> None:
    artefacts, settings = artefacts_of(group), group[0].prepared.settings
    included = np.concatenate([each.contributors for each in group])
    fit = consensus(joint_model(group), included, settings["estimator"])
    linking = sorted(
        lab for lab, count in Counter(lab for each in group for lab in _counted(each)).items() if count > 1
    )
    check = Consistency(fit.chi2, fit.dof, settings["alpha"])
    message = (
        f"{listed(artefacts)} are solved together, joined by {listed(linking)}. Their {chi2_clause(check)}."
    )
    methods = {each.method for each in group}
    if have_one_scale(group):
        results = {method: _results(group, fit, method) for method in methods}
    else:
        results = {method: [] for method in methods}
        message += " Their units differ, so no laboratory gets one degree of equivalence over them all."
    for number, solution in enumerate(group):
        solution.estimate = estimate_of(fit, solution.method, number)
        solution.loop = Loop(
            artefacts=artefacts,
            linking_labs=linking,
            correlation=table.correlation,
            correlations=[OwnCorrelation(lab=lab, correlation=r) for lab, r in table.correlations.items()],
            chi2=fit.chi2,
            dof=check.dof,
            chi2_critical=check.critical,
            consistent=check.passed,
            results=results[solution.method],
            message=message,
        )
        if not check.passed:
            solution.notices.append(solution.prepared.point.notice("loops-inconsistent", message))


def _results(group: list[Solution], fit: Consensus, method: Method) -> list[LoopResult]:
    model, artefacts = fit.model, artefacts_of(group)
    numbers, means = lab_means(model)
    found = scored(fit, method, means, numbers)
    d, u_d, U_d, dof, en = map(finite, (found.d, found.u_d, found.U_d, found.dof, found.en))
    shares = (means @ model.design[:, : model.artefacts]).tolist()
    place = {model.labs[number]: i for i, number in enumerate(numbers)}
    measured: dict[str, list[int]] = {}
    for number, solution in enumerate(group):
        for each in solution.prepared.point.results:
            if each.u:
                measured.setdefault(each.row.lab, []).append(number)
    results = []
    for lab, own in measured.items():
        i, score = place[lab], en[place[lab]]
        results.append(
            LoopResult(
                lab=lab,
                artefacts=[artefacts[number] for number in own],
                weights=[shares[i][number] for number in own],
                d=d[i],
                u_d=u_d[i],
                U_d=U_d[i],
                dof_d=dof[i],
                En=score,
                satisfactory=None if score is None else abs(score) <= 1,
            )
        )
    return results
