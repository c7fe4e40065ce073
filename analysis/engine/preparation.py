"""One point's results made ready for the statistics: who counts, corrections, correlation and drift."""

from dataclasses import dataclass, field, replace

import numpy as np

from analysis.engine import design
from analysis.engine.drifting import Drifting, find_drift
from analysis.engine.figures import Covariance, Drift, LeftOut, Notice
from analysis.engine.measured import Measured, Obstacle, Reported
from analysis.engine.monitoring import Series, monitoring_series
from analysis.engine.rescaling import by_ratio, with_corrections
from analysis.engine.wording import listed
from analysis.recipes import Recipe, Settings, tables
from analysis.stats.consensus import Consensus, consensus
from analysis.stats.linear import Impossible, is_covariance
from analysis.stats.measurements import Measurements
from analysis.stats.model import Model, build
from analysis.stats.sample import Array, Mask, NotEstimable, Sample


@dataclass(frozen=True, kw_only=True)
class Prepared:
    point: Measured
    settings: Settings
    labs: list[str]  # those with an uncertainty, in the order of the sample
    sample: Sample
    eligible: Mask
    left_out: dict[str, tuple[LeftOut, str]]
    series: Series | None
    # With a drift from all, these two are from before any rule. `moving.py` has the final ones.
    drift: Drift | None
    corrections: list[float] | None  # for drift, in the order of the point's results
    correlations: list[Covariance]
    notices: list[Notice]
    uncorrected: frozenset[str] = frozenset()  # the recipe's
    unwidened: Sample | None = None  # without the recipe's added uncertainty, if it gives a figure
    usable: list[Reported] = field(default_factory=list)  # the results of `labs`
    added: float = 0.0  # the variance for stability and the recipe's added uncertainty, in the point's unit
    sources: dict[int, tables.Correlation] = field(default_factory=dict)  # by their place in the recipe
    drifting: Drifting | None = None
    rows: Measurements | None = None  # kept where the point has a model of its own
    obstacle: Obstacle | None = None  # then no result is eligible

    def values(self) -> list[float]:
        """Every result of the point, with or without an uncertainty, as the statistics see it."""
        corrections = self.corrections or [0.0] * len(self.point.results)
        return [
            self.point.relative(r.corrected) + c for r, c in zip(self.point.results, corrections, strict=True)
        ]

    def measurements(self, variance: float = 0.0) -> Measurements:
        """Its rows of the linear model, with a further variance added to each."""
        rows = self.rows or design.measurements(self.point, self.usable, self.drifting, self.added)
        return replace(rows, added=rows.added + variance) if variance else rows


def prepare(point: Measured, recipe: Recipe) -> Prepared:
    settings = recipe.settings_for(point.artefact, point.point)
    point, obstacle = with_corrections(point, recipe), None
    left_out, notices = _left_out(point, recipe), list[Notice]()
    if settings["relative"]:
        try:
            point = by_ratio(point, notices)
        except Obstacle as found:
            obstacle = found
    # Sorted by their figures, so that neither sums nor random draws depend on row order or on names.
    usable = sorted(
        (each for each in point.results if each.u),
        key=lambda r: (
            r.corrected,
            r.u,
            r.dof,
            r.row.lab in left_out,
            str(r.row.date),
            r.u_correction,
            r.row.lab,
        ),
    )
    labs = [each.row.lab for each in usable]
    series = monitoring_series(point, notices)
    added = for_stability = series.u_added**2 if series and settings["stability"] == "range" else 0.0
    if not isinstance(settings["added_uncertainty"], str):
        added += settings["added_uncertainty"] ** 2
    prepared = Prepared(
        point=point,
        settings=settings,
        labs=labs,
        sample=design.independent_sample(point, usable, added),
        eligible=np.array([lab not in left_out for lab in labs], bool),
        left_out=left_out,
        series=series,
        drift=None,
        corrections=None,
        correlations=[],
        notices=notices,
        uncorrected=recipe.uncorrected,
        usable=usable,
        added=added,
        sources={
            i: each for i, each in enumerate(recipe.correlation) if each.covers(point.artefact, point.point)
        },
    )
    if not obstacle:
        try:
            if settings["added_uncertainty"] not in (0, "minimal"):
                sample = design.independent_sample(point, usable, for_stability)
                plain = replace(prepared, sample=sample, added=for_stability, notices=[])
                prepared = replace(prepared, unwidened=_unwidened(plain))
            return _in_the_model(prepared)
        except Obstacle as found:
            obstacle = found
    return replace(prepared, obstacle=obstacle, eligible=np.zeros(len(labs), bool))


