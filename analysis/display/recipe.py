"""A recipe in words."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from analysis.engine import rounding
from analysis.recipes import KEY, KEYS, Recipe, label_of
from analysis.recipes.estimators import ESTIMATOR


def _words(name: str, value: Any) -> str:
    return rounding.value(value, None) if isinstance(value, float) else label_of(name, value)


def general_method(recipe: Recipe) -> list[tuple[str, str, str]]:
    """The label, value and explanation of each key that matters to the estimator."""
    settings: Mapping[str, Any] = Recipe(values=recipe.values).settings_for("", "")
    estimator = ESTIMATOR[settings["estimator"]]
    simulated = estimator.is_simulated or settings["reference_uncertainty"] == "bootstrap"
    return [
        (
            key.label,
            _words(key.name, value),
            next((c.explanation for c in key.choices if c.value == value), ""),
        )
        for key in KEYS
        if (value := settings[key.name]) is not None
        and estimator.key in key.estimators
        and (simulated or key.name not in ("replicates", "seed"))
    ]


def scope_of(entry: Mapping[str, Any]) -> str:
    artefacts = entry.get("artefact") or ", ".join(entry.get("artefacts", []))
    points = "; ".join(entry.get("points", [])) or _("all points")
    return f"{artefacts}: {points}" if artefacts else points


def substance_of(table: str, entry: Mapping[str, Any]) -> str:
    match table:
        case "exclude":
            return f"{entry['lab']}: {entry['reason']}"
        case "correct":
            sizes = [f"{Decimal(str(entry['value'])):+f}".replace("-", "−")] if "value" in entry else []
            if "u" in entry:
                sizes.append(f"u = {rounding.value(entry['u'], None)}")
            return f"{entry['lab']}: {', '.join(sizes)}. {entry['reason']}"
        case "override":
            return "; ".join(
                f"{KEY[name].label}: {_words(name, v)}" for name, v in entry.items() if name in KEY
            )
        case "correlation":
            size = (
                f"r = {entry['coefficient']}"
                if "coefficient" in entry
                else f"u = {entry['shared_uncertainty']}"
            )
            return f"{', '.join(entry['labs'])}: {size}. {entry.get('reason', '')}"
        case "loop":
            own = [f"{lab}: r = {r}" for lab, r in entry.get("correlations", {}).items()]
            return "; ".join([f"r = {entry['correlation']}", *own])
        case "link":
            labs = ", ".join(lab["lab"] for lab in entry["labs"])
            return _("%(parent)s, through %(labs)s") % {"parent": entry["parent"], "labs": labs}
        case "cmc":
            return f"{entry['lab']}: {entry['claim']} (k = {entry.get('k', 2):g})"
    raise ValueError(f"There are no words for the recipe's table {table!r}")
