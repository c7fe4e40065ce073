"""Changing a comparison's recipe."""

from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from analysis.models import StoredRecipe, recipe_of
from analysis.recipes import Recipe, check_names, estimator_of, recipe_toml, renamed
from analysis.tasks import request_evaluation
from comparisons.access import Access, Right, changing
from comparisons.events import record
from comparisons.models import Audience, Comparison
from comparisons.signals import Renamed
from participants.protocol import as_protocol_point, points_of


def recipe_revision(comparison: Comparison) -> int:
    return StoredRecipe.objects.filter(comparison=comparison).values_list("revision", flat=True).first() or 0


def save_recipe(*, access: Access, recipe: Recipe, based_on: int | None = None, what: str = "") -> None:
    """`based_on` is the revision that the person was looking at, and `what` describes their change."""
    with changing(access, Right.PILOT) as access:
        comparison = access.comparison
        if based_on not in (None, recipe_revision(comparison)):
            raise ValidationError(
                _(
                    "The recipe has changed since you opened this page, so nothing was saved. "
                    "Open it in another tab to see the change, and make yours there."
                )
            )
        recipe = check_names(recipe, **_names(comparison))
        if recipe == recipe_of(comparison):
            return
        summary = what or "Changed the recipe."
        changes = {"recipe": _differing_entries(recipe_of(comparison), recipe)}
        record(
            comparison,
            access.user,
            "recipe",
            summary,
            audience=Audience.PILOT,
            recipe=_store(comparison, recipe),
            changes=changes,
        )
        request_evaluation(comparison)


def _differing_entries(before: Recipe, after: Recipe) -> list[str]:
    """The old and the new text of the general keys and the entries that differ."""
    old, new = (recipe_toml(each).strip().split("\n\n") for each in (before, after))
    return [
        "\n\n".join(part for part in old if part not in new),
        "\n\n".join(part for part in new if part not in old),
    ]


def recompute_now(*, access: Access) -> None:
    with changing(access, Right.SEE_ALL_RESULTS) as access:
        request_evaluation(access.comparison)


def follow_change(*, comparison: Comparison, renamed: Renamed | None, **kwargs: object) -> None:
    if renamed:
        _follow_renaming(comparison, renamed)
    request_evaluation(comparison)


def _follow_renaming(comparison: Comparison, change: Renamed) -> None:
    before = recipe_of(comparison)
    if (after := renamed(before, **change._asdict(), points=_names(comparison)["points"])) != before:
        _store(comparison, after)


def copy_method(*, source: Comparison, access: Access, **kwargs: object) -> None:
    """Only the general keys: exclusions, links and the like were decided on the earlier results."""
    method = Recipe(values=recipe_of(source).values)
    if not estimator_of(method.settings_for("", "")).is_consensus:
        method = Recipe()
    save_recipe(access=access, recipe=method, what=f"Took the method of {source}.")


def _names(comparison: Comparison) -> dict[str, Any]:
    points = [as_protocol_point(point) for point in points_of(comparison)]
    return {"points": points, "labs": [lab.acronym for lab in comparison.participations.all()]}


def _store(comparison: Comparison, recipe: Recipe) -> str:
    toml = recipe_toml(recipe)
    revision = recipe_revision(comparison) + 1
    StoredRecipe.objects.update_or_create(
        comparison=comparison, defaults={"toml": toml, "revision": revision}
    )
    return toml
