"""Writing a revision, and the hash that seals it."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from datetime import UTC
from typing import Any

from django.db.models import Model
from django.utils import timezone

from accounts.models import User
from comparisons.events import record, sha256_of
from comparisons.files import store_file
from comparisons.models import Audience, Participation, Point
from participants.models import Attachment, Budget, Component, Result, Submission
from participants.submissions.budgets import work_budgets
from participants.submissions.statement import COMPONENT_FIELDS, DATES, TEXTS, NewFile, Statement

# What the hash covers. It is part of the stored format: a change here would disown every receipt.
_HEAD = ("acronym", "revision", "on_behalf", "late", "reason", "needs_agreement", "revised_unsealed")
_REPORTED = ("value", "uncertainty", "k", "dof", "date", "include", "typed_value", "typed_uncertainty")
_RESULT = ("artefact_name", "point_label", "repeat", *_REPORTED)
_BUDGET = ("artefact_name", "point_label", "unit", "combined", "dof", "expanded", "agrees")
_COMPONENT = (*COMPONENT_FIELDS, "divisor", "u", "contribution", "share")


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
    results = _results(submission, statement, points)
    budgets = _budgets(submission, statement, points)
    files = [
        store_file(comparison=lab.comparison, name=file.name, data=file.data)
        if isinstance(file, NewFile)
        else file
        for file in statement.attachments
    ]
    submission.sha256 = _hash(submission, results, budgets, files)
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


def submission_hash(submission: Submission) -> str:
    """Computed again from what is stored. It equals `submission.sha256` unless something was altered."""
    return _hash(
        submission,
        submission.results.select_related("point"),
        [(each, list(each.components.all())) for each in submission.budgets.prefetch_related("components")],
        [attachment.file for attachment in submission.attachments.select_related("file")],
    )


def _hash(
    submission: Submission,
    results: Iterable[Result],
    budgets: Iterable[tuple[Budget, list[Component]]],
    files: Iterable[Model],
) -> str:
    """Holds no database id and no name that can change, so that it survives renaming and export."""
    return sha256_of(
        _values(submission, _HEAD + TEXTS + DATES)
        | {
            "format": 1,
            "submitted_at": submission.submitted_at.astimezone(UTC).isoformat(timespec="microseconds"),
            "results": [
                _values(result, _RESULT) | _values(result.point, ("unit", "deviation"))
                for result in sorted(results, key=lambda r: (r.artefact_name, r.point_label, r.repeat))
            ],
            "budgets": [
                _values(budget, _BUDGET) | {"components": [_values(each, _COMPONENT) for each in components]}
                for budget, components in sorted(
                    budgets, key=lambda b: (b[0].artefact_name, b[0].point_label)
                )
            ],
            "attachments": sorted(list(_values(file, ("name", "sha256")).values()) for file in files),
        }
    )


def _values(source: object, names: Iterable[str]) -> dict[str, Any]:
    values = {name: getattr(source, name) for name in names}
    # Adding zero drops the sign of a zero, which SQLite does not keep.
    return {name: value + 0.0 if isinstance(value, float) else value for name, value in values.items()}


def _results(
    submission: Submission, statement: Statement, points: Mapping[tuple[str, str], Point]
) -> list[Result]:
    results = []
    repeats: Counter[tuple[str, str]] = Counter()
    for row in statement.rows:
        key = row.artefact, row.point
        repeats[key] += row.role == "repeat"
        results.append(
            Result(
                submission=submission,
                point=points[key],
                artefact_name=points[key].artefact.name,
                point_label=points[key].label,
                repeat=repeats[key] if row.role == "repeat" else 0,
                **_values(row, _REPORTED),
            )
        )
    return results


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
