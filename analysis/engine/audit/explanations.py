"""The changes by which a report most often departs from its own tables."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from itertools import combinations

from analysis.engine.figures import Point
from analysis.engine.measured import Measured, Reported
from analysis.engine.wording import listed
from analysis.recipes import KEY, KEYS, Recipe
from analysis.recipes.keys import CONSENSUS, Key, Value
from analysis.recipes.tables import Exclude, Override

MOST_FOR_PAIRS = 25  # results; with more, some pair would fit by chance
USUAL_NUMBERS: dict[str, list[Value]] = {"alpha": [0.01, 0.05, 0.1], "added_uncertainty": [0]}


@dataclass(frozen=True)
class Trial:
    words: str  # completes "It follows if ..."
    point: Measured
    recipe: Recipe


def single_changes(point: Measured, recipe: Recipe, figures: Point) -> Iterator[Trial]:
    for k in (1, 2):
        labs = _not_at(point, k)
        if len(labs) > 1:
            yield Trial(f"every uncertainty is read at k = {k}", _read_at(point, labs, k), recipe)
        for lab in labs:
            yield Trial(f"{lab}'s uncertainty is read at k = {k}", _read_at(point, [lab], k), recipe)
    for key in KEYS:
        for value in _values_to_try(key):
            if value != dict(figures["settings"])[key.name]:
                changes = {key.name: value}
                if _goes_without_exclusion(key, value):
                    changes["exclusion"] = "none"
                words = [
                    f'{name} = "{v}"' if isinstance(v, str) else f"{name} = {v}"
                    for name, v in changes.items()
                ]
                yield Trial(f"the recipe has {listed(words)}", point, _with(point, recipe, changes))
    for result in figures["results"]:
        lab = result["lab"]
        if result["in_reference"]:
            yield Trial(f"{lab} is left out of the reference value", point, _without(point, recipe, [lab]))
        elif result["left_out"] == "rule":
            others = [other for other in figures["excluded_by_rule"] if other != lab]
            fixed = _with(point, _without(point, recipe, others), {"exclusion": "none"})
            yield Trial(f"{lab} is kept in the reference value", point, fixed)
        elif result["left_out"] in ("decision", "not-included") and result["u"]:
            rows = [
                replace(r, row=replace(r.row, include=True)) if r.row.lab == lab else r for r in point.results
            ]
            kept = replace(recipe, exclude=tuple(table for table in recipe.exclude if table.lab != lab))
            yield Trial(f"{lab} is kept in the reference value", replace(point, results=rows), kept)


def two_coverage_factors(point: Measured, recipe: Recipe) -> Iterator[Trial]:
    """A slip that is made once is often made twice."""
    for k in (1, 2) if len(point.results) <= MOST_FOR_PAIRS and not recipe.is_slow else ():
        for pair in combinations(_not_at(point, k), 2):
            yield Trial(
                f"the uncertainties of {listed(pair)} are read at k = {k}", _read_at(point, pair, k), recipe
            )


def _values_to_try(key: Key) -> list[Value]:
    if key.name == "estimator":
        return list(CONSENSUS)  # an assigned value cannot be guessed
    return [*(choice.value for choice in key.choices), *USUAL_NUMBERS.get(key.name, [])]


def _goes_without_exclusion(key: Key, value: Value) -> bool:
    if key.name == "estimator":
        return KEY["exclusion"].default_for(str(value)) == "none"
    return value == "minimal"


def _not_at(point: Measured, k: int) -> list[str]:
    return [each.row.lab for each in point.results if each.u and float(each.row.k) != k]


def _read_at(point: Measured, labs: Collection[str], k: int) -> Measured:
    def reread(each: Reported) -> Reported:
        return replace(each, u=float(each.row.uncertainty) / k) if each.u and each.row.lab in labs else each

    return replace(point, results=list(map(reread, point.results)), repeats=list(map(reread, point.repeats)))


def _with(point: Measured, recipe: Recipe, values: dict[str, Value]) -> Recipe:
    override = Override(artefact=point.artefact, points=(point.point,), values=values)
    return replace(recipe, override=(*recipe.override, override))


def _without(point: Measured, recipe: Recipe, labs: list[str]) -> Recipe:
    tables = [Exclude(artefact=point.artefact, points=(point.point,), lab=lab, reason="") for lab in labs]
    return replace(recipe, exclude=(*recipe.exclude, *tables))
