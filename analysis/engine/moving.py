"""The results at one date, once the point is solved: a slope from all depends on which of them count."""

from dataclasses import dataclass, replace

import numpy as np

from analysis.engine.figures import Drift, SlopeCovariance
from analysis.engine.solution import Solution
from analysis.stats.sample import TIE, Array


@dataclass(frozen=True, kw_only=True)
class Moved:
    """As the statistics see them."""

    for_drift: list[float]  # added to each of the point's results
    to_series_mean: dict[str, float]  # then added for a laboratory whose repeats count with its result
    variance: Array  # of the outcome, in the order of the sample


def at_one_date(solution: Solution) -> Moved | None:
    """None without a drift."""
    prepared, estimate, sample = solution.prepared, solution.estimate, solution.sample
    if prepared.corrections is None or not prepared.drifting:
        return None
    if not prepared.drifting.from_all:
        return Moved(for_drift=prepared.corrections, to_series_mean={}, variance=sample.variance)
    for_drift, x, variance = prepared.corrections, sample.x, sample.variance
    if estimate and estimate.fit:
        model, forms = estimate.fit.model, estimate.fit.at_one_date(estimate.artefact)
        slope = estimate.fit.slope(estimate.artefact) @ model.x
        for_drift = (-slope * prepared.drifting.elapsed(prepared.point.results) + 0.0).tolist()
        x, variance = forms @ model.x, ((forms @ model.covariance) * forms).sum(axis=1)
    monitors = {each.row.lab for each in prepared.drifting.series} & set(prepared.labs)
    to_series_mean = {
        each.row.lab: float(x[prepared.labs.index(each.row.lab)])
        - prepared.point.relative(each.corrected)
        - step
        for each, step in zip(prepared.point.results, for_drift, strict=True)
        if each.row.lab in monitors
    }
    return Moved(for_drift=for_drift, to_series_mean=to_series_mean, variance=variance)


def values_of(solution: Solution, moved: Moved | None) -> Array:
    """Every result of the point, with or without an uncertainty, after all its corrections."""
    point = solution.prepared.point
    values = np.array([point.relative(each.corrected) for each in point.results])
    if moved:
        values += moved.for_drift
        values += [moved.to_series_mean.get(each.row.lab, 0.0) for each in point.results]
    return values


def drift_figures(solution: Solution) -> Drift | None:
    prepared, estimate = solution.prepared, solution.estimate
    point, drifting, figures = prepared.point, prepared.drifting, prepared.drift
    if not figures or not drifting:
        return None
    if estimate and estimate.fit:
        line = estimate.fit.line(estimate.artefact)
        if drifting.from_all:
            figures = drifting.figures(point, line)
            counted = {
                lab for lab, counts in zip(prepared.labs, solution.contributors, strict=True) if counts
            }
            for each in figures["measurements"]:
                each["in_slope"] = each["in_slope"] or each["lab"] in counted
    elif estimate and drifting.line:
        # The method takes the reference value as independent of the slope.
        line = replace(
            drifting.line, slope=figures["slope_per_day"], centre=(0.0, estimate.value, estimate.u)
        )
    else:
        return {**figures, "covariances": _covariances(solution)}
    return {
        **figures,
        "reference_line": drifting.line_points(point, line),
        "covariances": _covariances(solution),
    }


def _covariances(solution: Solution) -> list[SlopeCovariance]:
    """Of each result, before it is moved, with the monitor's slope."""
    prepared, model = solution.prepared, solution.sample.model
    if not model or not model.monitored:
        return []
    slope, results = model.monitored[0], slice(model.results)
    found = model.covariance[slope, results] - model.weighting[slope, results]
    if prepared.drifting:
        # What two monitors share also adds to u²(β). It is counted here, so that C = G − gcᵀ − cgᵀ holds.
        shared = model.covariance[slope, slope] - model.weighting[slope, slope]
        found += prepared.drifting.elapsed(prepared.usable) * shared / 2
    noise = TIE * np.sqrt(model.covariance[slope, slope] * solution.sample.variance)
    by_lab = {prepared.labs[i]: float(found[i]) for i in np.flatnonzero(np.abs(found) > noise)}
    labs = (each.row.lab for each in prepared.point.results)
    return [SlopeCovariance(lab=lab, covariance=by_lab[lab]) for lab in labs if lab in by_lab]
