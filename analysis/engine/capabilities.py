"""The check of a calibration and measurement capability (CMC) against a result."""

import math
from decimal import Decimal

from analysis.engine import rounding
from analysis.engine.corrections import CMC_WITH_TAU
from analysis.engine.figures import Cmc, CmcFlag, Result
from analysis.engine.measured import Measured
from analysis.engine.solution import Solution
from analysis.engine.wording import amount
from analysis.recipes import estimator_of
from analysis.recipes.claims import with_nominal
from analysis.recipes.tables import Claim
from analysis.stats.equivalence import smallest_supported
from analysis.stats.sample import TIE
from common.problems import Question
from common.quantities.formulas import parse_formula
from common.quantities.labels import split_label
from common.quantities.numbers import POINT
from common.quantities.units import UnitError, convert, no_answer


class UnusableClaim(Exception):
    """Its sentence becomes a warning, and the result is evaluated without the claim."""


def spread_of(solution: Solution, lab: str) -> tuple[float, float]:
    """The point's τ, and the τ that is in this laboratory's U(d)."""
    prepared, estimate = solution.prepared, solution.estimate
    if not estimate or not estimate.tau or not CMC_WITH_TAU.applies(prepared):
        return 0.0, 0.0
    widens = estimator_of(prepared.settings).tau == "widens-results"
    if not widens or prepared.settings["en_uncertainty"] == "reported" or lab not in prepared.labs:
        return estimate.tau, 0.0
    if estimate.tau_without is None:
        return estimate.tau, estimate.tau
    return estimate.tau, float(estimate.tau_without[prepared.labs.index(lab)])


def cmc_figures(
    point: Measured, result: Result, claim: Claim, tau: float = 0.0, tau_in_d: float = 0.0
) -> Cmc:
    claimed, reported, smallest = _claimed(point, result, claim), result["U"], None
    # A claim is in the point's unit, so relative figures are brought to that.
    size = result["value"] + (result.get("pilot_correction") or 0) if point.is_logarithmic else 1.0
    tau, tau_in_d = tau * size, tau_in_d * size
    if reported and result["En"] is not None and result["U_d"] is not None:
        # En·U(d) is d, or the middle of an interval that is not centred on d.
        U_d = result["U_d"] * size
        smallest = smallest_supported(reported, result["En"] * U_d, U_d, tau, tau_in_d)
    flags: list[CmcFlag] = []
    sentences = [f"{result['lab']} claims U = {amount(rounding.uncertainty(claimed), point.unit)}."]
    if reported and claimed < reported * (1 - TIE):
        flags.append("below-reported")
        larger, smaller = rounding.change(reported, claimed)
        sentences = [
            f"{result['lab']} claims U = {amount(smaller, point.unit)}, "
            f"which is less than the {amount(larger, point.unit)} that it reported."
        ]
    elif reported and claimed < math.hypot(reported, 2 * tau) * (1 - TIE):
        flags.append("below-tau")
        spread = amount(rounding.uncertainty(tau), point.unit)
        sentences.append(f"That does not cover the unexplained spread between laboratories, τ = {spread}.")
    if result["satisfactory"] is False:
        flags.append("en-above-1")
        sentences.append(f"Its result has En = {rounding.en(result['En'])}.")
    supported = None if smallest is None else claimed >= smallest * (1 - TIE)
    if smallest is None:
        sentences.append("The result has no En, so it cannot support a claim.")
    elif flags:
        text = rounding.uncertainty(smallest) if supported else rounding.change(smallest, claimed)[0]
        sentences.append(f"The smallest U that the result supports is {amount(text, point.unit)}.")
    else:
        sentences.append("The result supports the claim.")
    return Cmc(
        claim=claim.claim,
        U_claimed=claimed,
        U_reported=reported,
        U_smallest=smallest,
        supported=supported,
        flags=flags,
        message=" ".join(sentences),
    )


def _claimed(point: Measured, result: Result, claim: Claim) -> float:
    formula, claim = parse_formula(claim.claim, "."), with_nominal(claim, point.protocol)
    value, length, unit = Decimal(result["value_text"]), None, ""
    try:
        if formula.needs_length or (formula.needs_value and claim.deviation):
            length, unit = _nominal(point, claim)
            if formula.needs_value and claim.deviation:
                value += Decimal(convert(str(length), unit, point.unit))
        U = formula.at(length=length, length_unit=unit, value=value, unit=point.unit, ask=_mil_is_a_thou)
    except ValueError as error:
        # A stored recipe may hold units that an earlier release converted, and on the site a new result can
        # leave the unit of L open. Neither may stop the rest of the evaluation.
        if isinstance(error, UnitError) or point.protocol:
            why = error.cause if isinstance(error, UnitError) else error
            raise UnusableClaim(f"{claim.lab}'s claim “{claim.claim}” is not checked. {why}") from None
        raise point.refusal(f"{claim.lab}'s claim “{claim.claim}” cannot be used here.", str(error)) from None
    return 2 * float(U) / claim.k


def _mil_is_a_thou(question: Question, cause: str, remedy: str) -> str:
    """A recipe cannot be asked, and in a claim of length “mil” has always been a thousandth of an inch."""
    if question.key == "unit:mil" and any(choice.value == "thou" for choice in question.choices):
        return "thou"
    return no_answer(question, cause, remedy)


def _nominal(point: Measured, claim: Claim) -> tuple[Decimal, str]:
    """L and its unit, which is never assumed: a 100 mm gauge block is reported in nm."""
    if claim.nominal is not None:
        return Decimal(str(claim.nominal)), claim.nominal_unit or point.unit
    labelled, label_unit, _ = split_label(point.point, POINT) or (None, "", "")
    length = Decimal(point.nominal) if point.nominal else labelled
    if length is not None:
        if unit := claim.nominal_unit or (label_unit if labelled == length else ""):
            return length, unit
        if not length or abs(point.origin - length) <= abs(length) / 10:  # the results show the unit
            return length, point.unit
    raise ValueError("It needs the nominal value and its unit: give the claim nominal and nominal_unit.")
