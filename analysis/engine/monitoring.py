"""The monitoring laboratory's series: stability and drift."""

import datetime
import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from analysis.engine import rounding
from analysis.engine.figures import ChangeTest, Drift, LinePoint, Measurement, Notice, Stability
from analysis.engine.measured import Measured, Reported
from analysis.engine.wording import amount, chi2_clause, listed
from analysis.recipes import Settings
from analysis.stats import drift
from analysis.stats.consistency import Consistency, constancy, is_covariance
from analysis.stats.sample import Mask, NotEstimable, Sample

DAYS_IN_A_YEAR = 365.25


@dataclass(frozen=True)
class Series:
    """The result and repeats of each lab that measured more than once, the largest range first."""

    labs: list[str]
    measurements: list[Reported]
    change: float

    @property
    def u_added(self) -> float:
        return self.change / (2 * math.sqrt(3))


def monitoring_series(point: Measured, notices: list[Notice]) -> Series | None:
    by_lab: dict[str, list[Reported]] = {}
    for repeat in point.repeats:
        if repeat.row.include:
            by_lab.setdefault(repeat.row.lab, []).append(repeat)
    for result in point.results:
        if result.row.lab in by_lab:
            by_lab[result.row.lab].insert(0, result)
    ranges = {}
    for lab, own in sorted(by_lab.items()):
        if len(own) > 1:
            ranges[lab] = max(each.value for each in own) - min(each.value for each in own)
        else:
            message = f"{lab}'s one stability measurement has nothing to be compared with."
            notices.append(point.notice("repeat-not-used", message, lab))
    if not ranges:
        return None
    labs = sorted(ranges, key=lambda lab: -ranges[lab])

    def in_time(each: Reported) -> tuple[object, ...]:
        return each.row.date or datetime.date.max, each.row.role != "result"

    measurements = [each for lab in labs for each in sorted(by_lab[lab], key=in_time)]
    return Series(labs, measurements, float(ranges[labs[0]]))


def stability_figures(
    point: Measured, series: Series, settings: Settings, u_reference: float | None, u_min: float | None
) -> Stability:
    monitor, method = series.labs[0], settings["stability"]
    own = [each for each in series.measurements if each.row.lab == monitor and each.u]
    own = [each for each in own if each.row.role == "result"] or own
    expanded = settings["stability_limit"] == "expanded"
    u = min((each.u or 0 for each in own), default=None) if expanded else u_min
    limit = stable = None
    if u_reference is not None and u is not None and method != "linear-drift":
        limit = 0.9 * (2 if expanded else 1) * math.hypot(u_reference, u)
        limit = series.change if math.isclose(limit, series.change, rel_tol=1e-12) else limit
        stable = series.change <= limit
    change_text, limit_text = (amount(text, point.unit) for text in rounding.change(series.change, limit))
    message = f"{monitor}'s measurements span {change_text}"
    if stable is None:
        message += "."
    else:
        verdict = ("within", "stable") if stable else ("more than", "not stable")
        message += f", {verdict[0]} the limit of {limit_text}: the artefact is {verdict[1]}."
    if len(series.labs) > 1:
        message += f" This is the largest range of the series by {listed(sorted(series.labs))}."
    check, test = _against_a_constant(series, settings), None
    if check:
        finding = "not significant" if check.passed else "significant"
        message += f" The change is {finding}: {chi2_clause(check)}."
        test = ChangeTest(
            chi2=check.chi2,
            dof=check.dof,
            chi2_critical=check.critical,
            p_value=check.p_value,
            significant=not check.passed,
        )
    else:
        message += " The measurements have no uncertainty, so the change is not tested for significance."
    return Stability(
        method=method,
        monitor=monitor,
        series=[_measurement(point, each) for each in series.measurements],
        change=series.change,
        u_added=series.u_added if method == "range" else 0.0,
        limit=limit,
        stable=stable,
        test=test,
        message=message,
    )


def stability_verdict(stability: Stability | None) -> Literal["stable", "not stable", "not assessed"]:
    if stability is None or stability["stable"] is None:
        return "not assessed"
    return "stable" if stability["stable"] else "not stable"


