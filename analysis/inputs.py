"""Everything that an evaluation reads from the database, taken at one moment."""

from dataclasses import dataclass

from analysis import engine
from analysis.engine.figures import EvaluationFigures, Notice
from analysis.models import recipe_of
from analysis.recipes import Recipe
from comparisons.models import Comparison
from participants.submissions.current import CurrentResults, current_results


@dataclass(frozen=True)
class Inputs:
    results: CurrentResults
    recipe: Recipe

    def evaluate(self) -> EvaluationFigures:
        """Raises InputError if the recipe does not fit the results."""
        results = self.results
        figures = engine.evaluate(results.rows, self.recipe, points=results.points, labs=results.labs)
        figures["warnings"] += [
            Notice(
                code="submission-not-used",
                message=f"{left.artefact}: what {left.lab} submitted is not used, because {left.reason}.",
                artefact=left.artefact,
                point="",
                lab=left.lab,
            )
            for left in results.unused
        ]
        return figures


def read_inputs(comparison: Comparison) -> Inputs:
    """Call it with the comparison locked if the inputs must all belong to one moment."""
    return Inputs(current_results(comparison), recipe_of(comparison))
