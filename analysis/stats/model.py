"""The one linear model of correlation, drift, loops and links.

For row r of laboratory l on artefact a at time t, y_r = μ_a + β_a(t − t*) + d_l + e_r. Every figure is a
linear form hᵀx of the model's rows, with the variance hᵀCh. `consensus` and `link` choose the constraint.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from analysis.stats.coverage import EXACTLY_KNOWN, Budgets
from analysis.stats.linear import Impossible, among, is_covariance, mean_weights, variances
from analysis.stats.measurements import Measurements, ParentResults, Rows, Sharing
from analysis.stats.sample import Array, Indices, Mask, Sample

NONE = -1  # in place of an artefact, a laboratory or a result


@dataclass(frozen=True, kw_only=True, eq=False)
class Model:
    """Its rows are, in this order:

    - the results, artefact by artefact, each moved to t* if a monitor gave the slope;
    - the repeats of those artefacts whose slope is fitted with all else;
    - the link laboratories' results in a parent comparison, which have no artefact;
    - the slope of each monitor, which has no laboratory either. It is here for its covariances alone.
    """

    x: Array
    covariance: Array  # adjusted, and in full
    weighting: Array  # what weights are found from: it takes a monitor's slope as independent of the results
    reported: Array  # of the reported uncertainties alone
    artefact: Indices
    lab: Indices
    labs: list[str]  # the names of those numbers
    results: int
    elapsed: Array  # t − t* where the slope is fitted with all else, and otherwise 0
    budgets: Budgets
    sloped: tuple[int, ...] = ()  # the artefacts whose slope is fitted with all else
    monitored: dict[int, int] = field(default_factory=dict)  # artefact: the row of its monitor's slope
    fits: dict[Any, Any] = field(
        default_factory=dict, init=False, repr=False
    )  # exclusion asks for each often

    @cached_property
    def artefacts(self) -> int:
        return int(self.artefact.max()) + 1

    @cached_property
    def series(self) -> Indices:
        """For each row, a number that one laboratory's rows on one artefact share."""
        return np.where(self.artefact == NONE, NONE, self.artefact * len(self.labs) + self.lab)

    @cached_property
    def owner(self) -> Indices:
        """For each row, the result whose series it is in."""
        series = self.series
        result_of = np.full(self.artefacts * len(self.labs) + 1, NONE)  # the last is that of no series
        result_of[series[: self.results]] = np.arange(self.results)
        return result_of[series]

    def rows_of(self, results: Mask) -> Mask:
        """These results with their repeats."""
        return np.append(results, False)[self.owner]

    @cached_property
    def design(self) -> Array:
        """A column for each μ, then one for each β that is fitted."""
        on = self.artefact[:, None] == np.arange(self.artefacts)
        return np.hstack([on, on[:, list(self.sloped)] * self.elapsed[:, None]])

    def means(self, groups: Indices, wanted: Indices, covariance: Array | None = None) -> Array:
        """For each of the `wanted` groups, the form of the V⁻¹-weighted mean of its rows."""
        covariance = self.covariance if covariance is None else covariance
        forms = (wanted[:, None] == groups).astype(float)
        sizes = forms.sum(axis=1).astype(int)
        # Groups of one size are solved in one call.
        for size in set(sizes.tolist()) - {0, 1}:
            alike = np.flatnonzero(sizes == size)
            rows = np.nonzero(forms[alike])[1].reshape(-1, size)
            forms[alike[:, None], rows] = mean_weights(covariance[rows[:, :, None], rows[:, None, :]])
        return forms

    def widened(self, variance: float) -> "Model":
        """With an independent variance added to every measurement."""
        added = np.diag(variance * (self.artefact != NONE))
        covariance = self.covariance + added
        weighting = covariance if self.weighting is self.covariance else self.weighting + added
        return replace(self, covariance=covariance, weighting=weighting)

    def independent(self, artefact: int) -> "Model":
        """For the methods that take an artefact's results as independent: each keeps only its variance."""
        own = self.artefact == artefact
        covariance = np.where(own[:, None] | own, self.weighting, self.covariance)
        kept = ~(own[:, None] & own) | np.eye(len(own), dtype=bool)
        return replace(
            self, covariance=covariance * kept, weighting=self.weighting * kept, reported=self.reported * kept
        )


def model_of(sample: Sample) -> Model:
    """That of a sample. One that was made without a model is the results of one artefact."""
    if sample.model:
        return sample.model
    return plain_model(
        sample.x, sample.matrix(), sample.matrix(reported=True), np.zeros(len(sample.x), int), dof=sample.dof
    )


def plain_model(
    x: Array,
    covariance: Array,
    reported: Array,
    artefact: Indices,
    labs: Indices | None = None,
    dof: Array | None = None,
) -> Model:
    """From covariance matrices that are already made. With no `labs`, each row is another laboratory's."""
    size = len(x)
    lab = np.arange(size) if labs is None else labs
    return Model(
        x=x,
        covariance=covariance,
        weighting=covariance,
        reported=reported,
        artefact=artefact,
        lab=lab,
        labs=[str(number) for number in range(lab.max() + 1)],
        results=int(np.count_nonzero(artefact != NONE)),
        elapsed=np.zeros(size),
        budgets=Budgets(
            np.eye(size), reported, np.arange(size), np.full(size, np.inf) if dof is None else dof
        ),
    )


