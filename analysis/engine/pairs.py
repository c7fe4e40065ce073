"""Bilateral degrees of equivalence. They grow as n², so they are made on demand."""

from collections.abc import Iterable, Sequence

import numpy as np

from analysis.engine.evaluation import chosen, gathered, solve_all, solve_one
from analysis.engine.figures import Bilateral
from analysis.engine.results import finite
from analysis.engine.solution import Solution
from analysis.recipes import Recipe, estimator_of
from analysis.stats.equivalence import pairwise
from analysis.stats.sample import snapped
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


def _table(solution: Solution) -> Bilateral:
    prepared, method, point = solution.prepared, solution.method, solution.prepared.point
    # From the prepared sample, which keeps its covariances even where the estimator could not use them.
    added = solution.added**2 if prepared.settings["added_uncertainty"] == "minimal" else 0.0
    widens = estimator_of(prepared.settings).tau == "widens-results"
    if widens and solution.estimate and solution.estimate.tau:
        added += solution.estimate.tau**2
    labs = [each.row.lab for each in point.results]
    positions = np.array([labs.index(lab) for lab in prepared.labs], int)
    covariance = np.full((len(labs), len(labs)), np.nan)
    reported = method.en_uncertainty == "reported"
    covariance[np.ix_(positions, positions)] = prepared.sample.widened(added).matrix(reported=reported)
    d, U_d = pairwise(np.array(prepared.values()), covariance)
    np.fill_diagonal(d, np.nan)
    en = [finite(row) for row in snapped(d / U_d, 1)]
    return Bilateral(
        artefact=point.artefact,
        point=point.point,
        unit=point.unit,
        labs=labs,
        d=[finite(row) for row in d],
        U_d=[finite(row) for row in U_d],
        En=en,
        satisfactory=[[None if score is None else abs(score) <= 1 for score in row] for row in en],
    )
