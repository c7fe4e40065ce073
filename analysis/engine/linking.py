"""Degrees of equivalence with a parent comparison's reference value."""

import math
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

import numpy as np

from analysis.engine.corrections import LINK_OVER_LOOP
from analysis.engine.figures import Link, Linked, LinkLab
from analysis.engine.joining import artefacts_of, have_one_scale, joint_model
from analysis.engine.rounding import EXACT
from analysis.engine.solution import Solution
from analysis.engine.wording import chi2_clause, listed
from analysis.recipes import tables
from analysis.stats.consistency import Consistency
from analysis.stats.linear import is_covariance
from analysis.stats.link import LinkedModel, link_model
from analysis.stats.loops import components
from analysis.stats.measurements import ParentResults
from analysis.stats.model import NONE
from analysis.stats.sample import NotEstimable, snapped


@dataclass(frozen=True)
class _Solved:
    """One link, for all the artefacts that it covers."""

    present: list[tables.LinkLab]
    weights: list[float]  # theirs in the parent
    sloped: tuple[int, ...]  # the artefacts whose slope the link fits
    found: LinkedModel
    possible: bool  # whether any results could have all the correlations at once
    results: dict[str, Linked]  # of every laboratory with an uncertainty


def link_figures(solution: Solution, table: tables.Link) -> Link | None:
    prepared, point = solution.prepared, solution.prepared.point
    if not point.results:
        return None
    group = _linked_together(solution, table)
    artefacts = artefacts_of(group)
    # Points of one loop that are linked together share the work, unless their recipes differ.
    cache = solution.circuit.links if solution.circuit else {}
    key = (*artefacts, solution.method.en_uncertainty, solution.method.coverage)
    try:
        if prepared.obstacle:
            raise NotEstimable("the point cannot be evaluated.")
        if key not in cache:
            cache[key] = _solve(group, table, solution)
    except NotEstimable as error:
        why = str(error)
        message = f"It is not linked to {table.parent}: {why[0].lower()}{why[1:]}"
        solution.notices.append(point.notice("link-not-made", message))
        return None
    solved, number = cache[key], artefacts.index(point.artefact)
    _warn(solution, table, solved)
    return _figures(solution, group, number, table, solved)


def _joining_labs(solution: Solution, table: tables.Link) -> set[str]:
    """A result that is left out carries no other laboratory's link, unless the recipe names it for that."""
    return set(solution.prepared.labs) - (solution.left_out - {each.lab for each in table.labs})


def _linked_together(solution: Solution, table: tables.Link) -> list[Solution]:
    """The points of its loop that this link covers, and that laboratories connect to it."""
    if not solution.circuit or solution.prepared.obstacle or not LINK_OVER_LOOP.applies(solution.prepared):
        return [solution]
    covered = [
        each
        for each in solution.circuit.solutions
        if table.covers(each.prepared.point.artefact, each.prepared.point.point)
        and not each.prepared.obstacle
        and have_one_scale([solution, each])
    ]
    for places in components([_joining_labs(each, table) for each in covered]):
        if any(covered[i] is solution for i in places):
            return [covered[i] for i in places]
    return [solution]


def _solve(group: list[Solution], table: tables.Link, solution: Solution) -> _Solved:
    present = [each for each in table.labs if any(each.lab in one.prepared.labs for one in group)]
    if not present:
        reason = "no link laboratory has a result with an uncertainty."
        if solution.circuit:
            reason += (
                " Nor does a laboratory join it to an artefact of this link that has one. Add such a result."
            )
        raise NotEstimable(reason)
    weights = [min(1, (table.u_reference / k.u) ** 2) if k.weight is None else k.weight for k in present]
    parent = ParentResults(
        labs=[each.lab for each in present],
        d=np.array([each.d for each in present]),
        u=np.array([each.u for each in present]),
        correlation=np.array([each.correlation for each in present]),
    )
    model = joint_model(group, parent)
    measured = slice(np.count_nonzero(model.lab != NONE))
    possible = is_covariance(model.reported[measured, measured])
    joining = [(each.prepared.labs, _joining_labs(each, table)) for each in group]
    found = link_model(
        model,
        np.array(weights),
        table.u_reference,
        joining=np.array([lab in joins for labs, joins in joining for lab in labs], bool),
        reported=solution.method.en_uncertainty == "reported",
        coverage=solution.method.coverage,
    )
    linked = found.linked
    columns = zip(
        found.labs, *(each.tolist() for each in (linked.d, linked.u_d, linked.U_d, linked.dof)), strict=True
    )
    results = {model.labs[lab]: _linked(model.labs[lab], "this", *figures) for lab, *figures in columns}
    for each, u_d in zip(present, found.u_parent_d.tolist(), strict=True):
        U_d = each.U_d or 2 * u_d
        results[each.lab] = _linked(each.lab, "link", each.d, U_d / 2, U_d)
    return _Solved(present, weights, model.sloped, found, possible, results)


