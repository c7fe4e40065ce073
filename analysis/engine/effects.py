"""What corrections change in one comparison, found by computing it with and without each."""

from collections.abc import Callable
from dataclasses import dataclass

from analysis.engine.agreement import unequal_figures
from analysis.engine.changes import differences
from analysis.engine.corrections import Correction, without
from analysis.engine.figures import EvaluationFigures
from analysis.recipes import Recipe
from common.problems import InputError


@dataclass(frozen=True)
class Effect:
    correction: Correction
    moves_verdicts: bool


def effects_of(
    corrections: list[Correction], recipe: Recipe, evaluate: Callable[[Recipe], EvaluationFigures]
) -> list[Effect]:
    """Those that change a figure. Raises InputError if there were no figures before them.

    They are switched on one after another, so that a change that needs two of them is not missed.
    """
    relevant = [each for each in corrections if each.could_affect(recipe)]
    if not relevant:
        return []
    before = evaluate(without(recipe, relevant))
    effects: list[Effect] = []
    for done, correction in enumerate(relevant, 1):
        try:
            after = evaluate(without(recipe, relevant[done:]))
        except InputError:
            return [*effects, Effect(correction, moves_verdicts=True)]
        if any(unequal_figures(before, after)):
            effects.append(Effect(correction, any(each["verdict"] for each in differences(before, after))))
        before = after
    return effects
