"""The figures of each result at a point."""

import math
from decimal import Decimal
from typing import cast

import numpy as np

from analysis.engine.figures import LeftOut, Result
from analysis.engine.measured import Measured
from analysis.engine.moving import Moved, at_one_date, values_of
from analysis.engine.rounding import EXACT
from analysis.engine.solution import Solution
from analysis.recipes import estimator_of
from analysis.stats.consistency import chi2_terms
from analysis.stats.equivalence import scores
from analysis.stats.sample import Array

# Most of a result's figures do not exist. Copying this is several times quicker than writing them all out.
_TEXTS = ("pilot_correction_reason", "left_out_reason", "no_score_reason")
_BLANK = cast(Result, {key: "" if key in _TEXTS else None for key in Result.__annotations__})


def finite(array: Array) -> list[float | None]:
    """As plain floats, with None for NaN and no negative zero."""
    figures = (array + 0.0).tolist()
    if math.isfinite(sum(figures)):
        return figures
    return [x if math.isfinite(x) else None for x in figures]


def result_figures(solution: Solution) -> list[Result]:
    prepared, sample, estimate = solution.prepared, solution.sample, solution.estimate
    point, settings, size = prepared.point, prepared.settings, len(prepared.point.results)
    position = {each.row.lab: i for i, each in enumerate(point.results)}
    positions = np.array([position[lab] for lab in prepared.labs], int)

    order = positions.argsort()

    def placed(array: Array | None, others: Array | float = np.nan) -> Array:
        """From the sample's order to the rows'; `others` is for the results with no uncertainty."""
        if array is not None and len(positions) == size:
            return array[order]
        whole = np.full(size, others)
        if array is not None:
            whole[positions] = array
        return whole

    nothing: list[float | None] = [None] * size
    moved = at_one_date(solution)
    u_adjusted = placed(np.sqrt(moved.variance if moved else sample.variance))
    if point.is_logarithmic:
        u_adjusted *= [float(each.corrected) for each in point.results]
    adjusted, terms = finite(u_adjusted), nothing
    d = u_d = U_d = dof_d = en = weights = z = z_prime = zeta = low = high = nothing
    if solution.final:
        counted = solution.exclusion.included
        terms = finite(placed(np.where(counted, chi2_terms(sample, counted), np.nan)))
    if estimate:
        plain = values_of(solution, moved) - estimate.value if len(positions) < size else np.nan
        differences = placed(estimate.d, plain)
        d, u_d, U_d = finite(differences), finite(placed(estimate.u_d)), finite(placed(estimate.U_d))
        en = finite(placed(estimate.en))
        if estimate.dof_d is not None:
            dof_d = finite(placed(estimate.dof_d))
        if estimate.weights is not None:
            weights = finite(placed(estimate.weights, 0.0))
        if estimate.d_interval is not None:
            low, high = (finite(placed(column)) for column in estimate.d_interval.T)
        if settings["sigma_pt"] or not estimator_of(settings).is_consensus:
            # Always from the reference value itself, even where d leaves the result out.
            distances = values_of(solution, moved) - estimate.value
            if settings["reference_lab"] in position:
                distances[position[str(settings["reference_lab"])]] = np.nan
            sigma_pt = settings["sigma_pt"] and settings["sigma_pt"] * point.scale(
                point.absolute(estimate.value)
            )
            z, z_prime, zeta = map(finite, scores(distances, placed(sample.u), estimate.u, sigma_pt))
    contributors = {prepared.labs[i] for i in np.flatnonzero(solution.contributors).tolist()}
    dropped = {prepared.labs[step.index] for step in solution.exclusion.steps}
    results, has_offset = [], bool(point.offset)
    for i, each in enumerate(point.results):
        row, u, a, score = each.row, each.u, adjusted[i], en[i]
        result = _BLANK.copy()
        result["lab"] = row.lab
        result["value"] = value = float(each.value)
        result["value_text"] = f"{each.value:f}"
        result["value_from_offset"] = point.from_offset(each.value) if has_offset else value
        result["uncertainty_text"], result["k_text"] = row.uncertainty, row.k
        result["u"], result["U"] = u, u and 2 * u
        result["dof"] = each.dof if each.dof < math.inf else None
        result["date"] = row.date.isoformat() if row.date else None
        result["u_adjusted"], result["U_adjusted"] = a, a and 2 * a
        result["in_reference"] = row.lab in contributors
        if not result["in_reference"]:
            result["left_out"], result["left_out_reason"] = _left_out(solution, row.lab, dropped)
        result["weight"], result["chi2_term"] = weights[i], terms[i]
        result["d"], result["u_d"], result["U_d"], result["dof_d"] = d[i], u_d[i], U_d[i], dof_d[i]
        if (start := low[i]) is not None and (end := high[i]) is not None and U_d[i] is not None:
            result["d_interval"] = [start, end]
        if score is None:
            result["no_score_reason"] = _no_score(solution, row.lab, d[i])
        else:
            result["En"], result["satisfactory"] = score, abs(score) <= 1
        if z is not nothing:
            result["z"], result["z_verdict"] = z[i], _verdict(z[i])
            result["z_prime"], result["z_prime_verdict"] = z_prime[i], _verdict(z_prime[i])
            result["zeta"], result["zeta_verdict"] = zeta[i], _verdict(zeta[i])
        results.append(result)
    _add_corrections(point, results, moved)
    if estimate and settings["coverage"] == "student":
        for result, k in zip(results, finite(placed(estimate.U_d / estimate.u_d)), strict=True):
            result["k_d"] = k
    if estimate and settings["en"] == "leave-one-out":
        others = finite(values_of(solution, moved) - placed(estimate.d))
        for result, x in zip(results, others, strict=True):
            if x is not None:
                result["reference_without_text"] = f"{point.absolute(x):f}"
    return results