def _warn(solution: Solution, table: tables.Link, solved: _Solved) -> None:
    notice = solution.prepared.point.notice
    for each in solved.present:
        if each.lab in solution.left_out and each.lab in solution.prepared.labs:
            message = (
                f"{each.lab}'s result is left out of the reference value, but still carries the link to "
                f"{table.parent}. If the result is at fault, so is every linked degree of equivalence: "
                f"then take {each.lab} out of the link's labs for this point."
            )
            solution.notices.append(notice("link-lab-left-out", message, each.lab))
    if not solved.possible:
        message = (
            f"No set of results can have the link laboratories' correlations with {table.parent} as well "
            "as those within this comparison, so the link's uncertainties may be wrong. Check that they fit "
            "each other."
        )
        solution.notices.append(notice("link-correlations-impossible", message))


def _figures(
    solution: Solution, group: list[Solution], number: int, table: tables.Link, solved: _Solved
) -> Link:
    prepared, point, found = solution.prepared, solution.prepared.point, solved.found
    message = f"Linked to {table.parent} through {listed([each.lab for each in solved.present])}."
    if len(group) > 1:
        message = f"{listed(artefacts_of(group))} are l{message[1:]}"
    check = Consistency(found.chi2, found.dof, prepared.settings["alpha"]) if found.dof else None
    if check:
        who = "They" if found.dof == len(solved.present) - 1 else "The measurements that make it"
        message += f" {who} {'agree' if check.passed else 'disagree'} on the link: {chi2_clause(check)}."
        if not check.passed:
            solution.notices.append(point.notice("link-inconsistent", message))
    sloped = solved.sloped
    slope = float(found.slopes[sloped.index(number)]) if number in sloped else None
    here, u_delta = float(found.delta[number]), float(found.u_delta[number])
    parent_reference = point.absolute(-here)
    delta = Decimal(here) - point.origin.ln() if point.is_logarithmic else EXACT.minus(parent_reference)
    references = [each.estimate.value for each in group if each.estimate]
    shifts = found.own_deltas + found.shares @ references if len(references) == len(group) else None
    return Link(
        parent=table.parent,
        artefacts=artefacts_of(group),
        u_parent_reference=table.u_reference,
        U_parent_reference=2 * table.u_reference,
        delta=float(delta),
        delta_text=f"{delta:f}",
        parent_reference_text=f"{parent_reference:f}",
        slope_per_day=slope,
        u_delta=u_delta,
        U_delta=2 * u_delta,
        shift=here + solution.estimate.value if solution.estimate else None,
        chi2=check.chi2 if check else None,
        dof=found.dof,
        chi2_critical=check.critical if check else None,
        consistent=check.passed if check else None,
        labs=[
            LinkLab(
                lab=each.lab,
                d_parent=each.d,
                u_parent=each.u,
                weight_parent=float(solved.weights[k]),
                correlation=each.correlation,
                weight=float(found.weights[number, k]),
                shift=None if shifts is None else float(shifts[k]),
                u_shift=float(found.u_own_deltas[k]),
            )
            for k, each in enumerate(solved.present)
        ],
        results=[
            *_results(solution, group, solved, here, slope),
            *(_linked(each.lab, "parent", each.d, each.U_d / 2, each.U_d) for each in table.others),
        ],
        message=message,
    )


def _results(
    solution: Solution, group: list[Solution], solved: _Solved, delta: float, slope: float | None
) -> list[Linked]:
    """The link laboratories, this point's others, and then the rest of its loop."""
    prepared, point = solution.prepared, solution.prepared.point
    results = {each.lab: solved.results[each.lab] for each in solved.present}
    for i, each in enumerate(point.results):
        lab = each.row.lab
        if lab in solved.results:
            results.setdefault(lab, solved.results[lab])
            continue
        x = point.relative(each.corrected)
        if slope is not None and prepared.drifting:
            x -= slope * float(prepared.drifting.elapsed([each])[0])
        elif prepared.corrections:
            x += prepared.corrections[i]
        results[lab] = _linked(lab, "this", x + delta, math.nan, math.nan)
    for other in group:
        for each in other.prepared.point.results:
            if each.u:
                results.setdefault(each.row.lab, solved.results[each.row.lab])
    return list(results.values())


def _linked(
    lab: str,
    source: Literal["link", "this", "parent"],
    d: float,
    u_d: float,
    U_d: float,
    dof: float = math.inf,
) -> Linked:
    if math.isnan(U_d):
        return Linked(lab=lab, source=source, d=d, u_d=None, U_d=None, dof_d=None, En=None, satisfactory=None)
    en = d / U_d
    if math.isclose(abs(en), 1):
        en = float(snapped(np.array(en), 1))
    dof_d = dof if dof < math.inf else None
    return Linked(
        lab=lab, source=source, d=d, u_d=u_d, U_d=U_d, dof_d=dof_d, En=en, satisfactory=abs(en) <= 1
    )
