"""Corrections that change what a released recipe gives, so that an earlier release can still be followed.

Each is a switch at the one place where it acts: `if NAME.applies(recipe)`. An evaluation lists those that
were in force. A new figure or a new warning needs no entry, and nor does a recipe that used to be refused.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Protocol

from analysis.engine.figures import EvaluationFigures
from analysis.recipes import Recipe
from analysis.recipes.estimators import ESTIMATOR
from analysis.recipes.keys import Value


class Switches(Protocol):
    """A recipe, or a point prepared by one."""

    @property
    def uncorrected(self) -> frozenset[str]: ...


@dataclass(frozen=True, kw_only=True)
class Correction:
    name: str  # stored in evaluations and editions, so it never changes
    sentence: str  # for the pilot: what is now done. It names no laboratory and no figure
    affects: str  # completes "It affects recipes with ..."
    # From the recipe alone, which a sealed pilot may know. It must hold wherever a figure can change.
    could_affect: Callable[[Recipe], bool]

    def applies(self, switches: Switches) -> bool:
        return self.name not in switches.uncorrected


def _given(recipe: Recipe, key: str) -> list[Value]:
    """Every value that the recipe gives this key, at any point."""
    layers = [recipe.values, *(override.values for override in recipe.override)]
    return [layer[key] for layer in layers if key in layer]


CMC_WITH_TAU = Correction(
    name="cmc-with-tau",
    sentence="The smallest uncertainty that a result supports now includes the spread τ between "
    "laboratories, so a CMC that was supported may no longer be.",
    affects="a CMC claim and an estimator that fits τ",
    could_affect=lambda recipe: (
        bool(recipe.cmc) and any(ESTIMATOR[str(key)].tau != "none" for key in _given(recipe, "estimator"))
    ),
)
MEDIAN_INTERVAL = Correction(
    name="median-interval",
    sentence="Under the Monte Carlo median a result is now satisfactory if its 95 % interval holds 0, and "
    "En is taken from the middle of that interval.",
    affects="the Monte Carlo median",
    could_affect=lambda recipe: "monte-carlo-median" in _given(recipe, "estimator"),
)

DRIFT_COVARIANCE = Correction(
    name="drift-covariance",
    sentence="The uncertainties of the reference value and of each d, and χ², now allow for the monitoring "
    "laboratory's result being one of the measurements that give the drift.",
    affects="a linear drift whose monitoring laboratory has a result",
    could_affect=lambda recipe: "linear-drift" in _given(recipe, "stability"),
)
LINK_SHARED_SOURCES = Correction(
    name="link-shared-sources",
    sentence="A source of uncertainty that a link laboratory shares with others is now taken to have been in "
    "its result in the parent comparison too, as far as its stated correlation allows.",
    affects="a link, and a correlation that names a link laboratory",
    could_affect=lambda recipe: bool(recipe.link and recipe.correlation),
)
LINK_OVER_LOOP = Correction(
    name="link-over-loop",
    sentence="A link that covers several artefacts of a loop is now one link, which gives every laboratory "
    "of the loop one degree of equivalence with the parent comparison.",
    affects="one link for several artefacts of a loop",
    could_affect=lambda recipe: bool(recipe.link and recipe.loop),
)
CORRELATION_ACROSS_LOOPS = Correction(
    name="correlation-across-loops",
    sentence="A correlation between laboratories now also counts between their results for different "
    "artefacts of a loop.",
    affects="a loop, and a correlation that covers several of its artefacts",
    could_affect=lambda recipe: bool(recipe.loop and recipe.correlation),
)

CORRECTIONS = (
    CMC_WITH_TAU,
    MEDIAN_INTERVAL,
    DRIFT_COVARIANCE,
    LINK_SHARED_SOURCES,
    LINK_OVER_LOOP,
    CORRELATION_ACROSS_LOOPS,
)
CORRECTION = {each.name: each for each in CORRECTIONS}


def in_force(recipe: Recipe) -> list[str]:
    return [each.name for each in CORRECTIONS if each.applies(recipe)]


def made_since(figures: EvaluationFigures) -> list[Correction]:
    """Those that were not in force for these figures. Release 1.0.0 had none, and did not list them."""
    return [each for each in CORRECTIONS if each.name not in figures.get("corrections", [])]


def without(recipe: Recipe, corrections: list[Correction]) -> Recipe:
    """The recipe, to be computed as it was before these corrections."""
    return replace(recipe, uncorrected=frozenset(each.name for each in corrections))
