"""A revision, as it is written to the database."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from django.utils import timezone

from accounts.models import User
from comparisons.events import record
from comparisons.files import store_file
from comparisons.models import Audience, Participation, Point
from participants.models import Attachment, Budget, Component, Result, Submission
from participants.submissions.budgets import work_budgets
from participants.submissions.conversion import as_results
from participants.submissions.hashes import hash_of_parts, submission_hash
from participants.submissions.statement import NewFile, Statement

__all__ = ["store_revision", "submission_hash"]


def store_revision(
    *,
    user: User,
    lab: Participation,
    statement: Statement,
    points: Mapping[tuple[str, str], Point],
    **head: Any,
) -> Submission:
    """Call it with the comparison locked and the statement checked. `head` are fields of the submission."""
    submission = Submission(
        participation=lab,
        acronym=lab.acronym,
        submitted_by=user,
        submitted_at=timezone.now(),
        **asdict(statement.details),
        **head,
    )
    results = as_results(submission, statement.rows, points)
    budgets = _budgets(submission, statement, points)
    files = [
        store_file(comparison=lab.comparison, name=file.name, data=file.data)
        if isinstance(file, NewFile)
        else file
        for file in statement.attachments
    ]
    submission.sha256 = hash_of_parts(submission, results, budgets, files)
    submission.save()
    Result.objects.bulk_create(results)
    Budget.objects.bulk_create(budget for budget, _components in budgets)
    Component.objects.bulk_create(each for _budget, components in budgets for each in components)
    Attachment.objects.bulk_create(Attachment(submission=submission, file=file) for file in files)
    summary = f"Revision {submission.revision} of {lab}'s results"
    summary += ", entered by the pilot." if submission.on_behalf else "."
    summary += f" Reason: {submission.reason}" if submission.reason else ""
    record(
        lab.comparison,
        user,
        "submitted",
        summary,
        audience=Audience.RESULTS,
        participation=lab,
        revision=submission.revision,
        sha256=submission.sha256,
    )
    return submission


def _budgets(
    submission: Submission, statement: Statement, points: Mapping[tuple[str, str], Point]
) -> list[tuple[Budget, list[Component]]]:
    budgets = []
    for figures in (worked.record for worked in work_budgets(statement)):
        budget = Budget(
            submission=submission,
            point=points[figures["artefact"], figures["point"]],
            artefact_name=figures["artefact"],
            point_label=figures["point"],
            unit=figures["unit"],
            combined=figures["combined"],
            dof=figures["dof"],
            expanded=figures["expanded"],
            agrees=figures["agrees"],
        )
        lines = enumerate(figures["components"])
        budgets.append((budget, [Component(budget=budget, position=place, **line) for place, line in lines]))
    return budgets
