"""One point's results made ready for the statistics: who counts, correlation, stability and drift."""

from dataclasses import dataclass, replace

import numpy as np

from analysis.engine.figures import Covariance, Drift, LeftOut, Notice
from analysis.engine.measured import Measured, Reported
from analysis.engine.monitoring import Series, monitoring_series, remove_drift
from analysis.engine.wording import listed
from analysis.recipes import Recipe, Settings
from analysis.stats.consistency import is_covariance
from analysis.stats.sample import Mask, Sample


@dataclass(frozen=True, kw_only=True)
class Prepared:
    point: Measured
    settings: Settings
    labs: list[str]  # those with an uncertainty, in the order of the sample
    sample: Sample
    eligible: Mask
    left_out: dict[str, tuple[LeftOut, str]]
    series: Series | None
    drift: Drift | None
    corrections: list[float] | None  # in the order of the point's results
    correlations: list[Covariance]
    notices: list[Notice]
    uncorrected: frozenset[str] = frozenset()  # the recipe's
    unwidened: Sample | None = None  # without the recipe's added uncertainty, if it gives a figure

    def values(self) -> list[float]:
        """Every result of the point, with or without an uncertainty, as the statistics see it."""
        corrections = self.corrections or [0.0] * len(self.point.results)
        return [
            self.point.relative(r.value) + c for r, c in zip(self.point.results, corrections, strict=True)
        ]


def prepare(point: Measured, recipe: Recipe) -> Prepared:
    settings = recipe.settings_for(point.artefact, point.point)
    left_out, notices = _left_out(point, recipe), list[Notice]()
    # Sorted by their figures, so that neither sums nor random draws depend on row order or on names.
    usable = sorted(
        (each for each in point.results if each.u),
        key=lambda r: (r.value, r.u, r.dof, r.row.lab in left_out, str(r.row.date), r.row.lab),
    )
    labs = [each.row.lab for each in usable]
    eligible = np.array([lab not in left_out for lab in labs], bool)
    sample = Sample.of(
        np.array([point.relative(each.value) for each in usable]),
        np.array([each.u for each in usable]),
        np.array([each.dof for each in usable]),
    )
    sample, correlations = _correlated(point, recipe, usable, sample)
    series = monitoring_series(point, notices)
    if series and settings["stability"] == "range":
        sample = sample.widened(series.u_added**2)
    unwidened = None
    if not isinstance(added := settings["added_uncertainty"], str):
        unwidened, sample = sample if added else None, sample.widened(added**2)
    drift = corrections = None
    if settings["stability"] == "linear-drift" and point.results:
        moved = remove_drift(point, series, usable, sample, eligible, settings["alpha"], notices)
        sample, drift, corrections = moved or (sample, None, None)
        if unwidened and (
            moved := remove_drift(point, series, usable, unwidened, eligible, settings["alpha"], [])
        ):
            unwidened = moved[0]
    return Prepared(
        point=point,
        settings=settings,
        labs=labs,
        sample=sample,
        eligible=eligible,
        left_out=left_out,
        series=series,
        drift=drift,
        corrections=corrections,
        correlations=correlations,
        notices=notices,
        uncorrected=recipe.uncorrected,
        unwidened=unwidened,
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


def _correlated(
    point: Measured, recipe: Recipe, usable: list[Reported], sample: Sample
) -> tuple[Sample, list[Covariance]]:
    shared, applied = None, []
    for table in recipe.correlation:
        member = np.array([each.row.lab in table.labs for each in usable])
        if not table.covers(point.artefact, point.point) or member.sum() < 2:
            continue
        if (common := table.shared_uncertainty) is None:
            matrix = (table.coefficient or 0) * np.outer(member * sample.u, member * sample.u)
        else:
            small = sorted(r.row.lab for r in usable if r.row.lab in table.labs and (r.u or 0) < common)
            if small:
                cause = f"The shared_uncertainty {common:g} exceeds the whole uncertainty of {listed(small)}."
                raise point.refusal(cause, "Give it as a standard uncertainty, in the point's unit.")
            matrix = common**2 * np.outer(member, member)
        np.fill_diagonal(matrix, 0)
        shared = matrix if shared is None else shared + matrix
        labs = [lab for lab in table.labs if any(each.row.lab == lab for each in usable)]
        applied.append(
            Covariance(
                labs=labs, shared_uncertainty=common, coefficient=table.coefficient, reason=table.reason
            )
        )
    if shared is None:
        return sample, []
    covariance = sample.matrix() + shared
    if not is_covariance(covariance):
        cause = "No set of results can have the recipe's correlations all at once."
        raise point.refusal(cause, "Make the shared uncertainties or the coefficients smaller.")
    return replace(sample, shared=shared, covariance=covariance), applied
