"""The part of a recipe that a protocol states, and how another recipe departs from it. No Django."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from analysis.editions.front_records import Departure
from analysis.engine.wording import amount, listed
from analysis.recipes import KEYS, Key, Recipe, label_of
from analysis.recipes.keys import Value
from analysis.recipes.tables import Exclude
from common.rows import ProtocolPoint

SECRET_KEYS = ("assigned_value", "assigned_uncertainty")
NONE = "none"


def as_agreed(recipe: Recipe, *, exclusions: Iterable[Exclude]) -> Recipe:
    """Without the assigned values, and without what is decided on the results: corrections and claims."""
    overrides = (replace(each, values=_public(each.values)) for each in recipe.override)
    return Recipe(
        values=_public(recipe.values),
        override=tuple(each for each in overrides if each.values),
        exclude=tuple(exclusions),
        correlation=recipe.correlation,
        loop=recipe.loop,
        link=recipe.link,
    )


def _public(values: Mapping[str, Value]) -> dict[str, Value]:
    public = {name: value for name, value in values.items() if name not in SECRET_KEYS}
    if "assigned_value" in values:
        public["assigned_value"] = public["assigned_uncertainty"] = 0  # only that there is one
    return public


def without_names(method: Recipe, stand_in: str) -> Recipe:
    """For a protocol under codes. `stand_in` takes the place of the reference laboratory."""

    def unnamed(values: Mapping[str, Value]) -> dict[str, Value]:
        return {**values, "reference_lab": stand_in} if "reference_lab" in values else dict(values)

    return Recipe(
        values=unnamed(method.values),
        override=tuple(replace(each, values=unnamed(each.values)) for each in method.override),
        loop=tuple(replace(each, correlations={}) for each in method.loop),
    )


def departures(agreed: Recipe, used: Recipe, points: Sequence[ProtocolPoint]) -> list[Departure]:
    """Points that depart in the same way share an entry."""
    found: dict[tuple[str, str, str], list[list[str]]] = {}
    for point in points:
        before, after = aspects(agreed, point), aspects(used, point)
        for what in before:
            if before[what] != after[what]:
                found.setdefault((what, before[what], after[what]), []).append([point.artefact, point.point])
    return [
        Departure(what=what, agreed=before, used=after, names_labs=_names_labs(what), points=places)
        for (what, before, after), places in found.items()
    ]


def _names_labs(what: str) -> bool:
    """Any but a key of the recipe may."""
    return what not in [key.label for key in KEYS if key.type != "lab"]


def aspects(recipe: Recipe, point: ProtocolPoint) -> dict[str, str]:
    """In words, everything that the recipe says of the method at one point."""
    place = point.artefact, point.point
    settings: Mapping[str, object] = recipe.settings_for(*place)
    keys = {
        key.label: _setting(key, settings[key.name], point.unit)
        for key in KEYS
        if key.name not in SECRET_KEYS
    }
    return keys | {
        "Left out by decision": _labs(each.lab for each in recipe.exclude if each.covers(*place)),
        "Corrected by the pilot": _labs(each.lab for each in recipe.correct if each.covers(*place)),
        "Correlations": _correlations(recipe, point),
        "Loop": _loops(recipe, point),
        "Link": _links(recipe, point),
    }


def _setting(key: Key, value: object, unit: str) -> str:
    if value is None:
        return NONE
    assert isinstance(value, str | int | float)
    if isinstance(value, str | bool):
        return label_of(key.name, value)
    return amount(_number(value), unit if key.in_unit else "")


def _number(value: float) -> str:
    """The same for 2 and 2.0."""
    return format(Decimal(str(value)).normalize(), "f")


def _labs(names: Iterable[str]) -> str:
    return listed(sorted(set(names))) or NONE


def _together(parts: Iterable[str]) -> str:
    return "; ".join(sorted(parts)) or NONE


def _correlations(recipe: Recipe, point: ProtocolPoint) -> str:
    parts = []
    for each in recipe.correlation:
        if not each.covers(point.artefact, point.point):
            continue
        if each.coefficient is not None:
            parts.append(f"{_labs(each.labs)}: r = {_number(each.coefficient)}")
        elif each.shared_uncertainty is not None:
            parts.append(f"{_labs(each.labs)} share {amount(_number(each.shared_uncertainty), point.unit)}")
    return _together(parts)


def _loops(recipe: Recipe, point: ProtocolPoint) -> str:
    parts = []
    for each in recipe.loop:
        if each.covers(point.artefact, point.point):
            own = [f", {_number(value)} for {lab}" for lab, value in sorted(each.correlations.items())]
            parts.append(f"{_labs(each.artefacts)}, with ρ = {_number(each.correlation)}{''.join(own)}")
    return _together(parts)


def _links(recipe: Recipe, point: ProtocolPoint) -> str:
    parts = []
    for each in recipe.link:
        if each.covers(point.artefact, point.point):
            through = _labs(f"{lab.lab} (ρ = {_number(lab.correlation)})" for lab in each.labs)
            parts.append(f"to {each.parent} through {through}")
    return _together(parts)
