"""A laboratory's budgets, combined and set against the uncertainties that it states."""

import math
from dataclasses import asdict, dataclass, replace

from django.utils.translation import gettext as _

from common.problems import InputError, Problem, TextError
from common.quantities.units import convert
from common.rows import Row
from participants.readers.formats.budget import check_budget, read_budget
from participants.submissions.snapshot import BudgetRecord, ComponentRecord
from participants.submissions.statement import BudgetEntry, Statement


@dataclass(frozen=True)
class WorkedBudget:
    record: BudgetRecord
    message: str  # how it compares with the stated uncertainty


def work_budgets(statement: Statement) -> list[WorkedBudget]:
    """Raises `InputError` with the problems of them all."""
    results = {(row.artefact, row.point): row for row in statement.rows if row.role == "result"}
    worked, problems = [], []
    for entry in statement.budgets:
        try:
            worked.append(work_budget(entry, results.get((entry.artefact, entry.point))))
        except InputError as error:
            place = _("Budget for %(artefact)s, %(point)s") % {
                "artefact": entry.artefact,
                "point": entry.point,
            }
            problems += [replace(p, place=f"{place}, {p.place}".rstrip(", ")) for p in error.problems]
    if problems:
        raise InputError(problems)
    return worked


def work_budget(entry: BudgetEntry, result: Row | None) -> WorkedBudget:
    budget = read_budget(entry.components)
    # The square must fit a float, which ends at 1e308.
    if not all(math.isfinite(each.u) for each in budget.components) or not budget.combined < 1e150:
        raise InputError([Problem("", _("The components are too large to combine."))])
    # The reader passes over a line with neither name nor value.
    lines = [each for each in entry.components if each.name.strip() or each.value.strip()]
    check = None
    if result and result.uncertainty:
        try:
            stated = convert(result.uncertainty, result.unit, entry.unit, difference=True)
        except TextError as error:
            raise InputError([error.at("", field="unit")]) from None
        check = check_budget(budget, uncertainty=stated, k=result.k)
    components = [
        ComponentRecord(
            **asdict(typed),  # type: ignore[typeddict-item]
            divisor=each.divisor,
            u=each.u,
            contribution=each.contribution,
            share=each.share,
        )
        for typed, each in zip(lines, budget.components, strict=True)
    ]
    record = BudgetRecord(
        artefact=entry.artefact,
        point=entry.point,
        unit=entry.unit,
        components=components,
        combined=budget.combined,
        dof=budget.dof if math.isfinite(budget.dof) else None,
        expanded=check.expanded if check else None,
        agrees=check.agrees if check else None,
    )
    unchecked = _("This point has no stated uncertainty to check the budget against.")
    return WorkedBudget(record, check.message if check else unchecked)
