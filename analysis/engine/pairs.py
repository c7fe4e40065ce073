"""Bilateral degrees of equivalence. They grow as n², so they are made on demand."""

from collections.abc import Iterable, Sequence
from typing import TypedDict

import numpy as np

from analysis.engine.evaluation import chosen, gathered, solve_all, solve_one
from analysis.engine.figures import Bilateral, LoopPairs
from analysis.engine.moving import at_one_date, values_of
from analysis.engine.results import finite
from analysis.engine.solution import Solution
from analysis.recipes import Recipe, estimator_of
from analysis.stats.consensus import lab_means, pairs
from analysis.stats.coverage import coverage_factor, welch_satterthwaite
from analysis.stats.equivalence import pairwise
from analysis.stats.model import model_of
from analysis.stats.sample import Array, snapped
from common.rows import ProtocolPoint, Row


def bilateral(
    rows: Iterable[Row],
    recipe: Recipe,
    *,
    artefact: str = "",
    point: str,
    points: Sequence[ProtocolPoint] = (),
    labs: Sequence[str] = (),
) -> Bilateral:
    measured, recipe = gathered(rows, recipe, points, labs)
    return _table(solve_one(chosen(measured, artefact, point)[0], measured, recipe))


def all_bilateral(
    rows: Iterable[Row], recipe: Recipe, *, points: Sequence[ProtocolPoint] = (), labs: Sequence[str] = ()
) -> list[Bilateral]:
    """One table for each point of `evaluate`, in the same order."""
    return [_table(solution) for solution in solve_all(*gathered(rows, recipe, points, labs))]


def loop_table(table: Bilateral) -> Bilateral | None:
    """The pairs across a loop as a table of their own. Only the loop's first artefact gives it."""
    loop = table.get("loop")
    if not loop or loop["artefacts"][0] != table["artefact"]:
        return None
    return Bilateral(
        artefact=" + ".join(loop["artefacts"]),
        point=table["point"],
        unit=table["unit"],
        labs=loop["labs"],
        d=loop["d"],
        U_d=loop["U_d"],
        En=loop["En"],
        satisfactory=loop["satisfactory"],
        relative=table["relative"],
    )


def _table(solution: Solution) -> Bilateral:
    prepared, point = solution.prepared, solution.prepared.point
    labs = [each.row.lab for each in point.results]
    d, U_d = np.full((2, len(labs), len(labs)), np.nan)
    if not prepared.obstacle:
        values = values_of(solution, at_one_date(solution))
        d = values[:, None] - values
        if prepared.labs:
            positions = [labs.index(lab) for lab in prepared.labs]
            U_d[np.ix_(positions, positions)] = _expanded_uncertainties(solution)
    return Bilateral(
        artefact=point.artefact,
        point=point.point,
        unit=point.unit,
        labs=labs,
        **_square(d, U_d),
        relative=prepared.settings["relative"],
        loop=_across_loop(solution),
    )


def _expanded_uncertainties(solution: Solution) -> Array:
    prepared, method, estimate = solution.prepared, solution.method, solution.estimate
    reported = method.en_uncertainty == "reported"
    if estimate and estimate.fit and estimate.artefact in estimate.fit.model.sloped:
        model, forms = estimate.fit.model, estimate.fit.at_one_date(estimate.artefact)
        return pairs(model, forms, model.reported if reported else model.covariance, method.coverage).U_d
    # From the prepared sample, which keeps its covariances even where the estimator could not use them.
    added = solution.minimal_variance
    if estimator_of(prepared.settings).tau == "widens-results" and estimate and estimate.tau:
        added += estimate.tau**2
    sample = prepared.sample.widened(added)
    if method.coverage == "k2":
        return pairwise(sample.x, sample.matrix(reported=reported))[1]
    if sample.covariance is None:
        variance, spread = np.diag(sample.matrix(reported=reported)), sample.u**4 / sample.dof
        both = variance[:, None] + variance
        return (
            coverage_factor(method.coverage, welch_satterthwaite(both, spread[:, None] + spread)) * both**0.5
        )
    model = model_of(sample)
    forms = np.eye(len(sample.x), len(model.x))
    return pairs(model, forms, model.reported if reported else model.covariance, method.coverage).U_d


def _across_loop(solution: Solution) -> LoopPairs | None:
    estimate, loop, method = solution.estimate, solution.loop, solution.method
    if not loop or not loop["results"] or not estimate or not estimate.fit:
        return None
    fit, model, labs = estimate.fit, estimate.fit.model, [each["lab"] for each in loop["results"]]
    numbers, means = lab_means(model)
    means = means[np.searchsorted(numbers, [model.labs.index(lab) for lab in labs])]
    covariance = model.reported if method.en_uncertainty == "reported" else model.covariance
    found = pairs(model, means - (means @ model.design) @ fit.forms, covariance, method.coverage)
    return LoopPairs(artefacts=loop["artefacts"], labs=labs, **_square(found.d, found.U_d))


class _Square(TypedDict):
    d: list[list[float | None]]
    U_d: list[list[float | None]]
    En: list[list[float | None]]
    satisfactory: list[list[bool | None]]


def _square(d: Array, U_d: Array) -> _Square:
    np.fill_diagonal(d, np.nan)
    np.fill_diagonal(U_d, np.nan)
    en = [finite(row) for row in snapped(d / U_d, 1)]
    return _Square(
        d=[finite(row) for row in d],
        U_d=[finite(row) for row in U_d],
        En=en,
        satisfactory=[[None if score is None else abs(score) <= 1 for score in row] for row in en],
    )
