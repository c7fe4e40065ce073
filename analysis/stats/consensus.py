"""The linear model with its reference values found from the results, and the differences from them."""

import math
from dataclasses import dataclass, replace

import numpy as np

from analysis.stats import linear
from analysis.stats.coverage import coverage_factor
from analysis.stats.cutoff import cutoff, cutoff_weights
from analysis.stats.drift import Line
from analysis.stats.linear import NO_GROUP, variances
from analysis.stats.model import NONE, Model
from analysis.stats.sample import Array, Estimate, Indices, Mask, Method, NotEstimable, snapped

# A difference whose variance is this small a part of its result's has none, but for rounding error.
_NOTHING = 1e-24


@dataclass(frozen=True, slots=True, kw_only=True)
class Consensus:
    model: Model
    included: Mask  # of the results
    estimator: str
    forms: Array  # of each μ, then of each β that is fitted
    chi2: float  # always with d = 0 for every contributor, and from the full covariance
    dof: int
    terms: Array  # of χ², for each result with its repeats
    cutoff: float | None = None

    def slope(self, artefact: int) -> Array:
        """The form of β, which is 0 without drift."""
        model = self.model
        if artefact in model.sloped:
            return self.forms[model.artefacts + model.sloped.index(artefact)]
        return (np.arange(len(model.x)) == model.monitored.get(artefact)).astype(float)

    def line(self, artefact: int) -> Line:
        """The reference value against t − t*, about the time at which it is best known."""
        forms = np.array([self.forms[artefact], self.slope(artefact)])
        (value, slope), covariance = forms @ self.model.x, forms @ self.model.covariance @ forms.T
        (variance, both), (_, of_slope) = covariance.tolist()
        time = -both / of_slope if of_slope > 0 else 0.0
        centre = time, float(value + slope * time), math.sqrt(max(0.0, variance + both * time))
        return Line(float(slope), math.sqrt(max(0.0, of_slope)), None, self.dof, centre)

    def results_on(self, artefact: int) -> Indices:
        return np.flatnonzero(self.model.artefact[: self.model.results] == artefact)

    def weights(self, artefact: int) -> Array:
        """Of each of its results, with any repeats, in its reference value."""
        owner = self.model.owner
        totals = np.bincount(owner[owner != NONE], self.forms[artefact, owner != NONE], self.model.results)
        return totals[self.results_on(artefact)].astype(float)

    def series_means(self, artefact: int) -> Array:
        """The form of each result, or of the mean of its series where repeats are rows."""
        series = self.model.series
        return self.model.means(series, series[self.results_on(artefact)])

    def at_one_date(self, artefact: int) -> Array:
        """Those means, moved to t*."""
        means = self.series_means(artefact)
        return means - np.outer(means @ self.model.elapsed, self.slope(artefact))


@dataclass(frozen=True, slots=True)
class Differences:
    d: Array
    u_d: Array  # NaN where it has none
    U_d: Array
    dof: Array

    @property
    def en(self) -> Array:
        return snapped(self.d / self.U_d, 1)


def expanded(d: Array, variance: Array, dof: Array, coverage: str) -> Differences:
    u_d = np.sqrt(np.where(variance > 0, variance, np.nan))
    return Differences(d, u_d, coverage_factor(coverage, dof) * u_d, dof)


def consensus(model: Model, included: Mask, estimator: str = "weighted-mean") -> Consensus:
    """The weighted mean takes d = 0 for every contributor; `cutoff` takes Σw·d = 0 with its own weights.

    A result that is left out has no covariance with the others in the fit. Its series still shows the slope.
    """
    key = estimator, included.tobytes()
    if key not in model.fits:
        if estimator == "weighted-mean":
            model.fits[key] = _without_bias(model, included.copy())
        elif estimator == "cutoff":
            model.fits[key] = _with_cutoff(consensus(model, included))
        else:
            raise ValueError(f"The linear model has no estimator {estimator!r}")
    return model.fits[key]


def _fit(
    model: Model, included: Mask, covariance: Array, design: Array, constraint: Array | None = None
) -> linear.Fit:
    """With forms and terms for all the model's rows."""
    counts, series = model.rows_of(included), model.series
    used = np.flatnonzero(counts | np.isin(model.artefact, model.sloped))
    groups = None if counts[used].all() else np.where(counts, NO_GROUP, series)[used]
    apart = linear.among(covariance, used)
    if groups is not None:
        apart *= counts[used, None] == counts[used]
    found = linear.fit(model.x[used], design[used], apart, groups=groups, constraint=constraint)
    forms, terms = np.zeros((design.shape[1], len(model.x))), np.zeros(len(model.x))
    forms[:, used], terms[used] = found.forms, found.terms
    return replace(found, forms=forms, terms=terms)


def _without_bias(model: Model, included: Mask) -> Consensus:
    design = model.design
    try:
        checked = weighted = _fit(model, included, model.covariance, design)
        if model.weighting is not model.covariance:
            weighted = _fit(model, included, model.weighting, design)
    except linear.Undetermined as error:
        if not error.columns[model.artefacts :].any():
            raise
        raise NotEstimable(
            "The drift cannot be found, as the results that count all have one date. Add a repeat "
            "measurement from another date, or choose another way to allow for stability."
        ) from None
    counts = model.rows_of(included)
    return Consensus(
        model=model,
        included=included,
        estimator="weighted-mean",
        forms=weighted.forms,
        chi2=checked.chi2,
        dof=checked.dof,
        terms=np.bincount(model.owner[counts], checked.terms[counts], model.results).astype(float),
    )


