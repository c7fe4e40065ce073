"""The recipe's keys: their values, defaults and meanings. The parser and the form are made from these."""

from dataclasses import dataclass
from typing import Literal, TypedDict

from analysis.recipes.estimators import DEFAULT_ESTIMATOR, ESTIMATOR, Estimator
from common.translation import gettext_noop

Value = str | int | float


class Settings(TypedDict):
    """Every key as it applies to one point. A key that does not apply to the estimator has its default."""

    estimator: str
    exclusion: str
    alpha: float
    stability: str
    stability_limit: str
    repeat_correlation: float
    drift_from: str
    relative: bool
    added_uncertainty: float | str
    reference_uncertainty: str
    en: str
    en_uncertainty: str
    coverage: str
    assigned_value: float | str | None  # text where a float would lose digits
    assigned_uncertainty: float | None
    reference_lab: str | None
    sigma_pt: float | None
    replicates: int
    seed: int


@dataclass(frozen=True)
class Choice:
    value: str
    label: str
    explanation: str
    estimators: tuple[str, ...] = ()  # empty means all those of its key


@dataclass(frozen=True, kw_only=True)
class Key:
    """`decimal` is a number whose digits are all kept. The `choices` of a number are words it may also be."""

    name: str
    label: str
    explanation: str
    type: Literal["choice", "number", "decimal", "integer", "lab", "flag"]
    default: Value | None
    estimators: tuple[str, ...]
    choices: tuple[Choice, ...] = ()
    in_unit: bool = False  # a quantity in the point's unit

    def default_for(self, estimator: str) -> Value | None:
        return ESTIMATOR[estimator].default_exclusion if self.name == "exclusion" else self.default

    def allows(self, value: Value | None, estimator: str) -> bool:
        if value == self.default_for(estimator):
            return True
        only = next((choice.estimators for choice in self.choices if choice.value == value), ())
        return estimator in (only or self.estimators)


ESTIMATORS = tuple(Choice(each.key, each.label, each.explanation) for each in ESTIMATOR.values())

# The estimators that a key or a choice goes with.
ALL = tuple(ESTIMATOR)
CONSENSUS = tuple(key for key in ALL if ESTIMATOR[key].is_consensus)
INVERSE_VARIANCE = tuple(key for key in ALL if ESTIMATOR[key].weights == "inverse-variance")
BY_FORMULA = tuple(key for key in ALL if ESTIMATOR[key].is_by_formula)
# Any mean by inverse variances can be bootstrapped.
SIMULATED = tuple(key for key in ALL if ESTIMATOR[key].is_simulated or key in INVERSE_VARIANCE)
_WEIGHTED_MEAN = tuple(key for key in ALL if ESTIMATOR[key].is_weighted_mean)
_CORRELATED = tuple(key for key in ALL if ESTIMATOR[key].takes_correlations)
_ASSIGNED = tuple(key for key in ALL if key not in CONSENSUS)

