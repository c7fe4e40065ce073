"""A point's linear drift: the dates, the monitor's line, and their figures."""

import datetime
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from analysis.engine import rounding
from analysis.engine.figures import Dated, Drift, LinePoint, Notice
from analysis.engine.measured import Measured, Obstacle, Reported
from analysis.engine.wording import amount, listed, relative_amount
from analysis.recipes import Settings
from analysis.stats import drift
from analysis.stats.consistency import Consistency
from analysis.stats.sample import Array, Mask, NotEstimable, Sample

DAYS_IN_A_YEAR = 365.25
LINE_POINTS = 21  # enough for the band about the line to look smooth
# Under a relative evaluation, e to this power is near the largest factor that a value may have.
MOST_LOGARITHM = 100


@dataclass(frozen=True, kw_only=True)
class Drifting:
    from_all: bool
    middle: float  # t*, as a day's number
    days: Array  # those on which lines are given, from the first measurement to the last
    series: list[Reported]
    u: Array  # of each of the series, as the statistics see it, with a stand-in where none is stated
    correlation: float
    line: drift.Line | None  # the monitor's, against t − t*; a drift from all can do without

    def elapsed(self, measurements: list[Reported]) -> Array:
        return _days(measurements) - self.middle

    def slope_form(self, measurements: list[Reported]) -> Array:
        """The monitor's slope is the sum of these factors times the measurements."""
        assert self.line
        assert self.line.form is not None
        factor = {id(each): h for each, h in zip(self.series, self.line.form, strict=True)}
        return np.array([factor.get(id(each), 0.0) for each in measurements])

    def line_points(self, point: Measured, line: drift.Line) -> list[LinePoint]:
        y, u = line.at(self.days - self.middle)
        if point.is_logarithmic:
            values = [point.absolute(each) for each in y.tolist()]
            from_offset, u = (
                [point.from_offset(each) for each in values],
                u * [float(each) for each in values],
            )
        else:
            from_offset = (y + point.from_offset(point.origin)).tolist()
        return [
            LinePoint(date=_date(day), value_from_offset=value, U=U)
            for day, value, U in zip(self.days.tolist(), from_offset, (2 * u).tolist(), strict=True)
        ]

    def figures(self, point: Measured, line: drift.Line) -> Drift:
        """With no `reference_line` and `covariances` yet, as these need the solution."""
        if point.is_logarithmic and abs(line.slope) * np.ptp(self.days) > MOST_LOGARITHM:
            cause = "The drift would change the value by over forty orders of magnitude."
            raise Obstacle(point, cause, "Check the values and dates of the repeat measurements.")
        slope, u = line.slope * DAYS_IN_A_YEAR, line.u_slope * DAYS_IN_A_YEAR
        if point.is_logarithmic:
            rate = relative_amount(slope, 2 * u)
        else:
            rate = amount("({} ± {})".format(*rounding.pair(slope, 2 * u)), point.unit)
        source = ", as fitted to all the measurements" if self.from_all else ""
        everything = point.results + [each for each in self.series if each.row.role != "result"]
        in_series = {id(each) for each in self.series}
        return Drift(
            source="all" if self.from_all else "monitor",
            slope_per_day=line.slope,
            u_slope_per_day=line.u_slope,
            slope_per_year=slope,
            u_slope_per_year=u,
            U_slope_per_year=2 * u,
            significant=abs(slope) > 2 * u,
            reference_date=_date(self.middle),
            line=self.line_points(point, line),
            reference_line=[],
            measurements=[
                Dated(
                    lab=each.row.lab,
                    role=each.row.role,
                    date=_date(day),
                    value_text=f"{each.corrected:f}",
                    value_from_offset=point.from_offset(each.corrected),
                    U=each.u and 2 * each.u,
                    in_slope=id(each) in in_series,
                )
                for each, day in zip(everything, _days(everything).tolist(), strict=True)
            ],
            covariances=[],
            message=f"The artefact drifts by {rate} a year (k = 2){source}. "
            f"Every result is moved to {_date(self.middle)}.",
        )


def find_drift(
    point: Measured,
    series: list[Reported],
    usable: list[Reported],
    sample: Sample,
    eligible: Mask,
    settings: Settings,
    notices: list[Notice],
) -> Drifting | None:
    """None, with a warning, if there is nothing yet to fit it to. Raises Obstacle."""
    from_all, line, lacking = settings["drift_from"] == "all", None, "There are no repeat measurements."
    if series or from_all:
        _check_dates(point, series)
    stated = np.array([(each.u or 0) * point.scale(each.corrected) for each in series])
    u = np.where(stated > 0, stated, stated.max(initial=0))
    if series:
        try:
            line = _line(point, series, u if u.any() else None, settings["repeat_correlation"])
        except NotEstimable as error:
            lacking = str(error)
    if from_all:
        lacking = "Fewer than two results count."
    if (from_all and eligible.sum() < 2) or (not from_all and not line):
        notices.append(point.notice("drift-not-fitted", f"No result is corrected for drift. {lacking}"))
        return None
    if line and line.scatter is not None:
        u = np.full(len(series), line.scatter)
    if from_all and not u.all():
        cause = "The repeat measurements have no uncertainty, and their scatter gives none to weight them by."
        raise Obstacle(point, cause, "Give their uncertainties.")
    if (
        line
        and line.chi2 is not None
        and line.dof
        and not Consistency(line.chi2, line.dof, settings["alpha"]).passed
    ):
        message = (
            "The repeat measurements depart from a straight line by more than their uncertainties allow."
        )
        notices.append(point.notice("drift-not-linear", message))
    if eligible.any():
        middle = drift.mean_time(sample, eligible, _days(usable))
    else:
        assert line
        middle = line.centre[0]
    days = _days(point.results + series)
    return Drifting(
        from_all=from_all,
        middle=middle,
        days=np.unique(np.linspace(days.min(), days.max(), LINE_POINTS).round()),
        series=series,
        u=u,
        correlation=settings["repeat_correlation"],
        line=line and replace(line, centre=(line.centre[0] - middle, *line.centre[1:])),
    )


def _check_dates(point: Measured, series: list[Reported]) -> None:
    if undated := sorted({each.row.lab for each in point.results + series if not each.row.date}):
        cause = f"Linear drift needs the date of every measurement, and some by {listed(undated)} have none."
        raise Obstacle(point, cause, "Add the dates, or choose another way to allow for stability.")


def _line(point: Measured, series: list[Reported], u: Array | None, correlation: float) -> drift.Line:
    labs = list(dict.fromkeys(each.row.lab for each in series))
    return drift.fit_line(
        _days(series),
        np.array([point.relative(each.corrected) for each in series]),
        u,
        [labs.index(each.row.lab) for each in series],
        correlation,
        np.array([(each.u_correction * point.scale(each.corrected)) ** 2 for each in series]),
    )


def _days(measurements: list[Reported]) -> Array:
    return np.array([each.row.date.toordinal() for each in measurements if each.row.date], float)


@lru_cache(maxsize=4096)
def _date(day: float) -> str:
    return datetime.date.fromordinal(round(day)).isoformat()
