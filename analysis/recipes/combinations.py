"""Combinations of keys and tables that make no sense."""

from collections.abc import Iterator, Mapping
from typing import Any

from analysis.recipes.claims import claim_problems
from analysis.recipes.estimators import ESTIMATOR
from analysis.recipes.keys import KEY, Settings, estimator_of
from analysis.recipes.recipe import Recipe
from analysis.recipes.tables import Link
from common.problems import Problem

_ANY = "\0"  # a label that no table names


def point_name(artefact: str, point: str) -> str:
    return f"{artefact}, point {point}" if artefact else f"Point {point}"


def recipe_problems(recipe: Recipe, *, complete: bool) -> list[Problem]:
    """What can be seen without the results. Tables that overlap are checked by `point_problems`."""
    problems = list(_table_problems(recipe))
    if not complete:
        return problems
    general = list(settings_problems(recipe.settings_for(_ANY, _ANY)))
    problems += general
    for number, override in enumerate(recipe.override, 1):
        for point in override.points or (_ANY,):
            for found in settings_problems(recipe.settings_for(override.artefact or _ANY, point)):
                if found not in general:
                    problems.append(Problem(f"override {number}, {found.place}", found.cause, found.remedy))
    if recipe.lacks_assigned_value:
        remedy = "Give assigned_value and assigned_uncertainty, or reference_lab."
        problems.append(Problem("estimator", "The estimator “assigned” has no value to assign.", remedy))
    if recipe.lacks_drift:
        cause = "drift_from = “all” has no effect, as no drift is fitted."
        problems.append(Problem("drift_from", cause, 'Set stability = "linear-drift", or remove drift_from.'))
    return list(dict.fromkeys(problems))


def settings_problems(settings: Settings) -> Iterator[Problem]:
    estimator = settings["estimator"]
    values: Mapping[str, Any] = settings
    for name, value in values.items():
        if name not in ("seed", "replicates") and value != "" and not KEY[name].allows(value, estimator):
            cause = f"{name} = “{value}” does not go with the estimator “{estimator}”."
            yield Problem(name, cause, "Remove it, or choose another estimator.")
    if settings["added_uncertainty"] == "minimal" and settings["exclusion"] != "none":
        cause = "A “minimal” added_uncertainty makes the χ² check pass, so no exclusion rule can go with it."
        yield Problem("added_uncertainty", cause, 'Set exclusion = "none", or give a number.')
    if settings["reference_uncertainty"] == "bootstrap":
        for name, value in (("en", "uncorrelated"), ("en_uncertainty", "reported"), ("coverage", "student")):
            if values[name] == value:
                cause = f"The bootstrap simulates U(d), so {name} = “{value}” cannot apply."
                yield Problem(name, cause, "Remove one of the two.")
    if settings["drift_from"] == "all" and settings["stability"] == "linear-drift":
        for name, value in (("exclusion", "largest-subset"), ("reference_uncertainty", "bootstrap")):
            if values[name] == value:
                cause = (
                    f"{name} = “{value}” takes the results as independent, and a drift from all ties them."
                )
                yield Problem("drift_from", cause, f"Change {name}, or take the drift from the monitor.")
    if (
        settings["relative"]
        and settings["assigned_value"] is not None
        and float(settings["assigned_value"]) <= 0
    ):
        cause = "A relative evaluation needs an assigned value above 0."
        yield Problem("assigned_value", cause, "Correct the value, or remove relative.")
    if not estimator_of(settings).is_consensus and settings["assigned_value"] is not None:
        if settings["reference_lab"]:
            yield Problem("reference_lab", "There is an assigned_value too.", "Give only one of the two.")
        if settings["assigned_uncertainty"] is None:
            remedy = "Give its standard uncertainty, or 0 if that is negligible."
            yield Problem("assigned_uncertainty", "The assigned value has no assigned_uncertainty.", remedy)
    elif settings["reference_lab"] and settings["assigned_uncertainty"] is not None:
        yield Problem("assigned_uncertainty", "The reference laboratory's own is used.", "Remove this one.")


