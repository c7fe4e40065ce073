"""What the method chapter is made of: for each topic, a statement in sentences and equations.

In them `§` stands for the adjusted uncertainty.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from analysis.engine.figures import Point
from analysis.recipes import estimator_of
from analysis.recipes.estimators import Estimator
from analysis.recipes.estimators import Formula as Formula
from analysis.reports.document.text import Text, rich

Statement = Iterator[Text | Formula]


class Case(NamedTuple):
    """One point, with what the report as a whole calls things."""

    point: Point
    a: str  # the symbol of the adjusted uncertainty: "u" in a report that adjusts none
    has_range: bool  # the stability term applies, even if it is zero here
    covariance: bool  # the estimator used a full covariance matrix
    uncorrected: frozenset[str] = frozenset()  # corrections made since the edition: `NAME.applies(case)`

    @property
    def estimator(self) -> Estimator:
        return estimator_of(self.point["settings"])

    @property
    def slope_is_correlated(self) -> bool:
        """Whether some result has a covariance with the slope. The weights then come from G, not C."""
        drift = self.point["drift"]
        return bool(drift and drift.get("covariances"))

    @property
    def fits_drift(self) -> bool:
        """Whether the slope is fitted together with the reference value."""
        drift = self.point["drift"]
        return bool(drift and drift.get("source") == "all")

    @property
    def has_corrections(self) -> bool:
        return any(each.get("pilot_correction_reason") for each in self.point["results"])

    @property
    def k(self) -> str:
        """The coverage factor, in an equation."""
        return "k_i" if self.point["settings"].get("coverage") == "student" else "2"

    def say(self, template: str, **values: object) -> Text:
        return rich(template.replace("§", self.a), **values)

    def formula(self, source: str) -> Formula:
        return Formula(source.replace("§", self.a))


def unknown_choice(key: str, settings: Mapping[str, object]) -> ValueError:
    """No report is better than one that states another method than was used."""
    return ValueError(f"The report cannot state {key} = {settings[key]!r}")
