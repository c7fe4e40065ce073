"""The formula of a CMC claim."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from analysis.recipes.tables import Claim
from analysis.recipes.values import exact
from common.limits import is_within_limits
from common.problems import Problem
from common.quantities.formulas import parse_formula
from common.rows import ProtocolPoint


def claim_problems(claim: Claim, place: str) -> Iterator[Problem]:
    try:
        terms = parse_formula(claim.claim, ".").terms
    except ValueError as error:
        yield Problem(place, str(error))
    else:
        if any(term.coefficient < 0 for term in terms) or not any(term.coefficient for term in terms):
            yield Problem(place, "A claim must be greater than 0.", "Correct it.")


def with_nominal(claim: Claim, point: ProtocolPoint | None) -> Claim:
    """The claim at one point, completed by what the protocol says of it."""
    if point and point.nominal and claim.nominal is None and is_within_limits(point.nominal):
        claim = replace(claim, nominal=exact(point.nominal), nominal_unit=point.nominal_unit or point.unit)
    return replace(claim, deviation=True) if point and point.deviation else claim


def self_contained(claim: Claim, points: Sequence[ProtocolPoint]) -> list[Claim]:
    """One claim for each point where it depends on the protocol, which a results table does not carry."""
    formula = parse_formula(claim.claim, ".")
    covered = [point for point in points if claim.covers(point.artefact, point.point)]
    if not any(formula.needs_length or (formula.needs_value and point.deviation) for point in covered):
        return [claim]
    return [replace(with_nominal(claim, p), artefact=p.artefact, points=(p.point,)) for p in covered]
