"""The agreed method, run on made-up results. No Django.

The report states its equations from what an evaluation did. The protocol comes before any result, so it
evaluates these in their place, and then has the very sentences that the report will have. No figure of this
evaluation is printed.
"""

import datetime
from collections.abc import Iterator
from dataclasses import replace
from typing import cast

from analysis import engine
from analysis.editions import content as frozen
from analysis.editions.content import Content
from analysis.protocol.content import ProtocolContent, Terms
from analysis.recipes import Recipe, estimator_of, read_recipe
from analysis.recipes.tables import Override
from common.rows import ProtocolPoint, Row

_FEWEST_LABS = 3  # which every estimator can work with
_START = datetime.date(2000, 1, 1)


def rehearsed(content: ProtocolContent) -> Content:
    """As the content of an edition, so that the report's chapters can print from it."""
    terms, issue = content["terms"], content["issue"]
    pilot = next(lab for lab in terms["labs"] if lab["is_pilot"])
    recipe = read_recipe(terms["method"].encode())
    points = [
        ProtocolPoint(artefact=artefact["name"], **point)
        for artefact in terms["artefacts"]
        for point in artefact["points"]
    ]
    labs = _labs(terms, recipe, points)
    rows = [row for point in points for row in _rows(point, labs, _uncertainty(recipe))]
    edition = Content(
        format=frozen.FORMAT,
        software=content["software"],
        is_coded=terms["uses_codes"],
        edition=frozen.Issue(
            name=str(issue["number"]),
            stage="protocol",
            date=issue["date"],
            issued_by=issue["issued_by"],
            replaces="",
            reason=issue["reason"],
            earlier=[],
            acknowledged=[],
        ),
        comparison=frozen.ComparisonRecord(
            identifier=terms["identifier"],
            former_identifiers=terms["former_identifiers"],
            title=terms["title"],
            pilot=pilot["acronym"],
            pilot_name=pilot["name"],
            seal=frozen.Seal(opening="", statement="", opened_at=None, reason=""),
            uses_codes=terms["uses_codes"],
        ),
        labs=[],
        artefacts=terms["artefacts"],
        rows=[],
        recipe=terms["method"],
        figures=engine.evaluate(rows, _with_made_up_values(recipe, points), points=points, labs=labs),
        submissions=[],
        circulation=None,
        checks=[],
        amendments=[],
        prose=cast(frozen.Prose, terms["prose"]),
        parts=[],
        front=terms["front"],
    )
    if "writing" in terms:
        edition["writing"] = terms["writing"]
    return edition


def _labs(terms: Terms, recipe: Recipe, points: list[ProtocolPoint]) -> list[str]:
    """Those that the method names, and a few more. The rest would only make it slower."""
    named = [recipe.settings_for(point.artefact, point.point)["reference_lab"] for point in points]
    named += [each.lab for each in recipe.exclude]
    named += [lab for each in recipe.correlation for lab in each.labs]
    named += [lab for each in recipe.loop for lab in each.correlations]
    named += [lab.lab for each in recipe.link for lab in each.labs]
    others = [f"Laboratory {number} of {terms['identifier']}" for number in range(_FEWEST_LABS)]
    return [*others, *dict.fromkeys(filter(None, named))]


def _uncertainty(recipe: Recipe) -> float:
    """Large enough to hold every source that the laboratories are said to share."""
    shared = sum(each.shared_uncertainty or 0 for each in recipe.correlation)
    return 2 * shared or 1.0


def _rows(point: ProtocolPoint, labs: list[str], u: float) -> Iterator[Row]:
    """They agree, are above 0, and are dated. The first laboratory measures twice more, as a monitor does."""
    first = Row(
        artefact=point.artefact, point=point.point, value="", uncertainty=repr(u), k="1", unit=point.unit
    )
    for i, lab in enumerate([*labs, labs[0], labs[0]]):
        yield replace(
            first,
            lab=lab,
            value=repr(u * (1000 + i / len(labs))),
            date=_START + datetime.timedelta(days=30 * i),
            role="result" if i < len(labs) else "repeat",
        )


def _with_made_up_values(recipe: Recipe, points: list[ProtocolPoint]) -> Recipe:
    """The pilot may know the assigned value only later."""
    u, overrides = _uncertainty(recipe), list(recipe.override)
    for point in points:
        settings = recipe.settings_for(point.artefact, point.point)
        if not estimator_of(settings).is_consensus and not settings["reference_lab"]:
            values = {"assigned_value": 1000 * u, "assigned_uncertainty": u}
            overrides.append(Override(artefact=point.artefact, points=(point.point,), values=values))
    return replace(recipe, override=tuple(overrides))