# fmt: off
KEYS = (
    Key(name="estimator", label="Reference value", type="choice", default=DEFAULT_ESTIMATOR, estimators=ALL,
        explanation="How the results are combined into the reference value.", choices=ESTIMATORS),
    Key(name="exclusion", label="Exclusion rule", type="choice", default="chi-squared", estimators=CONSENSUS,
        explanation="How discrepant results are left out of the reference value. They are still scored, and "
                    "two results always remain. The default is χ² for the weighted mean, otherwise none.",
        choices=(
            Choice("chi-squared", gettext_noop("χ² check"),
                   "While the χ² check fails, drop its largest term."),
            Choice("en", gettext_noop("En above 1"),
                   "While any result in the reference has |En| > 1, drop the largest."),
            Choice("birge", gettext_noop("Birge ratio"),
                   "While the Birge ratio exceeds its limit, drop the largest |En|."),
            Choice("largest-subset", gettext_noop("Largest consistent subset"),
                   "Keep the largest group of results that passes the χ² check."),
            Choice("none", "None", "Keep every result, even if the check fails."),
        )),
    Key(name="alpha", label="Significance level", type="number", default=0.05, estimators=ALL,
        explanation="The χ² check passes while its probability p is at least this."),
    Key(name="stability", label="Stability of the artefact", type="choice", default="range", estimators=ALL,
        explanation="How the monitoring laboratory's repeat measurements are used.",
        choices=(
            Choice("range", "Range of the repeats",
                   "Add Δ/(2√3) to each uncertainty, Δ being the largest minus the smallest measurement."),
            Choice("none", "Not allowed for", "Show and check the repeats, but change no uncertainty."),
            Choice("linear-drift", "Linear drift",
                   "Fit a line to the dated repeats and move every result to one date. All need dates."),
        )),
    Key(name="stability_limit", label="Stability limit", type="choice", default="standard", estimators=ALL,
        explanation="The artefact is stable if its change Δ is within this limit.",
        choices=(
            Choice("standard", "From standard uncertainties",
                   "0.9·√(u_ref² + u_min²), with the smallest uncertainty in the reference value."),
            Choice("expanded", "From expanded uncertainties",
                   "0.9·√(U_ref² + U_monitor²), with the monitoring laboratory's uncertainty, at k = 2."),
        )),
    Key(name="repeat_correlation", label="Correlation between repeat measurements", type="number", default=0,
        estimators=ALL,
        explanation="The share of the monitoring laboratory's variance that is the same each time, from 0 to "
                    "below 1. It enters the test of the artefact's change, and the drift."),
    Key(name="drift_from", label="Source of the drift", type="choice", default="monitor", estimators=ALL,
        explanation="Which measurements a linear drift is fitted to.",
        choices=(
            Choice("monitor", "The monitoring laboratory",
                   "Its result and repeats give the slope, which no laboratory's bias can then disturb."),
            Choice("all", "All laboratories",
                   "Every result and repeat is fitted at once. This fixes the slope better, if the results "
                   "agree.", _CORRELATED),
        )),
    Key(name="relative", label="Relative evaluation", type="flag", default=False, estimators=ALL,
        explanation="Compares the results by their ratios, so d and U(d) are relative. Every value must be "
                    "above 0. A link's figures are then relative too; all else stays in the point's unit."),
    Key(name="added_uncertainty", label="Added uncertainty", type="number", default=0, estimators=ALL,
        in_unit=True,
        explanation="A standard uncertainty added in quadrature to every result, in the point's unit.",
        choices=(
            Choice("minimal", "The smallest that passes",
                   "The least with which the χ² check passes. Needs the exclusion rule to be none.",
                   _WEIGHTED_MEAN),
        )),
    Key(name="reference_uncertainty", label="Uncertainty of the reference value", type="choice",
        default="weights", estimators=INVERSE_VARIANCE,
        explanation="How the uncertainty of a weighted mean is found.",
        choices=(
            Choice("weights", "From the weights", "u_ref² = 1/Σa⁻², with the adjusted uncertainties a."),
            Choice("propagated", "From the reported uncertainties",
                   "u_ref² = Σw²u², which leaves out the stability and added terms.", _WEIGHTED_MEAN),
            Choice("knapp-hartung", "Knapp-Hartung", "Scaled by the scatter that the results show."),
            Choice("bootstrap", "Parametric bootstrap",
                   "From simulated repeats of the comparison, which also give U(d)."),
        )),
    Key(name="en", label="Degrees of equivalence", type="choice", default="correlated", estimators=ALL,
        explanation="How U(d) allows for a result being part of the reference value.",
        choices=(
            Choice("correlated", "Allow for the correlation",
                   "u²(d) = u² − u_ref² for a result in a weighted mean, u² + u_ref² for one left out."),
            Choice("uncorrelated", "Ignore the correlation",
                   "u²(d) = u² + u_ref² for all, which makes a contributor's En smaller.", BY_FORMULA),
            Choice("leave-one-out", "Leave one out",
                   "Compare each result with the reference value of all the others.", CONSENSUS),
        )),
    Key(name="en_uncertainty", label="Laboratory's uncertainty in En", type="choice", default="adjusted",
        estimators=BY_FORMULA, explanation="Which uncertainty of the result enters U(d).",
        choices=(
            Choice("adjusted", "Adjusted", "With the stability term, the added uncertainty and τ."),
            Choice("reported", "As reported", "The laboratory's own uncertainty alone."),
        )),
    Key(name="coverage", label="Coverage factor", type="choice", default="k2", estimators=BY_FORMULA,
        explanation="How U(d) and the reference value's U are expanded.",
        choices=(
            Choice("k2", "k = 2", "Twice the standard uncertainty, whatever the degrees of freedom."),
            Choice("student", "Student's t",
                   "For 95 %, with the effective degrees of freedom by Welch-Satterthwaite."),
        )),
    Key(name="assigned_value", label="Assigned value", type="decimal", default=None, estimators=_ASSIGNED,
        in_unit=True, explanation="The reference value, in the point's unit."),
    Key(name="assigned_uncertainty", label="Standard uncertainty of the assigned value", type="number",
        default=None, estimators=_ASSIGNED, in_unit=True, explanation="At k = 1, in the point's unit."),
    Key(name="reference_lab", label="Reference laboratory", type="lab", default=None,
        estimators=_ASSIGNED, explanation="Its result is the assigned value."),
    Key(name="sigma_pt", label="Standard deviation for proficiency assessment", type="number", default=None,
        estimators=ALL, in_unit=True, explanation="σ_pt, in the point's unit. It gives the scores z and z′."),
    Key(name="replicates", label="Simulated repeats", type="integer", default=10_000, estimators=SIMULATED,
        explanation="For the bootstrap and the Monte Carlo median. 10 000 gives u to about 1 %."),
    Key(name="seed", label="Random seed", type="integer", default=1, estimators=SIMULATED,
        explanation="For the bootstrap and the Monte Carlo median. The same seed gives the same figures."),
)
# fmt: on
KEY = {key.name: key for key in KEYS}


def estimator_of(settings: Settings) -> Estimator:
    return ESTIMATOR[settings["estimator"]]


def label_of(name: str, value: Value | None) -> str:
    """The words for one value of a key."""
    if KEY[name].type == "flag":
        return "Yes" if str(value) == "True" else "No"
    return next((choice.label for choice in KEY[name].choices if choice.value == value), str(value))
