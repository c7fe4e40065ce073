"""Measurements, and the covariance that their common causes give them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from analysis.stats.sample import Array, Indices, Mask


@dataclass(frozen=True, kw_only=True)
class Measurements:
    """Of one artefact at one point: first the results, then any other rows of the monitoring series."""

    labs: list[str]
    results: int  # how many of the rows are results
    y: Array
    u: Array  # as reported
    dof: Array
    scale: Array  # turns a quantity in the point's unit into one on the scale of y
    corrected: Array  # the variance of the pilot's corrections
    added: Array  # variance for stability and added uncertainty; it has no part in a monitor's slope
    elapsed: Array | None = None  # t − t*; None without drift
    slope: Array | None = None  # the monitor's slope is slope·y; None if it is fitted with all else
    repeat_correlation: float = 0.0
    from_scatter: Mask | None = None  # the rows whose u is one estimate, from their scatter


@dataclass(frozen=True, kw_only=True)
class Source:
    """A cause of error that some laboratories share, by a standard uncertainty or by a coefficient."""

    labs: tuple[str, ...]
    artefacts: tuple[int, ...]
    shared: float | None = None
    coefficient: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Sharing:
    """What the measurements have in common, besides their series."""

    sources: Sequence[Source] = ()
    loop_correlation: Callable[[str], float] = lambda lab: 0.0  # between a lab's results for two artefacts
    # Each of these is False only to compute an edition of an earlier release again.
    sources_cross_loops: bool = True
    sources_reach_parent: bool = True
    slope_is_correlated: bool = True


@dataclass(frozen=True, kw_only=True)
class ParentResults:
    """The link laboratories' results in a parent comparison."""

    labs: list[str]
    d: Array
    u: Array  # p
    correlation: Array  # ρ, with each of the laboratory's results here


class Rows:
    """The measurements of several artefacts in one list, and their reported covariance."""

    def __init__(self, parts: Sequence[Measurements], sharing: Sharing) -> None:
        sizes = [len(part.labs) for part in parts]
        self.sharing = sharing
        self.names = sorted({lab for part in parts for lab in part.labs})
        self.number = {lab: i for i, lab in enumerate(self.names)}
        self.lab: Indices = np.array([self.number[lab] for part in parts for lab in part.labs], int)
        self.artefact: Indices = np.repeat(np.arange(len(parts)), sizes)
        self.is_result: Mask = np.concatenate([np.arange(len(part.labs)) < part.results for part in parts])
        self.u: Array = np.concatenate([part.u for part in parts])
        self._scale = np.concatenate([part.scale for part in parts])
        self._in_series: Array = np.repeat([part.repeat_correlation for part in parts], sizes)
        self._contributions = self._contributions_of_sources()
        self.covariance = self._covariance()

    def _contributions_of_sources(self) -> list[tuple[Source, Array]]:
        """Each source that two laboratories share, with its contribution b to every row."""
        found = []
        for source in self.sharing.sources:
            numbers = [self.number[lab] for lab in source.labs if lab in self.number]
            member = np.isin(self.lab, numbers) & np.isin(self.artefact, source.artefacts)
            if len(set(self.lab[member & self.is_result].tolist())) < 2:
                continue
            if source.shared is None:
                found.append((source, member * self.u * abs(source.coefficient) ** 0.5))
            else:
                found.append((source, member * self._scale * source.shared))
        if found and not self.is_result.all():
            share = self._share_in_repeats([b for _, b in found])
            found = [(source, b * share) for source, b in found]
        return found

    def _share_in_repeats(self, contributions: list[Array]) -> Array:
        """λ for each row: a repeat holds only as much of the sources as its series has in common."""
        share = np.ones(len(self.u))
        for row in np.flatnonzero(~self.is_result):
            series = np.flatnonzero((self.lab == self.lab[row]) & (self.artefact == self.artefact[row]))
            first = series[0]  # the laboratory's result, if it has one
            together = sum(b[row] * b[first] for b in contributions)
            if together:
                common = self._in_series[row] * self.u[row] * self.u[first]
                # Nor can the sources be more than the common part of the repeat's own variance.
                alone = sum(b[row] ** 2 for b in contributions)
                share[row] = min(1, common / together, (self._in_series[row] / alone) ** 0.5 * self.u[row])
        return share

    def _most_in_common(self) -> Array:
        """The largest correlation that a row can have with its laboratory's rows outside its series."""
        return np.where(self.is_result, 1.0, self._in_series)

    def _covariance(self) -> Array:
        # The pairs of rows that are of one laboratory.
        i, j = np.nonzero(self.lab[:, None] == self.lab)
        in_series, most = self.artefact[i] == self.artefact[j], self._most_in_common()
        in_loop = np.array([self.sharing.loop_correlation(lab) for lab in self.names])[self.lab[i]]
        across = _limited(in_loop, np.minimum(most[i], most[j]))
        own = np.where(in_series, self._in_series[i], across) * self.u[i] * self.u[j]
        covariance, held = np.zeros((len(self.u), len(self.u))), np.zeros(len(i))
        for source, b in self._contributions:
            rows = np.flatnonzero(b)
            covariance[rows[:, None], rows] += np.sign(source.coefficient or 1) * np.outer(b[rows], b[rows])
            held += b[i] * b[j]
        if self.sharing.sources_cross_loops:
            # A stated correlation is the whole of it, the shared sources included. It cannot be less.
            own = np.where(~in_series & (held > 0), np.maximum(own, held), own)
        else:
            covariance *= self.artefact[:, None] == self.artefact
        covariance[i, j] = own
        np.fill_diagonal(covariance, self.u**2)
        return covariance

    def with_parent(self, parent: ParentResults) -> Array:
        """The covariance of these rows followed by the parent's.

        A source that link lab k shares here had the contribution λₖc there, with λₖ = min(1, ρₖpₖuₖ/Σc²).
        """
        labs = np.array([self.number[lab] for lab in parent.labs])
        same_lab = labs[:, None] == self.lab
        own = _limited(parent.correlation[:, None], self._most_in_common()) * np.outer(parent.u, self.u)
        across, among = np.zeros_like(own), np.zeros((len(labs), len(labs)))
        if self.sharing.sources_reach_parent and self._contributions:
            u = self._least(self.u)[labs]
            whole = sum(self._shared_variance(source, b)[labs] for source, b in self._contributions)
            share = np.clip(parent.correlation * parent.u * u / np.where(whole, whole, np.inf), -1, 1)
            for source, b in self._contributions:
                there, sign = share * self._least(b)[labs], np.sign(source.coefficient or 1)
                across += sign * np.outer(there, b)
                among += sign * np.outer(there, there)
        np.fill_diagonal(among, parent.u**2)
        across = np.where(same_lab, own, across)
        return np.block([[self.covariance, across.T], [across, among]])

    def _least(self, figures: Array) -> Array:
        """For each laboratory, the smallest positive figure among its results, or 0."""
        least = np.full(len(self.names), np.inf)
        rows = self.is_result & (figures > 0)
        np.minimum.at(least, self.lab[rows], figures[rows])
        return np.where(np.isfinite(least), least, 0.0)

    def _shared_variance(self, source: Source, b: Array) -> Array:
        """Σc² for each laboratory. A coefficient r gives each pair a source of its own, with c² = r·uᵢuⱼ."""
        own = self._least(b)
        return own * (own.sum() - own) if source.shared is None else own**2


def _limited(correlation: Array, most: Array) -> Array:
    """The correlation as stated between results (`most` is 1), and from 0 to `most` for a repeat."""
    return np.where(most < 1, np.clip(correlation, 0, most), correlation)
