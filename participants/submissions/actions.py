"""The action by which a laboratory's results become a new revision."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from common.problems import InputError, Problem
from common.rows import Row
from comparisons.access import Access, changing
from comparisons.actions.seal import open_seal
from comparisons.models import Participation, SealOpening, StoredFile
from comparisons.signals import announce_change
from participants.models import Submission
from participants.notices import tell_of_submission
from participants.submissions.context import Reporting
from participants.submissions.hashes import submission_hash
from participants.submissions.matching import FileMatching, store_matchings
from participants.submissions.proposal import Proposal, propose
from participants.submissions.rechecks import note_revision
from participants.submissions.revision import store_revision
from participants.submissions.statement import BudgetEntry, NewFile

__all__ = ["check_open", "submission_hash", "submit_proposal", "submit_results", "unmet_conditions"]


def submit_results(
    *,
    access: Access,
    lab: Participation,
    rows: Sequence[Row],
    reason: str = "",
    details: Mapping[str, Any] | None = None,
    budgets: Sequence[BudgetEntry] = (),
    attachments: Sequence[StoredFile | NewFile] = (),
    whole: bool = False,
    details_to_follow: bool = True,
    on_proposal: Callable[[Proposal], object] | None = None,
    matchings: Sequence[FileMatching] = (),
    protocol: int | None = None,
    reviewed: str = "",
) -> Submission:
    """Gives the new revision, or the latest if nothing differs from it. See `propose` for what carries over.

    `rows` carry the protocol's labels and units, as the readers give them; `details` are fields of `Details`.
    Without `details_to_follow`, the details that the protocol requires must be there. `on_proposal`
    is given what was worked out under the lock, for a caller that reports the changes and the warnings.
    `protocol` is the version against which the rows were read, and `reviewed` a dry run's fingerprint.
    """
    with changing(access, access.right_to_results_of(lab)) as access:
        reporting = Reporting.of(access, lab.pk)
        check_open(reporting)
        check_protocol(reporting, protocol)
        proposal = propose(
            reporting, rows=rows, details=details, budgets=budgets, attachments=attachments, whole=whole
        )
        if proposal.changes and reviewed not in ("", proposal.fingerprint):
            text = _("This is not what the dry run showed, or the protocol or the last revision has changed.")
            raise InputError([Problem("reviewed", text, _("Make another dry run."))])
        if on_proposal:
            on_proposal(proposal)
        return submit_proposal(
            reporting, proposal, reason=reason, details_to_follow=details_to_follow, matchings=matchings
        )


def check_open(reporting: Reporting) -> None:
    if reporting.obstacle:
        raise ValidationError(reporting.obstacle)


def check_protocol(reporting: Reporting, version: int | None) -> None:
    if version not in (None, reporting.protocol_version):
        raise ValidationError(
            _("The protocol was changed while the results were being read. Send them again.")
        )


def unmet_conditions(
    reporting: Reporting, proposal: Proposal, *, reason: str, details_to_follow: bool
) -> list[Problem]:
    problems = []
    if proposal.needs_reason and not reason.strip():
        cause = (
            _("Draft A has been issued, so any revision needs a reason.")
            if reporting.needs_agreement
            else _("This changes or drops something that was submitted before.")
        )
        problems.append(Problem("reason", cause, _("Give a reason. The pilot sees it with both versions.")))
    if proposal.changes and proposal.lacking and not details_to_follow:
        names = ", ".join(str(detail.label).lower() for detail in proposal.lacking)
        cause = _("The protocol also requires: %(details)s.") % {"details": names}
        problems.append(Problem("details_to_follow", cause, _("Add them, or state that they will follow.")))
    return problems


def submit_proposal(
    reporting: Reporting,
    proposal: Proposal,
    *,
    reason: str,
    details_to_follow: bool,
    matchings: Sequence[FileMatching] = (),
) -> Submission:
    """Call it with the comparison locked, and a proposal made under that lock."""
    access, lab, latest = reporting.access, reporting.lab, reporting.latest
    if latest and not proposal.changes:
        return latest
    if problems := unmet_conditions(reporting, proposal, reason=reason, details_to_follow=details_to_follow):
        raise InputError(problems)
    comparison = access.comparison
    of_results = any(change.of_result for change in proposal.changes)
    had_results = any(row.role == "result" for row in reporting.submitted.rows)
    unsealed = lab.is_pilot and bool(comparison.seal_opening)
    submission = store_revision(
        user=access.user,
        lab=lab,
        statement=proposal.statement,
        points=reporting.points,
        revision=latest.revision + 1 if latest else 1,
        on_behalf=reporting.on_behalf,
        late=proposal.late,
        reason=reason.strip(),
        needs_agreement=reporting.needs_agreement,
        revised_unsealed=unsealed and of_results and had_results,
    )
    note_revision(reporting, submission, proposal.statement.rows)
    store_matchings(submission, matchings, proposal.statement.rows)
    if lab.is_pilot and of_results:
        open_seal(comparison, access.user, SealOpening.SUBMITTED)
    if not submission.needs_agreement:
        announce_change(comparison)
    tell_of_submission(submission)
    return submission
