"""The warning that k = 2 fails a result which its degrees of freedom would let pass."""

from collections.abc import Iterator, Sequence

import numpy as np

from analysis.engine import rounding
from analysis.engine.figures import Linked, LoopResult, Notice, Point, Result
from analysis.engine.solution import Solution
from analysis.stats.coverage import coverage_factor


def few_degrees_of_freedom(solution: Solution, figures: Point) -> Iterator[Notice]:
    if figures["settings"]["coverage"] != "k2":
        return
    tables: dict[str, Sequence[Result | LoopResult | Linked]] = {"": figures["results"]}
    if figures["loop"]:
        tables[" over the loop"] = figures["loop"]["results"]
    if figures["link"]:
        tables[" in the link"] = figures["link"]["results"]
    for where, results in tables.items():
        for each in results:
            dof, en = each["dof_d"], each["En"]
            if dof is None or en is None or each["satisfactory"]:
                continue
            k = float(coverage_factor("student", np.array(dof)))
            # A loop's laboratories are listed at each of its points, but warned of only at their own.
            if 2 * abs(en) <= k and each["lab"] in solution.prepared.labs:
                message = (
                    f"{each['lab']} fails{where} at k = 2, but its U(d) has only {rounding.fixed(dof, 1)} "
                    f"effective degrees of freedom, so 95 % needs k = {rounding.fixed(k, 2)}. With "
                    'coverage = "student" it passes.'
                )
                yield solution.prepared.point.notice("few-degrees-of-freedom", message, each["lab"])
