"""The evaluation as plain JSON: everything that a page, the API or a report shows.

Figures are at full precision, in the point's unit, and `None` where they do not exist (never NaN).
`u` is a standard uncertainty and `U` an expanded one: k = 2, or 95 % for a figure taken from a distribution.

A float cannot hold 429228004229873.012. So print a value from its `..._text` (exact decimal), and chart its
`..._from_offset`, naming the point's `offset` on the axis unless that is "0".

At a point that is `relative`, d is ln(corrected value/reference value). These are then pure numbers: every d
and D with its uncertainties and intervals, τ, `robust_sd`, the slope, and the figures of a link. The rest
stay in the point's unit. A key marked NotRequired is absent from the editions of release 1.0.0.
"""

from typing import Literal, NotRequired, TypedDict

from analysis.recipes.keys import Settings

FORMAT = 1

CmcFlag = Literal["below-reported", "below-tau", "en-above-1"]
LeftOut = Literal["no-uncertainty", "not-included", "decision", "rule", "assigned", "no-reference"]


class Notice(TypedDict):
    """A warning. The message starts by naming the point; `lab` is empty unless it is about one result."""

    code: str
    message: str
    artefact: str
    point: str
    lab: str


class Cmc(TypedDict):
    claim: str  # as written in the recipe
    U_claimed: float  # at k = 2
    U_reported: float | None
    U_smallest: float | None  # the smallest claim that the result supports
    supported: bool | None  # U_claimed ≥ U_smallest
    flags: list[CmcFlag]
    message: str


class Result(TypedDict):
    lab: str
    value: float
    value_text: str
    value_from_offset: float
    uncertainty_text: str  # as reported, at k_text
    k_text: str
    u: float | None
    U: float | None
    dof: float | None  # None is infinite
    date: str | None
    u_adjusted: float | None  # with the stability, drift and added terms, without τ
    U_adjusted: float | None
    correction: float | None  # for drift, added to the value
    pilot_correction: NotRequired[float | None]  # from the recipe's [[correct]], added to the value
    u_pilot_correction: NotRequired[float | None]
    pilot_correction_reason: NotRequired[str]
    series_correction: NotRequired[float | None]  # with drift from all: to the mean of its result and repeats
    corrected_text: str | None  # the value plus those three; None if it has none of them
    corrected_from_offset: float | None
    in_reference: bool
    left_out: LeftOut | None
    left_out_reason: str  # in words; for "decision", the pilot's own
    weight: float | None  # 0 if left out; None where the estimator has no weights
    chi2_term: float | None
    # With leave-one-out, the reference value of the others, which d is from.
    reference_without_text: NotRequired[str | None]
    d: float | None
    u_d: float | None
    U_d: float | None
    dof_d: NotRequired[float | None]  # effective; None if infinite, or if none is stated and coverage is k2
    k_d: NotRequired[float | None]  # U_d/u_d, where coverage is student
    d_interval: list[float] | None  # 95 %, for the methods that take it from a distribution
    En: float | None
    satisfactory: bool | None
    no_score_reason: str
    z: float | None
    z_prime: float | None
    zeta: float | None
    z_verdict: str | None  # "satisfactory", "questionable" or "unsatisfactory", like the next two
    z_prime_verdict: str | None
    zeta_verdict: str | None
    cmc: Cmc | None


class Step(TypedDict):
    """One result dropped by the rule. The largest subset's steps all share one before and after."""

    lab: str
    rule: str
    statistic: float  # the result's term of χ², or its En for the rules "en" and "birge"
    n_before: int
    chi2_before: float
    chi2_critical_before: float
    birge_before: float
    birge_limit_before: float
    chi2_after: float
    chi2_critical_after: float
    tied_with: list[str]
    message: str


class Measurement(TypedDict):
    """One measurement of a monitoring series."""

    lab: str
    role: str
    date: str | None
    value: float
    value_text: str
    value_from_offset: float
    pilot_correction: NotRequired[float | None]  # it counts in the change and in the drift
    u: float | None
    U: float | None


class ChangeTest(TypedDict):
    """The monitoring series against a constant."""

    chi2: float
    dof: int
    chi2_critical: float
    p_value: float
    significant: bool


class Stability(TypedDict):
    method: str  # the recipe's `stability`
    monitor: str
    series: list[Measurement]
    change: float
    u_added: float  # Δ/(2√3) for "range", otherwise 0
    limit: float | None
    stable: bool | None
    test: NotRequired[ChangeTest | None]  # None if the series has no uncertainty; absent in release 1.0.0
    message: str