def build(parts: Sequence[Measurements], sharing: Sharing, parent: ParentResults | None = None) -> Model:
    """Raises Impossible if the measurements here cannot have their correlations."""
    rows = Rows(parts, sharing)
    # A series that lies exactly on its line and states no uncertainty has rows with u = 0.
    if not parent and not is_covariance(among(rows.covariance, np.flatnonzero(rows.u))):
        raise Impossible
    reported = rows.with_parent(parent) if parent else rows.covariance
    size, here = len(reported), len(rows.u)

    def joined(columns: list[Any], there: Any) -> Any:
        """A figure of every row, the parent's included."""
        return np.concatenate([*columns, np.full(size - here, there)])

    y = joined([part.y for part in parts], parent.d if parent else 0.0)
    lab = joined([rows.lab], [rows.number[name] for name in parent.labs] if parent else NONE)
    artefact = joined([rows.artefact], NONE)
    elapsed = joined([np.zeros(len(p.y)) if p.elapsed is None else p.elapsed for p in parts], 0.0)
    sloped = [a for a, part in enumerate(parts) if part.elapsed is not None and part.slope is None]
    monitored = [a for a, part in enumerate(parts) if part.slope is not None]

    is_result = joined([rows.is_result], False)
    is_sloped = np.array([a in sloped for a in range(len(parts))] + [False])[artefact]
    others = ~is_result & (is_sloped | (artefact == NONE))
    kept = np.concatenate([np.flatnonzero(is_result), np.flatnonzero(others)])
    slopes = np.zeros((len(monitored), size))
    for form, a in zip(slopes, monitored, strict=True):
        form[artefact == a] = parts[a].slope
    # Each row gains a slope times its lever: −(t − t*) for a result, and 1 for the slope's own row.
    levers = np.vstack([-elapsed[kept, None] * (artefact[kept, None] == monitored), np.eye(len(monitored))])

    def of_rows(figures: Any, fill: Any) -> Any:
        return np.concatenate([figures[kept], np.full((len(monitored), *figures.shape[1:]), fill)])

    own = np.zeros((len(levers), len(levers)))
    own[: len(kept), : len(kept)] = among(reported, kept)
    corrected, added = joined([p.corrected for p in parts], 0.0), joined([p.added for p in parts], 0.0)
    covariance = weighting = own.copy()
    np.fill_diagonal(covariance, own.diagonal() + of_rows(corrected + added, 0.0))
    if monitored:
        with_slopes = reported @ slopes.T + (corrected * slopes).T
        cross = of_rows(with_slopes, 0.0)
        # The fit of a slope knows nothing of what two monitors share.
        series = np.flatnonzero(slopes.any(axis=0))
        apart = among(reported, series) * (lab[series, None] == lab[series]) + np.diag(corrected[series])
        covariance = (
            np.hstack([levers @ (slopes @ with_slopes) + cross, levers]) @ np.hstack([levers, cross]).T
        )
        covariance += weighting
        weighting += (levers * variances(slopes[:, series], apart)) @ levers.T
        if not sharing.slope_is_correlated:
            covariance = weighting
    dof, budgets = joined([part.dof for part in parts], np.inf), EXACTLY_KNOWN
    if np.isfinite(dof).any():
        moved = of_rows(np.eye(size), 0.0) + levers @ slopes
        budgets = Budgets(moved, reported, _budget_of_rows(parts, rows, size), dof)
    return Model(
        x=of_rows(y, 0.0) + levers @ (slopes @ y),
        covariance=covariance,
        weighting=weighting,
        reported=own,
        artefact=of_rows(artefact, NONE),
        lab=of_rows(lab, NONE),
        labs=rows.names,
        results=int(is_result.sum()),
        elapsed=of_rows(elapsed * is_sloped, 0.0),
        budgets=budgets,
        sloped=tuple(sloped),
        monitored={a: len(kept) + i for i, a in enumerate(monitored)},
    )


def _budget_of_rows(parts: Sequence[Measurements], rows: Rows, size: int) -> Indices:
    """Rows of one laboratory that are correlated rest on one evaluation of uncertainty, as do those whose
    uncertainty is their scatter. Each such set is known by its first row.
    """
    together = (rows.lab[:, None] == rows.lab) & (rows.covariance != 0)
    start = 0
    for part in parts:
        if part.from_scatter is not None:
            pooled = start + np.flatnonzero(part.from_scatter)
            together[np.ix_(pooled, pooled)] = True
        start += len(part.labs)
    np.fill_diagonal(together, True)
    first = together.argmax(axis=1)
    while (first[first] != first).any():
        first = first[first]
    return np.append(first, np.arange(len(first), size))
