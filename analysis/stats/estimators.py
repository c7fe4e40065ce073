"""The reference value and the degrees of equivalence, by any estimator."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from analysis.stats import simulation
from analysis.stats.bayes import bayes
from analysis.stats.consensus import consensus, estimate_of
from analysis.stats.consistency import weighted_mean
from analysis.stats.coverage import coverage_factor, dof_of_independent
from analysis.stats.cutoff import cutoff, cutoff_weights
from analysis.stats.equivalence import u_difference
from analysis.stats.heterogeneity import TAU2, none, paule_mandel
from analysis.stats.mixtures import linear_pool
from analysis.stats.model import model_of
from analysis.stats.robust import algorithm_a, scaled_mad
from analysis.stats.sample import COVERAGE, Array, Estimate, Mask, Method, NotEstimable, Sample

IN_THE_MODEL = ("weighted-mean", "cutoff")  # the estimators that the linear model can solve for
FROM_SCATTER = ("mean", "median", "algorithm-a")  # their u_ref rests on n − 1 degrees of freedom


def estimate(sample: Sample, included: Mask, method: Method) -> Estimate:
    """Needs two results included. Raises NotEstimable if the method can give no figure for them."""
    by_formula = method.reference_uncertainty != "bootstrap"
    if sample.covariance is not None and method.estimator in IN_THE_MODEL and by_formula:
        _check_count(included, method)
        return estimate_of(consensus(model_of(sample), included, method.estimator), method)
    whole = _estimate(sample, included, method)
    return _leave_one_out(sample, included, method, whole) if method.en == "leave-one-out" else whole


def assigned(sample: Sample, method: Method, value: float, u: float) -> Estimate:
    """Against a value that is independent of all the results."""
    nobody = np.zeros(len(sample.x))
    found = _by_formula(sample, method, value, u * u, nobody)
    if sample.model is None:
        return _covered(sample, method, found, None)
    own = np.eye(len(sample.x), len(sample.model.x))
    dof = sample.model.budgets.effective_dof(np.nan_to_num(found.u_d**2), own)
    return _with_dof(method, found, np.inf, dof)


def _estimate(sample: Sample, included: Mask, method: Method) -> Estimate:
    if method.estimator not in FORMULAS:
        raise ValueError(f"Unknown estimator {method.estimator!r}")
    _check_count(included, method)
    found = FORMULAS[method.estimator](sample, included, method)
    from_scatter = method.estimator in FROM_SCATTER or method.reference_uncertainty == "knapp-hartung"
    return _covered(sample, method, found, int(np.count_nonzero(included)) - 1 if from_scatter else None)


def _check_count(included: Mask, method: Method) -> None:
    # A weighted mean of one result is that result. All else needs a scatter.
    takes_one = method.estimator in IN_THE_MODEL and method.reference_uncertainty != "knapp-hartung"
    if np.count_nonzero(included) < 2 and not takes_one:
        raise NotEstimable("It needs at least two results.")


def _covered(sample: Sample, method: Method, found: Estimate, scatter_dof: int | None) -> Estimate:
    """With its effective degrees of freedom, where any are stated or the coverage needs them."""
    if found.d_interval is not None or (method.coverage == "k2" and sample.dof.min(initial=np.inf) == np.inf):
        return found
    return _with_dof(method, found, *dof_of_independent(sample, method, found, scatter_dof))


def _with_dof(method: Method, found: Estimate, dof: float, dof_d: Array) -> Estimate:
    k = float(coverage_factor(method.coverage, np.array(dof)))
    return replace(found, U_d=coverage_factor(method.coverage, dof_d) * found.u_d, k=k, dof=dof, dof_d=dof_d)


def _by_formula(sample: Sample, method: Method, value: float, u2: float, weights: Array) -> Estimate:
    u_d = u_difference(sample, method, weights, u2)
    return Estimate(value=value, u=math.sqrt(u2), d=sample.x - value, u_d=u_d, U_d=2 * u_d, weights=weights)


def _robust(sample: Sample, method: Method, value: float, u: float, sd: float) -> Estimate:
    found = _by_formula(sample, method, value, u * u, np.zeros(len(sample.x)))
    return replace(found, weights=None, robust_sd=sd)


def _inverse_variance(sample: Sample, included: Mask, method: Method) -> Estimate:
    x, tau2_of = sample.x[included], TAU2[method.estimator]
    tau2 = float(tau2_of(x - x[0], sample.variance[included]))
    mean = weighted_mean(sample, included, tau2)
    u2, interval = mean.variance, None
    if method.reference_uncertainty == "propagated":
        u2 = float(mean.weights @ sample.matrix(reported=True) @ mean.weights)
    elif method.reference_uncertainty == "knapp-hartung":
        from scipy.special import stdtrit

        u2 *= max(0.0, float(mean.terms.sum())) / (len(x) - 1)
        half = float(stdtrit(len(x) - 1, (1 + COVERAGE) / 2)) * math.sqrt(u2)
        interval = (-half, half)
    u_d = u_difference(sample, method, mean.weights, u2, tau2)
    fitted = Estimate(
        value=mean.value,
        u=math.sqrt(u2),
        d=mean.residuals,
        u_d=u_d,
        U_d=2 * u_d,
        weights=mean.weights,
        tau=None if tau2_of is none else math.sqrt(tau2),
        interval=interval,
    )
    if method.reference_uncertainty == "bootstrap":
        rng = np.random.default_rng(method.seed)
        return simulation.bootstrap(sample, included, fitted, tau2_of, method.replicates, rng)
    return fitted


def _power_moderated(sample: Sample, included: Mask, method: Method) -> Estimate:
    """Pommé and Keightley (2015). As at the BIPM, u(d) leaves s out."""
    x, variance = sample.x[included], sample.variance[included]
    n = len(x)
    s2 = float(paule_mandel(x - x[0], variance))
    typical = max(float(x.var(ddof=1)), n / float((1 / (variance + s2)).sum()))  # S²
    raw = included * ((sample.variance + s2) / typical) ** (1.5 / n - 1) / typical
    u2 = 1 / float(raw.sum())
    value = float(x[0] + u2 * raw @ (sample.x - x[0]))
    return replace(_by_formula(sample, method, value, u2, raw * u2), tau=math.sqrt(s2))


def _cutoff(sample: Sample, included: Mask, method: Method) -> Estimate:
    x, u, weights = sample.x[included], sample.u[included], np.zeros(len(included))
    weights[included] = cutoff_weights(u, sample.variance[included] - u**2)
    value, u2 = float(x[0] + weights[included] @ (x - x[0])), float(weights**2 @ sample.variance)
    return replace(_by_formula(sample, method, value, u2, weights), cutoff=cutoff(u))


def _mean(sample: Sample, included: Mask, method: Method) -> Estimate:
    x = sample.x[included]
    variance = float((x - x[0]).var(ddof=1)) / len(x)
    return _by_formula(sample, method, float(x[0] + (x - x[0]).mean()), variance, included / len(x))


def _median(sample: Sample, included: Mask, method: Method) -> Estimate:
    x = sample.x[included]
    sd = scaled_mad(x)
    return _robust(sample, method, float(np.median(x)), math.sqrt(math.pi / 2 / len(x)) * sd, sd)


def _monte_carlo_median(sample: Sample, included: Mask, method: Method) -> Estimate:
    rng = np.random.default_rng(method.seed)
    found = simulation.monte_carlo_median(sample, included, method.replicates, rng)
    if method.en_from_interval:
        return replace(found, U_d=np.nan_to_num(found.U_d), en_from_interval=True)
    return found


def _algorithm_a(sample: Sample, included: Mask, method: Method) -> Estimate:
    x = sample.x[included]
    value, sd = algorithm_a(x)
    return _robust(sample, method, value, 1.25 * sd / math.sqrt(len(x)), sd)


# Every consensus value, under the key of its record in analysis/recipes/estimators.
FORMULAS: dict[str, Callable[[Sample, Mask, Method], Estimate]] = {
    **dict.fromkeys(TAU2, _inverse_variance),
    "power-moderated": _power_moderated,
    "cutoff": _cutoff,
    "mean": _mean,
    "median": _median,
    "monte-carlo-median": _monte_carlo_median,
    "algorithm-a": _algorithm_a,
    "bayes": lambda sample, included, method: bayes(sample, included),
    "linear-pool": lambda sample, included, method: linear_pool(sample, included),
}


def _leave_one_out(sample: Sample, included: Mask, method: Method, whole: Estimate) -> Estimate:
    """Each contributor is scored as a result left out of the reference value."""
    d, u_d, U_d = whole.d.copy(), whole.u_d.copy(), whole.U_d.copy()
    intervals = None if whole.d_interval is None else whole.d_interval.copy()
    taus = np.full(len(d), whole.tau or 0.0)
    dof_d = None if whole.dof_d is None else whole.dof_d.copy()
    for i in np.flatnonzero(included):
        others = included.copy()
        others[i] = False
        try:
            part = _estimate(sample, others, method)
        except NotEstimable:
            d[i] = u_d[i] = U_d[i] = np.nan
            continue
        d[i], u_d[i], U_d[i] = part.d[i], part.u_d[i], part.U_d[i]
        taus[i] = part.tau or 0.0
        if intervals is not None and part.d_interval is not None:
            intervals[i] = part.d_interval[i]
        if dof_d is not None and part.dof_d is not None:
            dof_d[i] = part.dof_d[i]
    return replace(whole, d=d, u_d=u_d, U_d=U_d, d_interval=intervals, tau_without=taus, dof_d=dof_d)
