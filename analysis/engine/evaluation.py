"""A whole comparison, from rows to figures."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from analysis.engine.corrections import in_force
from analysis.engine.figures import FORMAT, EvaluationFigures, LabSummary, Point
from analysis.engine.joining import join_loops
from analysis.engine.measured import Measured, gather
from analysis.engine.notices import point_notices
from analysis.engine.points import point_figures
from analysis.engine.preparation import prepare
from analysis.engine.solution import Solution, solve
from analysis.recipes import Recipe, check_names
from common.problems import InputError, Problem
from common.rows import ProtocolPoint, Row

Item = TypeVar("Item")
Made = TypeVar("Made")


def evaluate(
    rows: Iterable[Row], recipe: Recipe, *, points: Sequence[ProtocolPoint] = (), labs: Sequence[str] = ()
) -> EvaluationFigures:
    """`points` and `labs` add those with no result yet. Raises InputError if the recipe does not fit."""
    measured, recipe = gathered(rows, recipe, points, labs)
    solutions = solve_all(measured, recipe)
    _refuse_if_it_fits_nowhere(solutions)
    figures = _each(solutions, lambda solution: point_figures(solution, recipe))
    return EvaluationFigures(
        format=FORMAT,
        corrections=in_force(recipe),
        warnings=[each for pair in zip(solutions, figures, strict=True) for each in point_notices(*pair)],
        labs=_summaries([*_in_order(figures), *labs], figures),
        points=figures,
    )


def _refuse_if_it_fits_nowhere(solutions: list[Solution]) -> None:
    """A recipe that one point contradicts stops that point. One that they all contradict is wrong."""
    obstacles = [each.prepared.obstacle for each in solutions if each.prepared.point.results]
    problems = [each.problem for each in obstacles if each and each.contradicts]
    if problems and len(problems) == len(obstacles):
        raise InputError(problems)


def gathered(
    rows: Iterable[Row], recipe: Recipe, points: Sequence[ProtocolPoint], labs: Sequence[str]
) -> tuple[list[Measured], Recipe]:
    """The points, and the recipe with its names checked against them."""
    rows = list(rows)
    measured = gather(rows, points)
    known = dict.fromkeys([*(row.lab for row in rows), *labs])
    return measured, check_names(recipe, points=[(p.artefact, p.point) for p in measured], labs=known)


def solve_all(measured: list[Measured], recipe: Recipe) -> list[Solution]:
    solutions = _each(measured, lambda point: solve(prepare(point, recipe)))
    join_loops(solutions, recipe)
    return solutions


def solve_one(point: Measured, measured: list[Measured], recipe: Recipe) -> Solution:
    """One point, with only those others that its loop needs."""
    loops = [loop for loop in recipe.loop if loop.covers(point.artefact, point.point)]
    partners = [
        other
        for other in measured
        if other.point == point.point
        and other.artefact != point.artefact
        and any(other.artefact in loop.artefacts for loop in loops)
    ]
    return solve_all([point, *partners], recipe)[0]


def chosen(measured: list[Measured], artefact: str | None, point: str | None) -> list[Measured]:
    """The points with these labels; None stands for any."""
    found = [p for p in measured if artefact in (None, p.artefact) and point in (None, p.point)]
    if not found and (artefact, point) != (None, None):
        label = ", ".join(filter(None, (artefact, point)))
        raise InputError([Problem("", f"There is no point “{label}”.", "Check its artefact and its label.")])
    return found


def _each(items: Iterable[Item], make: Callable[[Item], Made]) -> list[Made]:
    """Goes on after a problem, so that all are reported at once."""
    made, problems = [], []
    for item in items:
        try:
            made.append(make(item))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    return made


def _in_order(points: list[Point]) -> list[str]:
    """The laboratories as the points list them. One that misses the first point keeps its neighbours."""
    order: list[str] = []
    seen: set[str] = set()
    for point in points:
        new: list[str] = []
        for lab in (result["lab"] for result in point["results"]):
            if lab not in seen:
                new.append(lab)
            elif new:
                place = order.index(lab)
                order[place:place], new = new, []
            seen.add(lab)
        order += new
    return order


def _summaries(labs: list[str], points: list[Point]) -> list[LabSummary]:
    scores: dict[str, list[float | None]] = {lab: [] for lab in dict.fromkeys(labs)}
    for point in points:
        for result in point["results"]:
            scores[result["lab"]].append(result["En"])
    summaries = []
    for lab, own in scores.items():
        scored = [en for en in own if en is not None]
        failed, largest = sum(abs(en) > 1 for en in scored), max(scored, key=abs, default=None)
        summaries.append(
            LabSummary(
                lab=lab, results=len(own), scored=len(scored), unsatisfactory=failed, largest_En=largest
            )
        )
    return summaries
