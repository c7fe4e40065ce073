"""What a laboratory should look at again before it submits, from its own data and the protocol alone."""

from collections.abc import Collection, Sequence

from django.utils.translation import gettext as _

from common.rows import Row
from participants.readers.slips import Slip, find_slips
from participants.submissions.context import PointKey, Reporting
from participants.submissions.proposal import Proposal


def slips_in(
    reporting: Reporting, rows: Sequence[Row], not_measured: Collection[PointKey] = ()
) -> list[Slip]:
    expected = set(reporting.asked["result"]) - set(not_measured)
    slips = find_slips(rows, reporting.protocol)
    return [slip for slip in slips if slip.row is not None or (slip.artefact, slip.point) in expected]


def warnings_of(
    reporting: Reporting, proposal: Proposal, not_measured: Collection[PointKey] = ()
) -> list[Slip]:
    rows = proposal.statement.rows
    warnings = slips_in(reporting, rows, not_measured)
    left_out = _("This result is marked to be kept out of the reference value.")
    for index, row in enumerate(rows):
        if not row.include:
            warnings.append(Slip("not-included", row.artefact, row.point, "value", left_out, index))
    for budget in proposal.budgets:
        if budget.record["agrees"] is False:
            artefact, point = budget.record["artefact"], budget.record["point"]
            warnings.append(Slip("budget-disagrees", artefact, point, "budget", budget.message))
    return warnings
