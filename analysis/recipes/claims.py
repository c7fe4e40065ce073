"""The formula of a CMC claim."""

from collections.abc import Iterator

from analysis.recipes.tables import Claim
from participants.readers.formulas import parse_formula
from participants.readers.problems import Problem


def claim_problems(claim: Claim, place: str) -> Iterator[Problem]:
    try:
        parse_formula(claim.claim, ".")
    except ValueError as error:
        yield Problem(place, str(error))
