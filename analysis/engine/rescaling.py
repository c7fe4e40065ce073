"""A point as the recipe has it seen: with the pilot's corrections, and perhaps by ratios."""

import math
from dataclasses import replace
from decimal import Decimal

from analysis.engine.figures import Notice
from analysis.engine.measured import Measured, Obstacle, Reported
from analysis.engine.rounding import EXACT
from analysis.engine.wording import listed
from analysis.recipes import Recipe
from common.limits import is_within_limits


def with_corrections(point: Measured, recipe: Recipe) -> Measured:
    """Several corrections to one result add up, and their uncertainties add in quadrature."""
    tables = [table for table in recipe.correct if table.covers(point.artefact, point.point)]
    if not tables:
        return point

    def corrected(result: Reported) -> Reported:
        own = [table for table in tables if table.lab == result.row.lab]
        total = Decimal(0)
        for table in own:
            total = EXACT.add(total, Decimal(str(table.value)))
        return replace(
            result,
            correction=total,
            u_correction=math.hypot(*sorted(table.u for table in own)),
            correction_reason=" ".join(dict.fromkeys(table.reason for table in own)),
        )

    return replace(point, results=[corrected(each) for each in point.results])


def by_ratio(point: Measured, notices: list[Notice]) -> Measured:
    """The point on a logarithmic scale."""
    used = [*point.results, *(each for each in point.repeats if each.row.include)]
    if labs := sorted({each.row.lab for each in used if each.corrected <= 0}):
        cause = f"A relative evaluation needs every value above 0, which is not so for {listed(labs)}."
        raise Obstacle(point, cause, "Correct the value, or set relative = false for this point.")
    # The limits on a figure hold for the relative uncertainty too, as that is what the statistics see.
    shares = {(each.row.lab, f"{Decimal(each.u) / each.corrected:e}") for each in used if each.u}
    if labs := sorted({lab for lab, share in shares if not is_within_limits(share)}):
        cause = f"The uncertainty of {listed(labs)} is out of all proportion to its value."
        raise Obstacle(point, cause, "Correct it, or set relative = false for this point.")
    if point.protocol and point.protocol.deviation and used:
        message = (
            "Its results are deviations from the nominal value, so d is relative to the deviation and not to "
            "the quantity. Set relative = false for this point."
        )
        notices.append(point.notice("relative-of-deviations", message))
    values = sorted(each.corrected for each in point.results or used)
    origin = values[len(values) // 2].normalize(EXACT) if values else Decimal(1)
    return replace(point, origin=origin, is_logarithmic=True)
