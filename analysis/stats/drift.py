"""Linear drift of the artefact."""

import math
from dataclasses import dataclass, replace

import numpy as np

from analysis.stats import linear
from analysis.stats.sample import Array, Mask, NotEstimable, Sample


@dataclass(frozen=True, slots=True)
class Line:
    slope: float
    u_slope: float
    chi2: float | None  # None if the uncertainty came from the scatter
    dof: int
    centre: tuple[float, float, float]  # of the first lab's series: time, value and its uncertainty
    form: Array | None = None  # the slope is form·y
    scatter: float | None = None  # the standard uncertainty of one measurement, where none was given

    def at(self, t: Array) -> tuple[Array, Array]:
        """The first lab's line, and its standard uncertainty."""
        time, value, u = self.centre
        return value + self.slope * (t - time), np.hypot(u, self.u_slope * (t - time))


def fit_line(
    t: Array, y: Array, u: Array | None, labs: list[int], correlation: float = 0.0, added: Array | None = None
) -> Line:
    """Generalised least squares for one slope, with an intercept for each monitoring lab (numbered from 0).

    Two measurements by one lab have this correlation, and `added` is a further variance of each. With no `u`,
    their scatter about the line stands in for it.
    """
    lab = np.array(labs)
    if len(set(zip(labs, t, strict=True))) == len(set(labs)):
        raise NotEstimable("No laboratory has measured it on two different dates.")
    own = np.ones(len(t)) if u is None else u
    covariance = correlation * np.outer(own, own) * (lab[:, None] == lab)
    np.fill_diagonal(covariance, own**2 if u is None or added is None else own**2 + added)
    found = linear.fit(y, t[:, None], covariance, groups=lab)
    if u is None and not found.dof:
        raise NotEstimable("Two measurements with no uncertainty do not show how well the slope is known.")
    scale = found.chi2 / found.dof if u is None else 1.0
    form, first = found.forms[0], np.ix_(lab == 0, lab == 0)
    mean = linear.mean_weights(covariance[first])
    u_mean = math.sqrt(scale * mean @ covariance[first] @ mean)
    return Line(
        slope=float(form @ y),
        u_slope=math.sqrt(scale * form @ covariance @ form),
        chi2=None if u is None else found.chi2,
        dof=found.dof,
        centre=(float(mean @ t[lab == 0]), float(mean @ y[lab == 0]), u_mean),
        form=form,
        scatter=math.sqrt(scale) if u is None else None,
    )


def mean_time(sample: Sample, included: Mask, t: Array) -> float:
    return float(np.average(t, weights=included / sample.variance))


def corrected(sample: Sample, elapsed: Array, line: Line, with_slope: Array | None = None) -> Sample:
    """xᵢ − β·gᵢ, with gᵢ = tᵢ − t*, and the covariance C + ggᵀu²(β) − gcᵀ − cgᵀ.

    `with_slope` is c, the covariance of each result with the slope. It is 0 if the monitor has no result.
    """
    covariance = sample.matrix() + np.outer(elapsed, elapsed) * line.u_slope**2
    if with_slope is not None:
        covariance = covariance - np.outer(elapsed, with_slope) - np.outer(with_slope, elapsed)
    x = sample.x - line.slope * elapsed
    return replace(sample, x=x, variance=np.diag(covariance).copy(), covariance=covariance, model=None)
