"""The forms for a recipe as a whole: its general method, and its text."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from analysis.forms.fields import key_field
from analysis.recipes import KEY, KEYS, Recipe, parse_recipe, read_recipe
from analysis.recipes.tables import TABLES
from comparisons.models import Comparison


class RecipeForm(forms.Form):
    """Any form that changes a recipe."""

    based_on = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(self, *args: Any, comparison: Comparison, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.comparison = comparison
        self.labs = [lab.acronym for lab in comparison.participations.all()]
        self.add_fields()

    def add_fields(self) -> None:
        """Adds those that depend on the comparison."""

    def given(self) -> dict[str, Any]:
        return {
            name: value
            for name, value in self.cleaned_data.items()
            if value not in (None, "", []) and name != "based_on"
        }

    def applied_to(self, recipe: Recipe) -> Recipe:
        """Raises InputError."""
        raise NotImplementedError

    def describe(self) -> str:
        """For the event log."""
        return "Changed the recipe."

    def field_at(self, place: str) -> str | None:
        """The field at a problem's place, such as “alpha”."""
        return place if place in self.fields else None

    def key_applicability(self) -> dict[str, tuple[str, ...]]:
        return {}


class MethodForm(RecipeForm):
    def add_fields(self) -> None:
        self.fields.update({key.name: key_field(key, labs=self.labs, inherited=False) for key in KEYS})

    def applied_to(self, recipe: Recipe) -> Recipe:
        tables = {name: entries for name, entries in recipe.to_data().items() if name in TABLES}
        given = self.given()
        estimator = str(given.get("estimator", KEY["estimator"].default))
        # A default that is written down would be inherited by an override with another estimator.
        chosen = {
            name: value
            for name, value in given.items()
            if str(value) != str(KEY[name].default_for(estimator))
        }
        return parse_recipe({"estimator": estimator} | chosen | tables)

    def describe(self) -> str:
        return "Changed the general method."

    def key_applicability(self) -> dict[str, tuple[str, ...]]:
        return {key.name: key.estimators for key in KEYS}


class TextForm(RecipeForm):
    toml = forms.CharField(
        label=_("The recipe in TOML"),
        required=False,
        widget=forms.Textarea({"rows": 20, "class": "font-monospace", "spellcheck": "false"}),
    )

    def applied_to(self, recipe: Recipe) -> Recipe:
        return read_recipe(self.cleaned_data["toml"].encode())
