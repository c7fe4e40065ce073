"""The reference value and the degrees of equivalence, by any estimator."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from analysis.stats import simulation
from analysis.stats.bayes import bayes
from analysis.stats.consistency import weighted_mean
from analysis.stats.equivalence import u_difference
from analysis.stats.heterogeneity import TAU2, none, paule_mandel
from analysis.stats.mixtures import linear_pool
from analysis.stats.robust import algorithm_a, scaled_mad
from analysis.stats.sample import COVERAGE, Array, Estimate, Mask, Method, NotEstimable, Sample


def estimate(sample: Sample, included: Mask, method: Method) -> Estimate:
    """Needs two results included. Raises NotEstimable if the method can give no figure for them."""
    whole = _estimate(sample, included, method)
    return _leave_one_out(sample, included, method, whole) if method.en == "leave-one-out" else whole


def assigned(sample: Sample, method: Method, value: float, u: float) -> Estimate:
    """Against a value that is independent of all the results."""
    return _by_formula(sample, method, value, u * u, np.zeros(len(sample.x)))


def _estimate(sample: Sample, included: Mask, method: Method) -> Estimate:
    if method.estimator not in FORMULAS:
        raise ValueError(f"Unknown estimator {method.estimator!r}")
    # The weighted mean of one result is that result. All else needs a scatter.
    takes_one = TAU2.get(method.estimator) is none and method.reference_uncertainty != "knapp-hartung"
    if np.count_nonzero(included) < 2 and not takes_one:
        raise NotEstimable("It needs at least two results.")
    return FORMULAS[method.estimator](sample, included, method)


def _by_formula(sample: Sample, method: Method, value: float, u2: float, weights: Array) -> Estimate:
    u_d = u_difference(sample, method, weights, u2)
    return Estimate(value=value, u=math.sqrt(u2), d=sample.x - value, u_d=u_d, U_d=2 * u_d, weights=weights)


def _robust(sample: Sample, method: Method, value: float, u: float, sd: float) -> Estimate:
    return replace(assigned(sample, method, value, u), weights=None, robust_sd=sd)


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
    return replace(whole, d=d, u_d=u_d, U_d=U_d, d_interval=intervals, tau_without=taus)
