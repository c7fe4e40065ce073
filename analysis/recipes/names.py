"""The laboratories, artefacts and points that a recipe names."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal, InvalidOperation
from typing import Any, Literal

from analysis.recipes.claims import self_contained
from analysis.recipes.combinations import loop_problems, point_problems
from analysis.recipes.keys import Value
from analysis.recipes.recipe import Recipe
from analysis.recipes.tables import TABLES, Correlation, Link, Loop, Override
from analysis.recipes.values import suggestion
from common.problems import InputError, Problem
from common.rows import ProtocolPoint

Points = Iterable[ProtocolPoint | tuple[str, str]]  # a tuple is (artefact, point)


def match(name: str, labels: Sequence[str]) -> str | None:
    """The label meant: the same text, or the only one that differs just in case, spacing or notation."""
    if name in labels:
        return name
    alike = {label for label in labels if _folded(label) == _folded(name)}
    return alike.pop() if len(alike) == 1 else None


def _folded(label: str) -> str | Decimal:
    text = " ".join(unicodedata.normalize("NFKC", label).split())
    could_be_thousands = re.fullmatch(r"[1-9]\d{0,2},\d{3}", text)
    try:
        if (number := Decimal(text if could_be_thousands else text.replace(",", "."))).is_finite():
            return number
    except InvalidOperation:
        pass
    # In a label with a unit, case is meaning: 1 mΩ is not 1 MΩ.
    return text.replace(" ", "") if text[:1].isdigit() else text.casefold()


def check_names(recipe: Recipe, *, points: Points, labs: Iterable[str]) -> Recipe:
    """Returns the recipe with each name spelt as its label, or raises InputError with every problem."""
    pairs, problems = _pairs(points), list[Problem]()
    recipe = _resolved(recipe, pairs, list(labs), problems)
    if not problems:
        problems = [problem for pair in pairs for problem in point_problems(recipe, *pair)]
        problems += loop_problems(recipe, pairs)
    if problems:
        raise InputError(problems)
    return recipe


def restricted(recipe: Recipe, *, points: Points, labs: Iterable[str]) -> Recipe:
    """The recipe without whatever names another point or lab. It gives the same figures for these.

    Given the protocol's points, it writes what CMC claims need of them into the claims.
    """
    points = list(points)
    kept = _resolved(recipe, _pairs(points), list(labs), [])
    protocol = [point for point in points if isinstance(point, ProtocolPoint)]
    kept = replace(kept, cmc=tuple(each for claim in kept.cmc for each in self_contained(claim, protocol)))
    if kept.lacks_assigned_value:
        kept = replace(kept, values={**kept.values, "reference_lab": ""})
    if kept.lacks_drift:
        kept = _changed(kept, _without_drift(kept.values), _table_without_drift)
    return kept


def _without_drift(values: Mapping[str, Value]) -> dict[str, Value]:
    return {name: value for name, value in values.items() if name != "drift_from"}


def _table_without_drift(table: Any, _: str) -> list[Any]:
    return [replace(table, values=_without_drift(table.values)) if isinstance(table, Override) else table]


def renamed(
    recipe: Recipe,
    *,
    kind: Literal["lab", "artefact", "point"],
    old: str,
    new: str,
    artefact: str = "",
    points: Points = (),
) -> Recipe:
    """The recipe after a label has changed. Names must be exact, as `check_names` returns them.

    For a point, give all the `points` (before or after): a table that names the label for every artefact
    must go on covering the other artefacts' points, and no more.
    """

    def swap(name: str) -> str:
        return new if name == old else name

    pairs = _pairs(points)
    others = {point for owner, point in pairs if owner != artefact}

    def change(table: Any, _: str) -> list[Any]:
        if kind == "lab":
            return [_with_labs(table, swap)]
        if isinstance(table, Loop):
            if kind == "artefact":
                return [replace(table, artefacts=tuple(map(swap, table.artefacts)))]
            if old not in table.points or artefact not in table.artefacts:
                return [table]
            stays = not pairs or any((a, old) in pairs for a in table.artefacts if a != artefact)
            labels = (*table.points, new) if stays else map(swap, table.points)
            return [replace(table, points=tuple(dict.fromkeys(labels)))]
        if kind == "artefact":
            return [replace(table, artefact=swap(table.artefact) if table.artefact else "")]
        if old not in table.points or not table.covers(artefact or table.artefact, old):
            return [table]
        if table.artefact or not artefact or not others & {old, new}:
            return [replace(table, points=tuple(dict.fromkeys(map(swap, table.points))))]
        rest = tuple(point for point in table.points if point != old or old in others)
        own = replace(table, artefact=artefact, points=(new,))
        return [replace(table, points=rest), own] if rest else [own]

    values = _with_labs(Override(values=recipe.values), swap).values if kind == "lab" else recipe.values
    return _changed(recipe, values, change)


def _pairs(points: Points) -> list[tuple[str, str]]:
    return list(dict.fromkeys(p if isinstance(p, tuple) else (p.artefact, p.point) for p in points))


def _changed(recipe: Recipe, values: Any, change: Callable[[Any, str], list[Any]]) -> Recipe:
    tables = {
        name: tuple(
            t for i, table in enumerate(getattr(recipe, name), 1) for t in change(table, f"{name} {i}")
        )
        for name in TABLES
    }
    return Recipe(values=values, uncorrected=recipe.uncorrected, **tables)


def _with_labs(table: Any, label: Callable[[str], str]) -> Any:
    """The table with each lab relabelled. A lab with no label is dropped, and None returned if it must go."""
    if isinstance(table, Loop):
        own = {name: each for lab, each in table.correlations.items() if (name := label(lab))}
        return replace(table, correlations=own)
    if isinstance(table, Override):
        lab = table.values.get("reference_lab")
        return replace(table, values={**table.values, "reference_lab": label(str(lab))}) if lab else table
    if isinstance(table, Correlation):
        labs = tuple(dict.fromkeys(filter(None, map(label, table.labs))))
        return replace(table, labs=labs) if len(labs) > 1 else None
    if isinstance(table, Link):
        links = tuple(replace(each, lab=name) for each in table.labs if (name := label(each.lab)))
        return replace(table, labs=links) if links else None
    return replace(table, lab=name) if (name := label(table.lab)) else None


def _resolved(
    recipe: Recipe, pairs: list[tuple[str, str]], labs: list[str], problems: list[Problem]
) -> Recipe:
    """Names become labels. What has no label is dropped, and noted in `problems`."""
    artefacts = list(dict.fromkeys(artefact for artefact, _ in pairs if artefact))

    def find(name: str, labels: list[str], kind: str, place: str) -> str:
        label = match(name, labels)
        if label is None:
            problems.append(Problem(place, f"There is no {kind} “{name}”.", suggestion(name, labels)))
        return label or ""

    def change(table: Any, place: str) -> list[Any]:
        named = table.artefacts if isinstance(table, Loop) else filter(None, [table.artefact])
        owners = [find(name, artefacts, "artefact", place) for name in named]
        found = tuple(dict.fromkeys(filter(None, owners)))
        labels = list(dict.fromkeys(point for artefact, point in pairs if not found or artefact in found))
        points = tuple(dict.fromkeys(filter(None, (find(p, labels, "point", place) for p in table.points))))
        if isinstance(table, Loop):
            meant = [match(name, labs) for name in table.correlations]
            for lab in sorted({lab for lab in meant if lab and meant.count(lab) > 1}):
                problems.append(Problem(place, f"{lab} is listed twice.", "List each laboratory once."))
        table = _with_labs(table, lambda name: find(name, labs, "laboratory", place))
        # An emptied scope would mean "everywhere", so the table goes instead.
        if table is None or (table.points and not points) or (owners and not found):
            return []
        if isinstance(table, Loop):
            return [replace(table, artefacts=found, points=points)] if len(found) > 1 else []
        return [replace(table, artefact=found[0] if found else "", points=points)]

    general = _with_labs(
        Override(values=recipe.values), lambda n: find(n, labs, "laboratory", "reference_lab")
    )
    return _changed(recipe, general.values, change)