def _unwidened(plain: Prepared) -> Sample | None:
    try:
        return _in_the_model(plain).sample
    except Obstacle:
        return None


def _in_the_model(prepared: Prepared) -> Prepared:
    """With its correlations and drift. Independent results stay as they are, and get no matrix."""
    point, settings, drifting = prepared.point, prepared.settings, None
    correlations = _correlations(prepared)
    if settings["stability"] == "linear-drift" and point.results:
        series = prepared.series.measurements if prepared.series else []
        drifting = find_drift(
            point, series, prepared.usable, prepared.sample, prepared.eligible, settings, prepared.notices
        )
    if not correlations and not drifting:
        return prepared
    rows = design.measurements(point, prepared.usable, drifting, prepared.added)
    prepared = replace(prepared, correlations=correlations, drifting=drifting, rows=rows)
    line = drifting.line if drifting else None
    if prepared.usable:
        try:
            model = build([rows], design.sharing([prepared.sources], prepared))
        except Impossible:
            cause = "No set of results can have the recipe's correlations all at once."
            remedy = "Make the shared uncertainties or the coefficients smaller."
            raise Obstacle(point, cause, remedy, contradicts=True) from None
        forms = np.eye(model.results, len(model.x))
        if model.sloped:
            fit = _fitted(point, model, prepared.eligible)
            forms, line = fit.at_one_date(0), fit.line(0)
        elif drifting and not is_covariance(model.weighting[: model.results, : model.results]):
            cause = "The drift is a million times less certain than the results, so they cannot be corrected."
            remedy = "Check the uncertainties and dates of the repeat measurements."
            raise Obstacle(point, cause, remedy, contradicts=True)
        prepared = replace(prepared, sample=_sample_of(model, forms, prepared.sample))
    if not drifting or not line:
        return prepared
    corrections = -line.slope * drifting.elapsed(point.results) + 0.0
    return replace(prepared, drift=drifting.figures(point, line), corrections=corrections.tolist())


def _fitted(point: Measured, model: Model, eligible: Mask) -> Consensus:
    try:
        fit = consensus(model, eligible)
    except NotEstimable as error:
        raise Obstacle(point, str(error), "") from None
    if not fit.dof:
        cause = (
            "Two results on two dates always lie on a line, so the drift cannot be told from their biases."
        )
        raise Obstacle(
            point, cause, "Add a repeat measurement, or choose another way to allow for stability."
        )
    return fit


def _sample_of(model: Model, forms: Array, plain: Sample) -> Sample:
    covariance, reported = (
        forms @ model.covariance @ forms.T,
        model.reported[: model.results, : model.results],
    )
    return replace(
        plain,
        x=forms @ model.x,
        variance=np.diag(covariance).copy(),
        covariance=covariance,
        shared=reported - np.diag(np.diag(reported)),
        model=model,
    )


def _left_out(point: Measured, recipe: Recipe) -> dict[str, tuple[LeftOut, str]]:
    decisions: dict[str, list[str]] = {}
    for table in recipe.exclude:
        if table.covers(point.artefact, point.point):
            decisions.setdefault(table.lab, []).append(table.reason)
    left_out: dict[str, tuple[LeftOut, str]] = {}
    for each in point.results:
        lab = each.row.lab
        if lab in decisions:
            left_out[lab] = "decision", " ".join(dict.fromkeys(decisions[lab]))
        elif not each.u:
            left_out[lab] = "no-uncertainty", "It has no uncertainty."
        elif not each.row.include:
            left_out[lab] = "not-included", "The results table marks it as not to be included."
    return left_out


def _correlations(prepared: Prepared) -> list[Covariance]:
    """Those that join two results of this point."""
    applied = []
    for table in prepared.sources.values():
        members = [each for each in prepared.usable if each.row.lab in table.labs]
        if len(members) < 2:
            continue
        common = table.shared_uncertainty or 0
        if small := sorted(each.row.lab for each in members if (each.u or 0) < common):
            cause = f"The shared_uncertainty {common:g} exceeds the whole uncertainty of {listed(small)}."
            remedy = "Give it as a standard uncertainty, in the point's unit."
            raise Obstacle(prepared.point, cause, remedy, contradicts=True)
        applied.append(design.covariance_figures(table, prepared.labs))
    return applied