def _add_corrections(point: Measured, results: list[Result], moved: Moved | None) -> None:
    """All in the point's unit, so that they and the value add up to the corrected value."""
    for i, each in enumerate(point.results):
        if not moved and not each.correction_reason:
            continue
        result, corrected = results[i], each.corrected
        if each.correction_reason:
            result["pilot_correction"] = float(each.correction)
            result["u_pilot_correction"] = each.u_correction
            result["pilot_correction_reason"] = each.correction_reason
        if moved:
            result["correction"] = step = _in_unit(point, corrected, moved.for_drift[i])
            corrected = EXACT.add(corrected, Decimal(f"{step:.15g}"))
            if each.row.lab in moved.to_series_mean:
                result["series_correction"] = step = _in_unit(
                    point, corrected, moved.to_series_mean[each.row.lab]
                )
                corrected = EXACT.add(corrected, Decimal(f"{step:.15g}"))
        result["corrected_text"], result["corrected_from_offset"] = (
            f"{corrected:f}",
            point.from_offset(corrected),
        )


def _in_unit(point: Measured, value: Decimal, step: float) -> float:
    return float(value) * math.expm1(step) if point.is_logarithmic else step


def _verdict(score: float | None) -> str | None:
    if score is None:
        return None
    if abs(score) <= 2:
        return "satisfactory"
    return "questionable" if abs(score) < 3 else "unsatisfactory"


def _left_out(solution: Solution, lab: str, dropped: set[str]) -> tuple[LeftOut, str]:
    if lab in solution.prepared.left_out:
        return solution.prepared.left_out[lab]
    if lab in dropped:
        return "rule", "The exclusion rule left it out."
    if solution.estimate:
        return "assigned", "The reference value is assigned."
    return "no-reference", "There is no reference value."


def _no_score(solution: Solution, lab: str, d: float | None) -> str:
    if lab not in solution.prepared.labs:
        return "It has no uncertainty."
    if not solution.estimate:
        return "There is no reference value."
    if lab == solution.prepared.settings["reference_lab"]:
        return "It is the reference value."
    if d is None:
        return "Without it, too few results are left for a reference value."
    return "By this method its difference from the reference value has no positive variance."
