"""The figures of each result at a point."""

import math
from decimal import Decimal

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


def finite(array: Array) -> list[float | None]:
    """As plain floats, with None for NaN and no negative zero."""
    return [x if math.isfinite(x) else None for x in (array + 0.0).tolist()]


def result_figures(solution: Solution) -> list[Result]:
    prepared, sample, estimate = solution.prepared, solution.sample, solution.estimate
    point, settings, size = prepared.point, prepared.settings, len(prepared.point.results)
    position = {each.row.lab: i for i, each in enumerate(point.results)}
    positions = np.array([position[lab] for lab in prepared.labs], int)

    def placed(array: Array | None, others: Array | float = np.nan) -> Array:
        """From the sample's order to the rows'; `others` is for the results with no uncertainty."""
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
    contributors = {prepared.labs[i] for i in np.flatnonzero(solution.contributors)}
    dropped = {prepared.labs[step.index] for step in solution.exclusion.steps}
    results: list[Result] = []
    for i, each in enumerate(point.results):
        row, u, a, score, start, end = each.row, each.u, adjusted[i], en[i], low[i], high[i]
        left_out, why = (None, "") if row.lab in contributors else _left_out(solution, row.lab, dropped)
        results.append(
            {
                "lab": row.lab,
                "value": float(each.value),
                "value_text": f"{each.value:f}",
                "value_from_offset": point.from_offset(each.value),
                "uncertainty_text": row.uncertainty,
                "k_text": row.k,
                "u": u,
                "U": u and 2 * u,
                "dof": each.dof if each.dof < math.inf else None,
                "date": row.date.isoformat() if row.date else None,
                "u_adjusted": a,
                "U_adjusted": a and 2 * a,
                "correction": None,
                "pilot_correction": None,
                "u_pilot_correction": None,
                "pilot_correction_reason": "",
                "series_correction": None,
                "corrected_text": None,
                "corrected_from_offset": None,
                "in_reference": left_out is None,
                "left_out": left_out,
                "left_out_reason": why,
                "weight": weights[i],
                "chi2_term": terms[i],
                "reference_without_text": None,
                "d": d[i],
                "u_d": u_d[i],
                "U_d": U_d[i],
                "dof_d": dof_d[i],
                "k_d": None,
                "d_interval": None if U_d[i] is None or start is None or end is None else [start, end],
                "En": score,
                "satisfactory": None if score is None else abs(score) <= 1,
                "no_score_reason": _no_score(solution, row.lab, d[i]) if score is None else "",
                "z": z[i],
                "z_prime": z_prime[i],
                "zeta": zeta[i],
                "z_verdict": _verdict(z[i]),
                "z_prime_verdict": _verdict(z_prime[i]),
                "zeta_verdict": _verdict(zeta[i]),
                "cmc": None,
            }
        )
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