class LinePoint(TypedDict):
    date: str
    value_from_offset: float
    U: float


class SlopeCovariance(TypedDict):
    lab: str
    covariance: float


class Dated(TypedDict):
    """A result or a repeat on its own date: with any correction by the pilot, and none for drift."""

    lab: str
    role: str
    date: str
    value_text: str
    value_from_offset: float
    U: float | None
    in_slope: bool  # it is among the measurements that give the slope


class Drift(TypedDict):
    source: NotRequired[str]  # the recipe's `drift_from`
    slope_per_day: float
    u_slope_per_day: float
    slope_per_year: float
    u_slope_per_year: float
    U_slope_per_year: float
    significant: bool  # |β| > 2u(β)
    reference_date: str  # t*, to the nearest day
    line: list[LinePoint]  # the fitted line across all the dates: the monitor's own, or that of all
    reference_line: NotRequired[list[LinePoint]]  # the reference value on those dates; empty if there is none
    measurements: NotRequired[list[Dated]]
    # For each laboratory with one, the covariance of its result with a monitor's slope per day.
    covariances: NotRequired[list[SlopeCovariance]]
    message: str


class Covariance(TypedDict):
    """A correlation that was applied at this point."""

    labs: list[str]
    shared_uncertainty: float | None
    coefficient: float | None
    reason: str


class LoopResult(TypedDict):
    """A laboratory's one degree of equivalence: a weighted mean of its d over its artefacts."""

    lab: str
    artefacts: list[str]
    weights: list[float]  # of each of those in the mean
    d: float | None
    u_d: float | None
    U_d: float | None
    dof_d: float | None
    En: float | None
    satisfactory: bool | None


class OwnCorrelation(TypedDict):
    lab: str
    correlation: float


class Loop(TypedDict):
    artefacts: list[str]
    linking_labs: list[str]
    correlation: float
    correlations: NotRequired[list[OwnCorrelation]]  # the laboratories that have another
    chi2: float  # of all the loops together
    dof: int
    chi2_critical: float
    consistent: bool
    results: NotRequired[list[LoopResult]]  # of every lab in the loop; empty if the artefacts' units differ
    message: str


class LinkLab(TypedDict):
    lab: str
    d_parent: float
    u_parent: float
    weight_parent: float
    correlation: float
    weight: float  # in the link
    shift: float | None  # this lab's own estimate of Link.shift
    u_shift: float


class Linked(TypedDict):
    """A degree of equivalence with the parent's reference value."""

    lab: str
    source: Literal["link", "this", "parent"]
    d: float
    u_d: float | None
    U_d: float | None
    dof_d: NotRequired[float | None]
    En: float | None
    satisfactory: bool | None


class Link(TypedDict):
    parent: str
    artefacts: NotRequired[list[str]]  # those linked together; `results` has the labs of them all
    u_parent_reference: float
    U_parent_reference: float
    delta: float  # Δ: add it to a value here to get its degree of equivalence there
    delta_text: str  # at a relative point, add it to the value's logarithm
    parent_reference_text: NotRequired[str]  # the value of this artefact that has D = 0, in the point's unit
    slope_per_day: NotRequired[float | None]  # with drift from all, the link's own: only repeats can give it
    u_delta: float
    U_delta: float
    shift: float | None  # Δ + the reference value here
    chi2: float | None  # the link labs' agreement on Δ; None with one link lab
    dof: NotRequired[int]  # of that χ², to which labs that join artefacts and repeats add
    chi2_critical: float | None
    consistent: bool | None
    labs: list[LinkLab]
    results: list[Linked]
    message: str


class Point(TypedDict):
    artefact: str
    point: str
    unit: str
    nominal: str
    offset: str
    settings: Settings
    relative: NotRequired[bool]
    no_reference_reason: str  # empty if there is a reference value
    n: int  # results in the reference value
    reference: float | None
    reference_text: str | None
    reference_from_offset: float | None
    u_reference: float | None
    U_reference: float | None
    u_reference_relative: NotRequired[float | None]  # at a relative point
    U_reference_relative: NotRequired[float | None]
    k_reference: NotRequired[float | None]  # U_reference/u_reference
    dof_reference: NotRequired[float | None]  # as dof_d
    cutoff: NotRequired[float | None]  # c, for the estimator of that name; relative where d is
    reference_interval: list[float] | None  # 95 %, as distances from the reference value, where one is found
    en_from_interval: NotRequired[bool]  # En is (lo + hi)/(hi − lo) of `d_interval`; absent in release 1.0.0
    tau: float | None
    robust_sd: float | None  # 1.4826·MAD for the median, s* for Algorithm A
    added_uncertainty: float | None  # the s that was used
    chi2_before_added: NotRequired[float | None]  # as the next, without s; absent in release 1.0.0
    chi2_initial: float | None
    chi2_critical_initial: float | None
    chi2: float | None
    chi2_dof: int | None
    chi2_critical: float | None
    p_value: float | None
    consistent: bool | None
    birge_ratio: float | None
    birge_limit: float | None
    birge_passed: bool | None
    stability_change: float | None
    stability_limit: float | None
    stability: Stability | None  # None without repeat measurements
    stability_verdict: NotRequired[Literal["stable", "not stable", "not assessed"]]  # absent in release 1.0.0
    drift: Drift | None
    correlations: list[Covariance]
    loop: Loop | None
    link: Link | None
    excluded_by_rule: list[str]
    steps: list[Step]
    results: list[Result]


