"""Recipes: the stated method of an evaluation, as a form's data or a TOML file."""

from analysis.recipes.keys import KEY, KEYS, Choice, Key, Settings, estimator_of, label_of
from analysis.recipes.names import check_names, renamed, restricted
from analysis.recipes.parsing import parse_recipe, read_recipe, recipe_toml
from analysis.recipes.presets import PRESETS, Preset
from analysis.recipes.recipe import Recipe

__all__ = [
    "KEY",
    "KEYS",
    "PRESETS",
    "Choice",
    "Key",
    "Preset",
    "Recipe",
    "Settings",
    "check_names",
    "estimator_of",
    "label_of",
    "parse_recipe",
    "read_recipe",
    "recipe_toml",
    "renamed",
    "restricted",
]
