"""Findings in words."""

from collections.abc import Sequence

from analysis.engine import rounding
from analysis.engine.figures import Point
from analysis.stats.consistency import Consistency
from analysis.stats.exclusion import Dropped

TAU_IS_ZERO = (
    "τ = 0 means that the results scatter no more than their uncertainties explain. It does not show that "
    "there is no spread between laboratories."
)


def listed(names: Sequence[str]) -> str:
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else "".join(names)


def amount(number: str, unit: str) -> str:
    return number if unit in ("", "1") else f"{number} {unit}"


def unit_of_differences(point: Point) -> rounding.RelativeUnit:
    """What a point's relative figures are shown in. The symbol is empty if it has none."""
    if not point.get("relative"):
        return rounding.AS_IT_IS
    own = [each["U"] / each["value"] for each in point["results"] if each["U"] and each["value"] > 0]
    return rounding.relative_unit(min(own, default=None))


def relative_amount(number: float, U: float) -> str:
    """Such as “(0.12 ± 0.05) %”."""
    unit = rounding.relative_unit(U)
    return "({} ± {}) {}".format(*rounding.pair(number * unit.factor, U * unit.factor), unit.symbol)


def chi2_clause(check: Consistency) -> str:
    chi2, limit = rounding.against(check.chi2, check.critical)
    return f"χ² = {chi2} {'is within' if check.passed else 'exceeds'} its limit of {limit}"


def birge_clause(check: Consistency) -> str:
    ratio, limit = rounding.against(check.birge, check.birge_limit)
    return f"the Birge ratio {ratio} {'is within' if check.birge_passed else 'exceeds'} its limit of {limit}"


def step_message(rule: str, lab: str, step: Dropped, tied: Sequence[str]) -> str:
    clause = birge_clause if rule == "birge" else chi2_clause
    start = f"With {step.before.results} results, "
    if rule == "largest-subset":
        why = f"{clause(step.before)}. {lab} is not in the best subset of {step.after.results}"
    elif rule == "chi-squared":
        why = f"{clause(step.before)}. {lab} has the largest term, {rounding.fixed(step.statistic, 2)},"
    elif rule == "birge":
        why = f"{clause(step.before)}. {lab} has the largest |En|, {rounding.en(abs(step.statistic))},"
    elif rule == "en":
        why = f"{lab} has the largest |En|, {rounding.en(abs(step.statistic))}, which exceeds 1,"
    else:
        raise ValueError(f"There are no words for a step of the exclusion rule {rule!r}")
    tie = f" It tied with {listed(tied)}, and comes first by name." if tied else ""
    return f"{start}{why} and is left out.{tie} Then {clause(step.after)}."
