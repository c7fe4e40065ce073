"""The monitoring laboratory's series: how much the artefact changed."""

import datetime
import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from analysis.engine import rounding
from analysis.engine.drifting import DAYS_IN_A_YEAR as DAYS_IN_A_YEAR
from analysis.engine.drifting import find_drift
from analysis.engine.figures import ChangeTest, Drift, Measurement, Notice, Stability
from analysis.engine.measured import Measured, Obstacle, Reported
from analysis.engine.wording import amount, chi2_clause, listed
from analysis.recipes import Recipe, Settings
from analysis.stats import drift
from analysis.stats.consistency import Consistency, constancy
from analysis.stats.sample import Mask, Sample
from common.problems import InputError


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
            ranges[lab] = max(each.corrected for each in own) - min(each.corrected for each in own)
        else:
            message = f"{lab}'s one stability measurement has nothing to be compared with."
            notices.append(point.notice("repeat-not-used", message, lab))
        if own[0].correction:
            message = (
                f"The correction moves {lab}'s result and not its repeats, so it counts as a change of the "
                "artefact. If it applies to them too, have the measurements themselves corrected."
            )
            notices.append(point.notice("correction-in-series", message, lab))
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
        y = np.array([float(each.corrected - own[0].corrected) for each in own])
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
        pilot_correction=float(each.correction) if each.correction else None,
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
    """The sample at one date, the monitor's drift, and the correction to each of the point's results.

    For a sample that is already made. An evaluation builds the whole linear model instead.
    """
    settings = Recipe(values={"alpha": alpha}).settings_for("", "")
    measurements = series.measurements if series else []
    try:
        drifting = find_drift(point, measurements, usable, sample, eligible, settings, notices)
    except Obstacle as obstacle:
        raise InputError([obstacle.problem]) from None
    if not drifting or not drifting.line:
        return None
    with_slope = sample.matrix(reported=True) @ drifting.slope_form(usable)
    moved = drift.corrected(sample, drifting.elapsed(usable), drifting.line, with_slope)
    corrections = -drifting.line.slope * drifting.elapsed(point.results) + 0.0
    return moved, drifting.figures(point, drifting.line), corrections.tolist()
