"""Degrees of equivalence with a parent comparison's reference value."""

import math
from typing import Literal

import numpy as np

from analysis.engine.figures import Link, Linked, LinkLab
from analysis.engine.rounding import EXACT
from analysis.engine.solution import Solution
from analysis.engine.wording import chi2_clause, listed
from analysis.recipes import tables
from analysis.stats.consistency import Consistency
from analysis.stats.link import Parent, link
from analysis.stats.sample import NotEstimable, snapped


def link_figures(solution: Solution, table: tables.Link) -> Link | None:
    prepared, sample, point = solution.prepared, solution.sample, solution.prepared.point
    present = [each for each in table.labs if each.lab in prepared.labs]
    if not present:
        if point.results:
            message = (
                f"It is not linked to {table.parent}: no link laboratory has a result with an uncertainty."
            )
            solution.notices.append(point.notice("link-not-made", message))
        return None
    indices = [prepared.labs.index(each.lab) for each in present]
    p = np.array([each.u for each in present])
    weights = [min(1, (table.u_reference / k.u) ** 2) if k.weight is None else k.weight for k in present]
    parent = Parent(
        d=np.array([each.d for each in present]),
        u=p,
        weights=np.array(weights),
        cross=np.array([each.correlation for each in present]) * p * sample.u[indices],
        u_reference=table.u_reference,
    )
    try:
        found = link(
            sample.x, sample.matrix(reported=solution.method.en_uncertainty == "reported"), indices, parent
        )
    except NotEstimable as error:
        raise point.refusal(str(error), "Make the correlations smaller.") from None
    message = f"Linked to {table.parent} through {listed([each.lab for each in present])}."
    check = (
        Consistency(found.chi2, len(present) - 1, prepared.settings["alpha"]) if len(present) > 1 else None
    )
    if check:
        message += f" They {'agree' if check.passed else 'disagree'} on the link: {chi2_clause(check)}."
        if not check.passed:
            solution.notices.append(point.notice("link-inconsistent", message))
    U_d = dict(zip(prepared.labs, 2 * found.u_d, strict=True))
    results = [_linked(each.lab, "link", each.d, each.U_d or U_d[each.lab]) for each in present]
    for each, x in zip(point.results, prepared.values(), strict=True):
        if each.row.lab not in (k.lab for k in present):
            results.append(_linked(each.row.lab, "this", x + found.delta, U_d.get(each.row.lab, math.nan)))
    results += [_linked(each.lab, "parent", each.d, each.U_d) for each in table.others]
    delta = EXACT.minus(point.absolute(-found.delta))
    reference = solution.estimate.value if solution.estimate else None
    return Link(
        parent=table.parent,
        u_parent_reference=table.u_reference,
        U_parent_reference=2 * table.u_reference,
        delta=float(delta),
        delta_text=f"{delta:f}",
        u_delta=found.u_delta,
        U_delta=2 * found.u_delta,
        shift=None if reference is None else found.delta + reference,
        chi2=check.chi2 if check else None,
        chi2_critical=check.critical if check else None,
        consistent=check.passed if check else None,
        labs=[
            LinkLab(
                lab=each.lab,
                d_parent=each.d,
                u_parent=each.u,
                weight_parent=float(weights[k]),
                correlation=each.correlation,
                weight=float(found.weights[k]),
                shift=None if reference is None else float(found.deltas[k]) + reference,
                u_shift=float(found.u_deltas[k]),
            )
            for k, each in enumerate(present)
        ],
        results=results,
        message=message,
    )


def _linked(lab: str, source: Literal["link", "this", "parent"], d: float, U_d: float) -> Linked:
    if math.isnan(U_d):
        return Linked(lab=lab, source=source, d=d, u_d=None, U_d=None, En=None, satisfactory=None)
    en, U_d = float(snapped(np.array(d / U_d), 1)), float(U_d)
    return Linked(lab=lab, source=source, d=d, u_d=U_d / 2, U_d=U_d, En=en, satisfactory=abs(en) <= 1)
