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
    return np.sqrt(np.outer(np.diag(covariance), np.diag(covariance)))


def precision(covariance: Array) -> Array:
    """The inverse, by way of the correlation matrix, so that unequal uncertainties cost no accuracy."""
    scale = _scale(covariance)
    return np.linalg.inv(covariance / scale) / scale


def is_covariance(matrix: Array) -> bool:
    if (np.diag(matrix) <= 0).any():
        return False
    try:
        np.linalg.cholesky(matrix / _scale(matrix) - SINGULAR * np.eye(len(matrix)))
    except np.linalg.LinAlgError:
        return False
    return True


def mean_weights(covariance: Array) -> Array:
    """V⁻¹1 / 1ᵀV⁻¹1."""
    raw = precision(covariance).sum(axis=1)
    return raw / raw.sum()


def variances(forms: Array, covariance: Array) -> Array:
    """hᵀVh for each row h of `forms`."""
    return ((forms @ covariance) * forms).sum(axis=1)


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
    contrasts = None if groups is None else _contrasts(groups)
    if contrasts is not None:
        design, covariance = contrasts @ design, contrasts @ covariance @ contrasts.T
    basis = np.eye(design.shape[1]) if constraint is None else _null_space(constraint)
    _check_rank(design @ basis, basis)
    whitening = _whitening(covariance)
    q, r = np.linalg.qr(whitening @ design @ basis)
    if contrasts is not None:
        whitening = whitening @ contrasts
    forms = basis @ np.linalg.solve(r, q.T @ whitening)
    fitted = design @ (forms @ y)
    if contrasts is not None:
        # A group's first row is given no residual. The sum of the group's terms does not depend on that.
        own = contrasts.argmax(axis=1)
        residuals = np.zeros(len(y))
        residuals[own] = contrasts @ y - fitted
    else:
        residuals = y - fitted
    white = whitening @ residuals
    return Fit(forms, residuals * (white @ whitening), float(white @ white), len(design) - basis.shape[1])


def _contrasts(groups: Indices) -> Array:
    """Each row of a group less the group's first row. A row in no group stays as it is."""
    _, firsts, group_of = np.unique(groups, return_index=True, return_inverse=True)
    rows, first = np.arange(len(groups)), firsts[group_of]
    grouped = groups != NO_GROUP
    contrasts = np.eye(len(groups))
    contrasts[rows[grouped], first[grouped]] -= 1
    return contrasts[~grouped | (rows != first)]


def _null_space(constraint: Array) -> Array:
    """The parameter with the largest coefficient is written in terms of the others."""
    pivot = int(np.abs(constraint).argmax())
    basis = np.eye(len(constraint))
    basis[pivot] = -constraint / constraint[pivot]
    return np.delete(basis, pivot, axis=1)


def _check_rank(design: Array, basis: Array) -> None:
    lengths = np.linalg.norm(design, axis=0)
    unit = design / np.where(lengths > 0, lengths, 1)
    values, vectors = np.linalg.eigh(unit.T @ unit)
    if values[0] < SINGULAR:
        raise Undetermined((np.abs(basis @ vectors[:, values < SINGULAR]) > SINGULAR**0.5).any(axis=1))


def _whitening(covariance: Array) -> Array:
    """A matrix W with WᵀW = V⁻¹."""
    if (np.diag(covariance) <= 0).any():
        raise Impossible
    try:
        factor = np.linalg.cholesky(covariance / _scale(covariance))
    except np.linalg.LinAlgError:
        raise Impossible from None
    return np.linalg.inv(factor) / np.sqrt(np.diag(covariance))
