"""Questions that the pilot asks of the current results. They are answered on demand and never stored."""

from dataclasses import replace

from analysis import engine
from analysis.engine.figures import Bilateral, Difference, MethodComparison
from analysis.inputs import Inputs, read_inputs
from analysis.recipes import Recipe
from common.problems import InputError
from comparisons.access import Access, Right
from comparisons.models import Point


def _inputs(access: Access) -> Inputs:
    access.require(Right.SEE_ALL_RESULTS)
    return read_inputs(access.comparison)


def pairs_at(*, access: Access, point: Point) -> Bilateral:
    inputs = _inputs(access)
    results = inputs.results
    return engine.bilateral(
        results.rows,
        inputs.recipe,
        artefact=point.artefact.name,
        point=point.label,
        points=results.points,
        labs=results.labs,
    )


def methods_at(*, access: Access, points: list[Point]) -> list[MethodComparison]:
    inputs = _inputs(access)
    results = inputs.results
    return [
        engine.compare_methods(
            results.rows,
            inputs.recipe,
            artefact=point.artefact.name,
            point=point.label,
            points=results.points,
            labs=results.labs,
        )[0]
        for point in points
    ]


def try_recipe(*, access: Access, recipe: Recipe) -> list[Difference] | None:
    """What would change if it were saved; None if it works and the saved recipe does not."""
    inputs = _inputs(access)
    after = replace(inputs, recipe=recipe).evaluate()
    try:
        return engine.differences(inputs.evaluate(), after)
    except InputError:
        return None
