"""What an edition freezes of the submissions that count. Dates are ISO text, and times ISO text in UTC."""

from datetime import UTC
from typing import TypedDict

from django.db.models import QuerySet

from comparisons.models import Comparison
from participants.models import Budget, Submission
from participants.submissions.current import current_submissions
from participants.submissions.statement import statement_of, with_content


class ComponentRecord(TypedDict):
    name: str
    value: str  # this and the next three as typed; an empty sensitivity is 1, an empty dof infinite
    distribution: str
    sensitivity: str
    dof: str
    divisor: float
    u: float
    contribution: float
    share: float  # of the combined variance, from 0 to 1


class BudgetRecord(TypedDict):
    artefact: str
    point: str
    unit: str  # of the contributions, `combined` and `expanded`
    components: list[ComponentRecord]
    combined: float
    dof: float | None  # None for infinite
    expanded: float | None  # with the result's k; this and `agrees` are None if it has no uncertainty
    agrees: bool | None  # with the result's stated uncertainty


class AttachmentRecord(TypedDict):
    name: str
    sha256: str
    size: int


class SubmissionRecord(TypedDict):
    lab: str  # the acronym
    revision: int
    submitted_at: str
    sha256: str
    on_behalf: bool
    late: bool
    reason: str
    method: str
    equipment: str
    traceability: str
    conditions: str
    measured_from: str | None
    measured_to: str | None
    budgets: list[BudgetRecord]
    attachments: list[AttachmentRecord]
    revised_after_seal: bool  # the pilot changed or added to its own results when it could see the others


def submission_records(comparison: Comparison) -> list[SubmissionRecord]:
    """In the order of the laboratories, without those that have withdrawn."""
    revised = Submission.objects.filter(participation__comparison=comparison, revised_unsealed=True)
    first = revised.order_by("revision").values_list("participation", "revision").first()
    return [
        SubmissionRecord(
            lab=each.participation.acronym,
            revision=each.revision,
            submitted_at=each.submitted_at.astimezone(UTC).isoformat(timespec="seconds"),
            sha256=each.sha256,
            on_behalf=each.on_behalf,
            late=each.late,
            reason=each.reason,
            method=each.method,
            equipment=each.equipment,
            traceability=each.traceability,
            conditions=each.conditions,
            measured_from=each.measured_from.isoformat() if each.measured_from else None,
            measured_to=each.measured_to.isoformat() if each.measured_to else None,
            budgets=[budget_record(budget) for budget in each.budgets.all()],
            attachments=attachment_records(each),
            revised_after_seal=bool(
                first and first[0] == each.participation_id and first[1] <= each.revision
            ),
        )
        for each in _counting(comparison)
    ]


def missing_details(comparison: Comparison) -> dict[str, list[str]]:
    """By acronym, the `Detail` values that the protocol requires and a counting revision lacks."""
    if not comparison.required_details:
        return {}
    return {
        each.participation.acronym: [detail.value for detail in lacking]
        for each in _counting(comparison)
        if (lacking := statement_of(each).lacks(comparison.required_details))
    }


def budget_record(budget: Budget) -> BudgetRecord:
    return BudgetRecord(
        artefact=budget.point.artefact.name,
        point=budget.point.label,
        unit=budget.unit,
        components=[
            ComponentRecord(
                name=each.name,
                value=each.value,
                distribution=each.distribution,
                sensitivity=each.sensitivity,
                dof=each.dof,
                divisor=each.divisor,
                u=each.u,
                contribution=each.contribution,
                share=each.share,
            )
            for each in budget.components.all()
        ],
        combined=budget.combined,
        dof=budget.dof,
        expanded=budget.expanded,
        agrees=budget.agrees,
    )


def attachment_records(submission: Submission) -> list[AttachmentRecord]:
    files = [attachment.file for attachment in submission.attachments.all()]
    return [AttachmentRecord(name=file.name, sha256=file.sha256, size=file.size) for file in files]


def _counting(comparison: Comparison) -> QuerySet[Submission]:
    ids = [submission.pk for submission in current_submissions(comparison).values()]
    counting = Submission.objects.filter(pk__in=ids, participation__withdrawn_at=None)
    return with_content(counting.order_by("participation"))
