"""The link to a parent comparison: the linear model with the parent's results as rows, and every d free."""

from dataclasses import dataclass

import numpy as np

from analysis.stats import linear
from analysis.stats.consensus import Differences, expanded, lab_means, unsolvable
from analysis.stats.linear import variances
from analysis.stats.model import NONE, Model, plain_model
from analysis.stats.sample import Array, Indices, Mask, NotEstimable


@dataclass(frozen=True, slots=True, kw_only=True)
class Parent:
    """The link labs' figures in the parent comparison."""

    d: Array
    u: Array  # p
    weights: Array  # W
    cross: Array  # ρ·p·u: the covariance of a lab's two results
    u_reference: float


@dataclass(frozen=True, slots=True, kw_only=True)
class Linked:
    delta: float
    u_delta: float
    weights: Array
    deltas: Array  # each link lab's own Dₖ − xₖ
    u_deltas: Array
    chi2: float
    d: Array  # of every result here; a link lab keeps its parent's
    u_d: Array


@dataclass(frozen=True, slots=True, kw_only=True)
class LinkedModel:
    """The link labs are in the order of the parent's rows."""

    delta: Array  # Δ = −μ, for each artefact
    u_delta: Array
    slopes: Array  # of those that are fitted with all else
    weights: Array  # of each link lab in each artefact's Δ
    own_deltas: Array  # each link lab's Dₖ less the weighted mean of its results here
    u_own_deltas: Array
    shares: Array  # of each artefact in that mean
    chi2: float
    dof: int
    labs: Indices  # all those with a result here
    linked: Differences  # their D
    u_parent_d: Array  # of each link lab's own Dₖ


def link_model(
    model: Model,
    weights: Array,
    u_reference: float,
    *,
    joining: Mask | None = None,
    reported: bool = False,
    coverage: str = "k2",
) -> LinkedModel:
    """`weights` and `u_reference` are W and u_R of the parent. Only `joining` results tie artefacts.

    A laboratory's D is the V⁻¹-weighted mean of its differences from the fitted values. The parent's D are
    differences from its reference value, so a figure's variance is from TVTᵀ + (u_R² − WᵀVW)ssᵀ, where s
    marks the parent's rows and T = I − sWᵀ.
    """
    covariance, design = model.reported if reported else model.covariance, model.design
    there = np.flatnonzero((model.artefact == NONE) & (model.lab != NONE))
    joins = model.rows_of(np.ones(model.results, bool) if joining is None else joining)
    joins[there] = True
    groups = np.where(joins, model.lab, len(model.labs) + model.series)
    # A laboratory's only row goes wholly into its d, and so tells the fit nothing.
    _, group_of, sizes = np.unique(groups, return_inverse=True, return_counts=True)
    used = np.flatnonzero((sizes[group_of] > 1) & (model.lab != NONE))
    try:
        found = linear.fit(model.x[used], design[used], linear.among(covariance, used), groups=groups[used])
    except linear.Undetermined as error:
        raise unsolvable(model, error) from None
    except linear.Impossible:
        raise NotEstimable("The link laboratories cannot have these correlations all at once.") from None
    forms = np.zeros((design.shape[1], len(model.x)))
    forms[:, used] = found.forms
    labs, means = lab_means(model, covariance)
    parents = (there[:, None] == np.arange(len(model.x))).astype(float)
    reference = weights @ parents
    rest = u_reference**2 - reference @ covariance @ reference

    def from_parent_reference(h: Array) -> tuple[Array, Array]:
        total = h[:, there].sum(axis=1)
        moved = h - np.outer(total, reference)
        return moved, variances(moved, covariance) + rest * total**2

    linked = means - (means @ design) @ forms
    moved, variance = from_parent_reference(linked)
    dof = model.budgets.effective_dof(variance, moved)
    levels, slopes = forms[: model.artefacts], forms[model.artefacts :]
    own_means = means[np.searchsorted(labs, model.lab[there])]
    own = parents - own_means + (own_means @ design[:, model.artefacts :]) @ slopes
    u_parent_d = from_parent_reference(parents)[1]
    return LinkedModel(
        delta=-levels @ model.x,
        u_delta=np.sqrt(variances(levels, covariance)),
        slopes=slopes @ model.x,
        weights=-levels[:, there],
        own_deltas=own @ model.x,
        u_own_deltas=np.sqrt(variances(own, covariance)),
        shares=own_means @ design[:, : model.artefacts],
        chi2=found.chi2,
        dof=found.dof,
        labs=labs,
        linked=expanded(linked @ model.x, variance, dof, coverage),
        u_parent_d=np.sqrt(np.where(u_parent_d > 0, u_parent_d, np.nan)),
    )


def link(x: Array, covariance: Array, links: list[int], parent: Parent) -> Linked:
    """For one artefact, where a link lab's parent result is correlated with its own result here and no other.

    Δ = Σgₖ(Dₖ − xₖ), weighted by vₖ = pₖ² + uₖ² − 2ρₖpₖuₖ. For any other lab Dⱼ = xⱼ + Δ.
    """
    cross = np.eye(len(x))[links] * parent.cross[:, None]
    whole = np.block([[covariance, cross.T], [cross, np.diag(parent.u**2)]])
    artefact, labs = np.repeat([0, NONE], [len(x), len(links)]), np.append(np.arange(len(x)), links)
    model = plain_model(np.append(x, parent.d), whole, whole, artefact, labs)
    found = link_model(model, parent.weights, parent.u_reference)
    d, u_d = found.linked.d, found.linked.u_d
    d[links], u_d[links] = parent.d, found.u_parent_d
    return Linked(
        delta=float(found.delta[0]),
        u_delta=float(found.u_delta[0]),
        weights=found.weights[0],
        deltas=found.own_deltas,
        u_deltas=found.u_own_deltas,
        chi2=found.chi2,
        d=d,
        u_d=u_d,
    )