def _against_a_constant(series: Series, settings: Settings) -> Consistency | None:
    """Each monitor has its own constant. A repeat with no uncertainty takes the largest, as for drift."""
    fallback = max(each.u or 0 for each in series.measurements)
    if not fallback:
        return None
    chi2 = 0.0
    for lab in series.labs:
        own = [each for each in series.measurements if each.row.lab == lab]
        y = np.array([float(each.value - own[0].value) for each in own])
        chi2 += constancy(y, np.array([each.u or fallback for each in own]), settings["repeat_correlation"])
    return Consistency(chi2, len(series.measurements) - len(series.labs), settings["alpha"])


def _measurement(point: Measured, each: Reported) -> Measurement:
    return Measurement(
        lab=each.row.lab,
        role=each.row.role,
        date=each.row.date.isoformat() if each.row.date else None,
        value=float(each.value),
        value_text=f"{each.value:f}",
        value_from_offset=point.from_offset(each.value),
        u=each.u,
        U=each.u and 2 * each.u,
    )


def remove_drift(
    point: Measured,
    series: Series | None,
    usable: list[Reported],
    sample: Sample,
    eligible: Mask,
    alpha: float,
    notices: list[Notice],
) -> tuple[Sample, Drift, list[float]] | None:
    """The sample at one date, the drift, and the correction to each of the point's results."""
    try:
        if series is None:
            raise NotEstimable("There are no repeat measurements.")
        line = _line(point, series)
    except NotEstimable as error:
        notices.append(point.notice("drift-not-fitted", f"No result is corrected for drift. {error}"))
        return None
    t, all_t = np.array([_day(each) for each in usable]), [_day(each) for each in point.results]
    middle = drift.mean_time(sample, eligible, t) if eligible.any() else line.centre[0]
    if line.chi2 is not None and line.dof and not Consistency(line.chi2, line.dof, alpha).passed:
        message = (
            "The repeat measurements depart from a straight line by more than their uncertainties allow."
        )
        notices.append(point.notice("drift-not-linear", message))
    figures = _drift_figures(point, line, middle, all_t + [_day(each) for each in series.measurements])
    corrections = [line.slope * (middle - day) + 0.0 for day in all_t]
    moved = drift.corrected(sample, t - middle, line)
    if usable and not is_covariance(moved.matrix()):
        cause = "The drift is a million times less certain than the results, so they cannot be corrected."
        raise point.refusal(cause, "Check the uncertainties and dates of the repeat measurements.")
    return moved, figures, corrections


def _day(each: Reported) -> float:
    assert each.row.date
    return float(each.row.date.toordinal())


def _line(point: Measured, series: Series) -> drift.Line:
    undated = sorted({each.row.lab for each in point.results + series.measurements if not each.row.date})
    if undated:
        cause = f"Linear drift needs the date of every measurement, and some by {listed(undated)} have none."
        raise point.refusal(cause, "Add the dates, or choose another way to allow for stability.")
    fallback = max(each.u or 0 for each in series.measurements)
    return drift.fit_line(
        np.array([_day(each) for each in series.measurements]),
        np.array([point.relative(each.value) for each in series.measurements]),
        np.array([each.u or fallback for each in series.measurements]) if fallback else None,
        [series.labs.index(each.row.lab) for each in series.measurements],
    )


def _drift_figures(point: Measured, line: drift.Line, middle: float, days: list[float]) -> Drift:
    def date(day: float) -> str:
        return datetime.date.fromordinal(round(day)).isoformat()

    t = np.unique(np.linspace(min(days), max(days), 21).round())
    slope, u = line.slope * DAYS_IN_A_YEAR, line.u_slope * DAYS_IN_A_YEAR
    slope_text, U_text = rounding.pair(slope, 2 * u)
    return Drift(
        slope_per_day=line.slope,
        u_slope_per_day=line.u_slope,
        slope_per_year=slope,
        u_slope_per_year=u,
        U_slope_per_year=2 * u,
        significant=abs(slope) > 2 * u,
        reference_date=date(middle),
        line=[
            LinePoint(
                date=date(day), value_from_offset=point.from_offset(point.absolute(y)), U=2 * float(u_y)
            )
            for day, y, u_y in zip(t, *line.at(t), strict=True)
        ],
        message=f"The artefact drifts by {amount(f'({slope_text} ± {U_text})', point.unit)} a year (k = 2). "
        f"Every result is moved to {date(middle)}.",
    )
