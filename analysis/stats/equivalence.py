"""Degrees of equivalence and scores."""

import numpy as np

from analysis.stats.sample import Array, Method, Sample, root, snapped


def u_difference(
    sample: Sample, method: Method, weights: Array, u2_reference: float, tau2: float = 0
) -> Array:
    """u²(dᵢ) = Vᵢᵢ − 2(Vw)ᵢ + u_ref², which for independent results is (1 − 2wᵢ)vᵢ² + u_ref²."""
    reported = method.en_uncertainty == "reported"
    own = sample.u**2 if reported else sample.variance + tau2
    if method.en == "uncorrelated":
        return root(own + u2_reference)
    if sample.covariance is not None:
        return root(own - 2 * sample.matrix(reported=reported) @ weights + u2_reference)
    variance = (1 - 2 * weights) * own + u2_reference
    top = weights.argmax() if len(weights) else None
    if top is not None and weights[top] > 0.999:
        # The terms above then cancel. Where u_ref² is Σw²v², the same variance is a sum of positive terms.
        others = np.delete(weights, top)
        rest = others**2 @ np.delete(own, top)
        if abs(rest + weights[top] ** 2 * own[top] - u2_reference) < 1e-14 * u2_reference:
            variance[top] = others.sum() ** 2 * own[top] + rest
    return root(variance)


def pairwise(x: Array, covariance: Array) -> tuple[Array, Array]:
    """dᵢⱼ = xᵢ − xⱼ and its U, from u²(dᵢⱼ) = Vᵢᵢ + Vⱼⱼ − 2Vᵢⱼ."""
    own = np.diag(covariance)
    return x[:, None] - x, 2 * root(own[:, None] + own - (covariance + covariance.T))


def scores(d: Array, u: Array, u_reference: float, sigma_pt: float | None) -> tuple[Array, Array, Array]:
    """ISO 13528: z = d/σ_pt, z′ = d/√(σ_pt² + u_ref²) and ζ = d/√(u² + u_ref²). NaN in gives NaN out."""
    sigma = np.nan if sigma_pt is None else sigma_pt
    z, z_prime, zeta = d / sigma, d / np.hypot(sigma, u_reference), d / np.hypot(u, u_reference)
    return snapped(z, 2, 3), snapped(z_prime, 2, 3), snapped(zeta, 2, 3)


def smallest_supported(U: float, d: float, U_d: float, tau: float = 0.0, tau_in_d: float = 0.0) -> float:
    """The least U, not below √(U² + 4τ²), that gives |En| ≤ 1 if the rest of U(d) stays as it is.

    A laboratory is not credited with the τ that widened its U(d), `tau_in_d`: its claim must cover that too.
    """
    return float(np.sqrt(U * U + max(4 * tau**2, 4 * tau_in_d**2 + d * d - U_d * U_d)))