def _with_cutoff(plain: Consensus) -> Consensus:
    """A laboratory with results for several artefacts has one weight, from the mean of its uncertainties."""
    model, included = plain.model, plain.included
    results = np.flatnonzero(included)
    labs, lab_of, count = np.unique(model.lab[results], return_inverse=True, return_counts=True)
    reported = np.diag(model.reported)[results]
    u = np.bincount(lab_of, np.sqrt(reported)) / count
    added = np.bincount(lab_of, np.diag(model.weighting)[results] - reported) / count
    shared = model.design
    design = np.hstack([shared, (model.lab[:, None] == labs) & model.rows_of(included)[:, None]])
    constraint = np.append(np.zeros(shared.shape[1]), cutoff_weights(u, added))
    try:
        found = _fit(model, included, model.weighting, design, constraint)
    except linear.Undetermined as error:
        raise unsolvable(model, error) from None
    return replace(plain, estimator="cutoff", forms=found.forms[: shared.shape[1]], cutoff=cutoff(u))


def unsolvable(model: Model, error: linear.Undetermined) -> NotEstimable:
    """Why a design in which every laboratory has a free d is rank-deficient, and what would mend it."""
    if error.columns[model.artefacts : model.artefacts + len(model.sloped)].any():
        return NotEstimable(
            "The drift cannot be told from the laboratories' biases, as no laboratory measured the artefact "
            "on two dates. Add a repeat measurement, or choose another way to allow for stability."
        )
    return NotEstimable(
        "The artefacts are not connected. Add the results of a laboratory that measured both."
    )


def _reference_covariance(found: Consensus, method: Method) -> Array:
    """The matrix that gives the uncertainty of the fitted values."""
    if method.reference_uncertainty == "propagated":
        return found.model.reported
    if method.reference_uncertainty == "knapp-hartung":
        return found.model.covariance * found.chi2 / found.dof
    return found.model.covariance


def differences(found: Consensus, method: Method, means: Array) -> Differences:
    """Each of these means of rows, less its fitted value."""
    model = found.model
    fitted = (means @ model.design) @ found.forms
    own = model.reported if method.en_uncertainty == "reported" else model.covariance
    reference = _reference_covariance(found, method)
    forms = means - fitted
    if method.en == "uncorrelated":
        variance, parts = variances(means, own) + variances(fitted, reference), [means, fitted]
    else:
        variance, parts = variances(forms, own), [forms]
        if reference is not own:
            variance += variances(fitted, reference - own)
    variance[variance < _NOTHING * (means**2 @ np.diag(own))] = 0
    dof = model.budgets.effective_dof(variance, *parts)
    if method.reference_uncertainty == "knapp-hartung":
        dof = np.minimum(dof, found.dof)
    return expanded(forms @ model.x, variance, dof, method.coverage)


def scored(found: Consensus, method: Method, means: Array, labs: Indices) -> Differences:
    """Likewise. With leave-one-out, the fit is made anew without any result of the mean's laboratory."""
    whole = differences(found, method, means)
    if method.en != "leave-one-out":
        return whole
    model, columns = found.model, np.array([whole.d, whole.u_d, whole.U_d, whole.dof])
    for i, lab in enumerate(labs):
        others = found.included & (model.lab[: model.results] != lab)
        try:
            refitted = consensus(model, others, found.estimator)
            if method.reference_uncertainty == "knapp-hartung" and not refitted.dof:
                raise NotEstimable("It needs a scatter.")
            part = differences(refitted, method, means[i, None])
            columns[:, i] = part.d[0], part.u_d[0], part.U_d[0], part.dof[0]
        except NotEstimable:
            columns[:, i] = np.nan
    return Differences(*columns)


def estimate_of(found: Consensus, method: Method, artefact: int = 0) -> Estimate:
    """One artefact's reference value, and the degree of equivalence of each of its results."""
    model, form, results = found.model, found.forms[artefact, None], found.results_on(artefact)
    variance = variances(form, _reference_covariance(found, method))
    dof, interval = model.budgets.effective_dof(variance, form), None
    u = float(np.sqrt(variance[0]))
    if method.reference_uncertainty == "knapp-hartung":
        dof = np.array([float(found.dof)])
        half = float(coverage_factor("student", dof)[0]) * u
        interval = (-half, half)
    each = scored(found, method, found.series_means(artefact), model.lab[results])
    return Estimate(
        value=float(form[0] @ model.x),
        u=u,
        d=each.d,
        u_d=each.u_d,
        U_d=each.U_d,
        weights=found.weights(artefact),
        interval=interval,
        k=float(coverage_factor(method.coverage, dof)[0]),
        dof=float(dof[0]),
        dof_d=each.dof,
        cutoff=found.cutoff,
        fit=found,
        artefact=artefact,
    )


def lab_means(model: Model, covariance: Array | None = None) -> tuple[Indices, Array]:
    """The laboratories with a result, and for each the form of its weighted mean over all the artefacts."""
    labs = np.unique(model.lab[: model.results])
    return labs, model.means(np.where(model.owner == NONE, NONE, model.lab), labs, covariance)


def pairs(model: Model, forms: Array, covariance: Array, coverage: str) -> Differences:
    """Each of these figures less each other, as square arrays."""
    x, among = forms @ model.x, forms @ covariance @ forms.T
    variance = np.diag(among)[:, None] + np.diag(among) - (among + among.T)
    dof = np.full(variance.shape, np.inf)
    if coverage == "student":
        dof = np.array(
            [model.budgets.effective_dof(v, h - forms) for v, h in zip(variance, forms, strict=True)]
        )
    return expanded(x[:, None] - x, variance, dof.reshape(variance.shape), coverage)
