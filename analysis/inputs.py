"""Everything that an evaluation reads from the database, taken at one moment."""

import math
from dataclasses import dataclass

import numpy as np
import orjson

from analysis import engine
from analysis.engine.figures import EvaluationFigures, Notice
from analysis.engine.typed import with_typed
from analysis.models import recipe_of
from analysis.recipes import Recipe
from comparisons.models import Comparison
from participants.submissions.current import CurrentResults, current_results

_CONTAINERS = (dict, list, tuple, np.ndarray)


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
                message=f"{', '.join(filter(None, (left.artefact, left.point)))}: what {left.lab} submitted "
                f"is not used, because {left.reason}.",
                artefact=left.artefact,
                point=left.point,
                lab=left.lab,
            )
            for left in results.unused
        ]
        return figures

    def as_json(self) -> str:
        """What the pages and the API show. Raises ArithmeticError rather than store a figure that is none."""
        figures = self.evaluate()
        # orjson would write NaN and infinity as null, which reads as a figure that does not apply.
        if not _is_finite(figures):
            raise ArithmeticError("a figure came out as NaN or infinite")
        figures["points"] = with_typed(figures["points"], self.results.rows)
        # For 100 laboratories × 200 points, json would take as long as the evaluation itself.
        return orjson.dumps(figures, option=orjson.OPT_SERIALIZE_NUMPY).decode()


def _is_finite(figures: object) -> bool:
    waiting = [figures]
    while waiting:
        container = waiting.pop()
        for item in container.values() if isinstance(container, dict) else container:  # type: ignore[attr-defined]
            if isinstance(item, float):
                if not math.isfinite(item):
                    return False
            elif isinstance(item, _CONTAINERS):
                waiting.append(item)
    return True


def read_inputs(comparison: Comparison) -> Inputs:
    """Call it with the comparison locked if the inputs must all belong to one moment."""
    return Inputs(current_results(comparison), recipe_of(comparison))