def is_significant(point: Point) -> bool | None:
    """Whether the artefact's change is; None if that was not tested."""
    test = point["stability"].get("test") if point["stability"] else None
    return test["significant"] if test else None


class LabSummary(TypedDict):
    lab: str
    results: int
    scored: int
    unsatisfactory: int
    largest_En: float | None  # the largest in size, with its sign


class EvaluationFigures(TypedDict):
    format: int
    corrections: NotRequired[list[str]]  # those in force, from corrections.py; absent in release 1.0.0
    warnings: list[Notice]
    labs: list[LabSummary]  # in order of first appearance, then those with no result
    points: list[Point]


Evaluation = EvaluationFigures  # its name in release 1.0.0


class LoopPairs(TypedDict):
    """As `Bilateral`, for every pair of a loop's laboratories, from their `LoopResult`s."""

    artefacts: list[str]
    labs: list[str]
    d: list[list[float | None]]
    U_d: list[list[float | None]]
    En: list[list[float | None]]
    satisfactory: list[list[bool | None]]


class Bilateral(TypedDict):
    """`d[i][j]` is labs[i] minus labs[j]. The diagonal is None, as is U where a lab gave no uncertainty."""

    artefact: str
    point: str
    unit: str
    labs: list[str]
    d: list[list[float | None]]
    U_d: list[list[float | None]]
    En: list[list[float | None]]
    satisfactory: list[list[bool | None]]
    relative: NotRequired[bool]
    loop: NotRequired[LoopPairs | None]


class MethodScore(TypedDict):
    lab: str
    d: float | None
    U_d: float | None
    En: float | None
    satisfactory: bool | None


class Method(TypedDict):
    name: str  # "recipe" comes first and is the recipe as it stands
    label: str
    estimator: str
    exclusion: str
    no_reference_reason: str
    reference: float | None
    reference_text: str | None
    reference_from_offset: float | None
    u_reference: float | None
    U_reference: float | None
    tau: float | None
    excluded_by_rule: list[str]
    unsatisfactory: list[str]
    results: list[MethodScore]


class Diagnostic(TypedDict):
    name: Literal["homogeneity", "symmetry", "normality"]
    test: str
    statistic: float | None
    p_value: float | None
    passed: bool | None
    message: str


class Dependent(TypedDict):
    """A lab whose verdict depends on the method; the lists hold `Method.name`s."""

    lab: str
    satisfactory_under: list[str]
    unsatisfactory_under: list[str]


class MethodComparison(TypedDict):
    artefact: str
    point: str
    unit: str
    offset: str
    relative: NotRequired[bool]  # then so are each d, U_d and τ
    n: int
    methods: list[Method]
    dependent: list[Dependent]
    diagnostics: list[Diagnostic]
    supported: str | None  # a `Method.name`
    supported_en: str | None  # the recipe's `en` to use it with
    why: str
    too_few: bool
    notes: list[str]


class Difference(TypedDict):
    """One figure that differs between two evaluations; `lab` is empty for a figure of the point."""

    artefact: str
    point: str
    lab: str
    unit: str
    quantity: str  # a key of Point, Result or Settings, or "point" or "result" for one that came or went
    label: str
    before: float | bool | str | None
    after: float | bool | str | None
    before_text: str  # rounded, with enough digits to differ
    after_text: str
    verdict: bool  # a verdict changed, not only a figure


class Departure(TypedDict):
    """A printed figure that does not follow from the results."""

    artefact: str
    point: str
    lab: str
    quantity: str
    printed: str
    computed: float | bool | str | None
    computed_text: str
    place: str
    explanations: list[str]  # sentences, the likeliest first; often none


class Check(TypedDict):
    checked: int
    differences: list[Departure]
