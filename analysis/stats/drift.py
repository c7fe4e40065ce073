"""Linear drift of the artefact."""

import math
from dataclasses import dataclass, replace

import numpy as np

from analysis.stats.sample import Array, Mask, NotEstimable, Sample


@dataclass(frozen=True, slots=True)
class Line:
    slope: float
    u_slope: float
    chi2: float | None  # None if the uncertainty came from the scatter
    dof: int
    centre: tuple[float, float, float]  # of the first lab's series: time, value and its uncertainty

    def at(self, t: Array) -> tuple[Array, Array]:
        """The first lab's line, and its standard uncertainty."""
        time, value, u = self.centre
        return value + self.slope * (t - time), np.hypot(u, self.u_slope * (t - time))


def fit_line(t: Array, y: Array, u: Array | None, labs: list[int]) -> Line:
    """Weighted least squares for one slope, with an intercept for each monitoring lab (numbered from 0).

    The measurements are taken as independent. With no `u`, their scatter about the line stands in for it.
    """
    w = np.ones(len(t)) if u is None else u**-2
    totals = np.bincount(labs, w)
    t_means, y_means = np.bincount(labs, w * t) / totals, np.bincount(labs, w * y) / totals
    if len(set(zip(labs, t, strict=True))) == len(totals):
        raise NotEstimable("No laboratory has measured it on two different dates.")
    dt, dy = t - t_means[labs], y - y_means[labs]
    leverage = float(w @ dt**2)
    slope = float(w @ (dt * dy)) / leverage
    chi2, dof = float(w @ (dy - slope * dt) ** 2), len(t) - len(totals) - 1
    if u is None and not dof:
        raise NotEstimable("Two measurements with no uncertainty do not show how well the slope is known.")
    scale = chi2 / dof if u is None else 1.0
    centre = float(t_means[0]), float(y_means[0]), math.sqrt(scale / totals[0])
    return Line(slope, math.sqrt(scale / leverage), None if u is None else chi2, dof, centre)


def mean_time(sample: Sample, included: Mask, t: Array) -> float:
    return float(np.average(t, weights=included / sample.variance))


def corrected(sample: Sample, elapsed: Array, line: Line) -> Sample:
    """xᵢ − β·gᵢ, with gᵢ = tᵢ − t*, and the covariance C + ggᵀu²(β).

    The slope is taken as independent of the monitoring lab's result. Most of that lab's error is common to
    its whole series and cancels in the slope, so its repeats must not make its result seem more certain.
    """
    covariance = sample.matrix() + np.outer(elapsed, elapsed) * line.u_slope**2
    x = sample.x - line.slope * elapsed
    return replace(sample, x=x, variance=np.diag(covariance).copy(), covariance=covariance)