def point_problems(recipe: Recipe, artefact: str, point: str) -> Iterator[Problem]:
    """What only shows once all the tables that cover a point are put together."""
    settings, place = recipe.settings_for(artefact, point), point_name(artefact, point)
    for found in settings_problems(settings):
        yield Problem(f"{place}, {found.place}", found.cause, found.remedy)
    covering = {
        name: sum(table.covers(artefact, point) for table in getattr(recipe, name))
        for name in ("correlation", "loop", "link")
    }
    for name in ("loop", "link"):
        if covering[name] > 1:
            yield Problem(place, f"More than one {name} covers this point.", "Name the points of each.")
    unfit = {
        "correlation": {"exclusion": ["largest-subset"], "reference_uncertainty": ["bootstrap"]},
        "loop": {"reference_uncertainty": ["bootstrap", "knapp-hartung"]},
    }
    fit = [each for each in ESTIMATOR.values() if each.takes_correlations]
    values: Mapping[str, Any] = settings
    for table, keys in unfit.items():
        if covering[table] and estimator_of(settings) not in fit:
            needed = " or ".join(each.name for each in fit)
            cause = f"A {table} needs {needed}, not the estimator “{settings['estimator']}”."
            yield Problem(place, cause, f"Change the estimator, or remove the {table}.")
        for name, refused in keys.items():
            if covering[table] and values[name] in refused:
                cause = f"A {table} does not go with {name} = “{values[name]}”."
                yield Problem(place, cause, f"Change {name}, or remove the {table}.")


def loop_problems(recipe: Recipe, points: list[tuple[str, str]]) -> Iterator[Problem]:
    """The artefacts of a loop are one fit, so they must agree on what kind of fit it is."""
    for number, loop in enumerate(recipe.loop, 1):
        by_label: dict[str, list[Mapping[str, Any]]] = {}
        for artefact, point in points:
            if loop.covers(artefact, point):
                by_label.setdefault(point, []).append(recipe.settings_for(artefact, point))
        for point, settings in by_label.items():
            for name in ("estimator", "relative"):
                if len({each[name] for each in settings}) > 1:
                    cause = (
                        f"At point {point} its artefacts differ in “{name}”, but they are solved together."
                    )
                    yield Problem(f"loop {number}", cause, f"Give them all the same {name}.")


def _table_problems(recipe: Recipe) -> Iterator[Problem]:
    for number, correct in enumerate(recipe.correct, 1):
        if not correct.value and not correct.u:
            yield Problem(f"correct {number}", "It corrects nothing.", "Give a value, a u, or both.")
    for number, correlation in enumerate(recipe.correlation, 1):
        if (correlation.shared_uncertainty is None) == (correlation.coefficient is None):
            cause = "A correlation needs either shared_uncertainty or coefficient."
            yield Problem(f"correlation {number}", cause, "Give one of the two.")
    for number, link in enumerate(recipe.link, 1):
        yield from _link_problems(link, f"link {number}")
    for number, claim in enumerate(recipe.cmc, 1):
        yield from claim_problems(claim, f"cmc {number}, claim")


def _link_problems(link: Link, place: str) -> Iterator[Problem]:
    labs = [each.lab for each in link.labs] + [each.lab for each in link.others]
    for lab in dict.fromkeys(lab for lab in labs if labs.count(lab) > 1):
        yield Problem(place, f"{lab} is listed twice.", "List each laboratory once.")
    weights = [(link.u_reference / each.u) ** 2 if each.weight is None else each.weight for each in link.labs]
    # Published figures are rounded, so their weights may add up to a little over 1.
    if sum(weights) > 1.05:
        cause = f"The link laboratories' weights in the parent add up to {sum(weights):.2f}, which is over 1."
        remedy = "Check that u_reference and each u are standard uncertainties, or give each weight."
        yield Problem(place, cause, remedy)
