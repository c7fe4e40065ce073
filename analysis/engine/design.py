"""From measurements and a recipe's tables to the rows of the linear model."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from analysis.engine.corrections import (
    CORRELATION_ACROSS_LOOPS,
    DRIFT_COVARIANCE,
    LINK_SHARED_SOURCES,
    Switches,
)
from analysis.engine.drifting import Drifting
from analysis.engine.figures import Covariance
from analysis.engine.measured import Measured, Reported
from analysis.recipes import tables
from analysis.stats.measurements import Measurements, Sharing, Source
from analysis.stats.sample import Sample


def independent_sample(point: Measured, usable: list[Reported], added: float) -> Sample:
    """`added` is a variance in the point's unit."""
    u = np.array([each.u for each in usable], float)
    variance = u * u + added + np.array([each.u_correction for each in usable]) ** 2
    if point.is_logarithmic:
        scale = np.array([point.scale(each.corrected) for each in usable])
        u, variance = u * scale, variance * scale**2
    x = np.array([point.relative(each.corrected) for each in usable])
    return Sample(x=x, u=u, variance=variance, dof=np.array([each.dof for each in usable]))


def measurements(
    point: Measured, usable: list[Reported], drifting: Drifting | None, added: float
) -> Measurements:
    """The usable results, then the rest of the series if there is a drift."""
    series = zip(drifting.series, drifting.u, strict=True) if drifting else ()
    others = [(each, u) for each, u in series if each.row.role != "result" or not each.u]
    rows = usable + [each for each, _ in others]
    scale = np.array([point.scale(each.corrected) for each in rows])
    own = np.array([each.u for each in usable], float) * scale[: len(usable)]
    found = Measurements(
        labs=[each.row.lab for each in rows],
        results=len(usable),
        y=np.array([point.relative(each.corrected) for each in rows]),
        u=np.append(own, [u for _, u in others]),
        dof=np.array([each.dof for each in rows]),
        scale=scale,
        corrected=(np.array([each.u_correction for each in rows]) * scale) ** 2,
        added=added * scale**2,
    )
    if not drifting:
        return found
    if drifting.line and drifting.line.scatter is not None:
        from_scatter = np.arange(len(rows)) >= len(usable)
        found = replace(
            found, from_scatter=from_scatter, dof=np.where(from_scatter, drifting.line.dof, found.dof)
        )
    return replace(
        found,
        elapsed=drifting.elapsed(rows),
        slope=None if drifting.from_all else drifting.slope_form(rows),
        repeat_correlation=drifting.correlation,
    )


def sharing(
    sources: Sequence[Mapping[int, tables.Correlation]], switches: Switches, loop: tables.Loop | None = None
) -> Sharing:
    """`sources` has, for each artefact, the recipe's correlations that cover it."""
    every = {place: table for each in sources for place, table in each.items()}
    return Sharing(
        sources=[
            Source(
                labs=table.labs,
                artefacts=tuple(i for i, each in enumerate(sources) if place in each),
                shared=table.shared_uncertainty,
                coefficient=table.coefficient or 0.0,
            )
            for place, table in sorted(every.items())
        ],
        loop_correlation=lambda lab: loop.correlation_of(lab) if loop else 0.0,
        sources_cross_loops=CORRELATION_ACROSS_LOOPS.applies(switches),
        sources_reach_parent=LINK_SHARED_SOURCES.applies(switches),
        slope_is_correlated=DRIFT_COVARIANCE.applies(switches),
    )


def covariance_figures(table: tables.Correlation, present: Sequence[str]) -> Covariance:
    return Covariance(
        labs=[lab for lab in table.labs if lab in present],
        shared_uncertainty=table.shared_uncertainty,
        coefficient=table.coefficient,
        reason=table.reason,
    )
