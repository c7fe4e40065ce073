"""Procedures in common use, to start a recipe from."""

from collections.abc import Mapping
from dataclasses import dataclass

from analysis.recipes.keys import Value


@dataclass(frozen=True)
class Preset:
    name: str
    label: str
    explanation: str
    values: Mapping[str, Value]  # the keys not named keep their defaults


PRESETS = (
    Preset(
        "cox",
        "χ² exclusion, after Cox",
        "The weighted mean. While the χ² check fails, the most discrepant result is left out.",
        {"estimator": "weighted-mean", "exclusion": "chi-squared"},
    ),
    Preset(
        "en-birge",
        "En exclusion, with the Birge ratio",
        "The weighted mean. While any |En| exceeds 1 the largest is left out; the Birge ratio is the check.",
        {"estimator": "weighted-mean", "exclusion": "en"},
    ),
    Preset(
        "stability",
        "χ² exclusion with a stability term",
        "As in the AFRIMETS caliper comparison: the artefact's change enters the weights and χ², while "
        "u_ref and En use the reported uncertainties and ignore the correlation.",
        {
            "estimator": "weighted-mean",
            "exclusion": "chi-squared",
            "stability": "range",
            "stability_limit": "expanded",
            "reference_uncertainty": "propagated",
            "en": "uncorrelated",
            "en_uncertainty": "reported",
        },
    ),
)
