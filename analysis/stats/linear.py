"""Generalised least squares for y = Xθ + e, where e has the covariance V."""

from dataclasses import dataclass

import numpy as np

from analysis.stats.sample import Array, Indices, Mask, NotEstimable

# A correlation matrix, or the normal matrix of a design, with an eigenvalue below this is singular but for
# rounding error.
SINGULAR = 1e-12
NO_GROUP = -1


class Undetermined(NotEstimable):
    """The design is rank-deficient. `columns` marks the parameters that the rows do not fix."""

    def __init__(self, columns: Mask) -> None:
        super().__init__("The results do not fix every parameter of the model.")
        self.columns = columns


class Impossible(NotEstimable):
    def __init__(self) -> None:
        super().__init__("No set of results can have these correlations all at once.")


@dataclass(frozen=True, slots=True)
class Fit:
    forms: Array  # L, so that θ̂ = Ly
    terms: Array  # êᵣ(V⁻¹ê)ᵣ for each row
    chi2: float
    dof: int


def _scale(covariance: Array) -> Array:
    sd = np.sqrt(covariance.diagonal())
    return sd[:, None] * sd


def _correlations(covariance: Array) -> Array:
    scale = _scale(covariance)
    return np.divide(covariance, scale, out=scale)


def precision(covariance: Array) -> Array:
    """The inverse, by way of the correlation matrix, so that unequal uncertainties cost no accuracy."""
    scale = _scale(covariance)
    return np.linalg.inv(covariance / scale) / scale


def is_covariance(matrix: Array) -> bool:
    if (matrix.diagonal() <= 0).any():
        return False
    correlations = _correlations(matrix)
    np.fill_diagonal(correlations, 1 - SINGULAR)
    try:
        np.linalg.cholesky(correlations)
    except np.linalg.LinAlgError:
        return False
    return True


def mean_weights(covariance: Array) -> Array:
    """V⁻¹1 / 1ᵀV⁻¹1, for one matrix or for a stack of them."""
    sd = np.sqrt(covariance.diagonal(axis1=-2, axis2=-1))[..., None]
    raw = (np.linalg.solve(covariance / (sd * sd.swapaxes(-1, -2)), 1 / sd) / sd)[..., 0]
    return raw / raw.sum(axis=-1, keepdims=True)


def among(matrix: Array, rows: Indices) -> Array:
    """The part of a covariance matrix that is between these rows."""
    return matrix.take(rows, axis=0).take(rows, axis=1)


def variances(forms: Array, covariance: Array) -> Array:
    """hᵀVh for each row h of `forms`."""
    return np.einsum("ij,ij->i", forms @ covariance, forms)


def fit(
    y: Array,
    design: Array,
    covariance: Array,
    *,
    groups: Indices | None = None,
    constraint: Array | None = None,
) -> Fit:
    """θ̂ = Ly with L = Z(MᵀV⁻¹M)⁻¹MᵀV⁻¹ and M = XZ, where Z spans the θ with constraint·θ = 0.

    The rows of one of the `groups` share an unknown offset, such as a laboratory's bias. It is eliminated by
    taking their differences, which gives the same θ̂ and χ² as a column for it would.

    Raises Undetermined or Impossible.
    """
    size = len(y)
    rows, firsts = _contrasts(groups) if groups is not None else (np.arange(size), np.full(size, NO_GROUP))
    grouped = firsts != NO_GROUP

    def contrasted(array: Array) -> Array:
        if groups is None:
            return array
        differences = array[rows]
        differences[grouped] -= array[firsts[grouped]]
        return differences

    basis = np.eye(design.shape[1]) if constraint is None else _null_space(constraint)
    reduced = contrasted(design) @ basis
    _check_rank(reduced, basis)
    whitening = _whitening(contrasted(contrasted(covariance).T))
    solution = basis @ (_left_inverse(whitening @ reduced) @ whitening)
    residuals = contrasted(y - design @ (solution @ contrasted(y)))
    white = whitening @ residuals
    # A group's first row is given no term. The sum of the group's terms does not depend on that.
    forms, terms = np.zeros((design.shape[1], size)), np.zeros(size)
    forms[:, rows], terms[rows] = solution, residuals * (white @ whitening)
    if groups is not None:
        np.subtract.at(forms.T, firsts[grouped], solution.T[grouped])
    return Fit(forms, terms, float(white @ white), len(rows) - basis.shape[1])


def _contrasts(groups: Indices) -> tuple[Indices, Indices]:
    """Every row but the first of each group, and the first row of its group if it has one."""
    _, firsts, group_of = np.unique(groups, return_index=True, return_inverse=True)
    first = np.where(groups == NO_GROUP, NO_GROUP, firsts[group_of])
    rows = np.flatnonzero(first != np.arange(len(groups)))
    return rows, first[rows]


def _null_space(constraint: Array) -> Array:
    """The parameter with the largest coefficient is written in terms of the others."""
    pivot = int(np.abs(constraint).argmax())
    basis = np.eye(len(constraint))
    basis[pivot] = -constraint / constraint[pivot]
    return np.delete(basis, pivot, axis=1)


def _left_inverse(design: Array) -> Array:
    """(XᵀX)⁻¹Xᵀ. Most fits have one column, for which a factorisation would take longer than all the rest."""
    if design.shape[1] == 1:
        return design.T / (design.T @ design)
    q, r = np.linalg.qr(design)
    return np.linalg.solve(r, q.T)


def _check_rank(design: Array, basis: Array) -> None:
    if design.shape[1] == 1 and design.any():
        return
    lengths = np.linalg.norm(design, axis=0)
    unit = design / np.where(lengths > 0, lengths, 1)
    values, vectors = np.linalg.eigh(unit.T @ unit)
    if values[0] < SINGULAR:
        raise Undetermined((np.abs(basis @ vectors[:, values < SINGULAR]) > SINGULAR**0.5).any(axis=1))


def _whitening(covariance: Array) -> Array:
    """A matrix W with WᵀW = V⁻¹."""
    if (covariance.diagonal() <= 0).any():
        raise Impossible
    try:
        factor = np.linalg.cholesky(_correlations(covariance)).astype(float, copy=False)
    except np.linalg.LinAlgError:
        raise Impossible from None
    whitening = _inverse_of_lower(factor)
    whitening /= np.sqrt(covariance.diagonal())
    return whitening


def _inverse_of_lower(factor: Array) -> Array:
    """By halves. NumPy's inverse makes no use of the zeros, and SciPy's is slow to import."""
    half = len(factor) // 2
    if half < 16:  # below this the calls cost more than the arithmetic
        return np.linalg.inv(factor).astype(float, copy=False)
    inverse = np.zeros_like(factor)
    first = inverse[:half, :half] = _inverse_of_lower(factor[:half, :half])
    second = inverse[half:, half:] = _inverse_of_lower(factor[half:, half:])
    inverse[half:, :half] = -second @ factor[half:, :half] @ first
    return inverse
