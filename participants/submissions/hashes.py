"""The hash on a submission's receipt.

It holds no database id and no name that can change, so that it survives renaming and export.

Format 1 is the fields listed here, which are always hashed and must never change. A field added later enters
under its own name, and only where it differs from its model's default. The migration gives every older
submission that default, so their receipts still hold, and a value slipped into one of them shows. Hence a
later field's default never changes, and no migration fills it in for stored submissions.
"""

from collections.abc import Iterable, Sequence
from datetime import UTC
from typing import Any

from django.db.models import Field, Model

from common.rows import STORED
from comparisons.events import canonical_json, sha256_of
from comparisons.models import StoredFile
from participants.models import Budget, Component, Result, Submission
from participants.submissions.statement import COMPONENT_FIELDS, DATES, TEXTS

_SUBMISSION = (
    *("acronym", "revision", "on_behalf", "late", "reason", "needs_agreement", "revised_unsealed"),
    *("method", "equipment", "traceability", "conditions", "measured_from", "measured_to"),
)
_RESULT = (
    *("artefact_name", "point_label", "repeat"),
    *("value", "uncertainty", "k", "dof", "date", "include", "typed_value", "typed_uncertainty"),
)
_POINT = ("unit", "deviation")
_BUDGET = ("artefact_name", "point_label", "unit", "combined", "dof", "expanded", "agrees")
_COMPONENT = ("name", "value", "distribution", "sensitivity", "dof", "divisor", "u", "contribution", "share")


def submission_hash(submission: Submission) -> str:
    """Computed again from what is stored. It equals `submission.sha256` unless something was altered."""
    return hash_of_parts(
        submission,
        submission.results.select_related("point"),
        [(each, list(each.components.all())) for each in submission.budgets.prefetch_related("components")],
        [attachment.file for attachment in submission.attachments.select_related("file")],
    )


def hash_of_parts(
    submission: Submission,
    results: Iterable[Result],
    budgets: Iterable[tuple[Budget, list[Component]]],
    files: Iterable[StoredFile],
) -> str:
    """The submission, its results and its budgets need not be saved yet."""
    in_order = sorted(budgets, key=lambda each: (each[0].artefact_name, each[0].point_label))
    return sha256_of(
        _entry(submission, _SUBMISSION, present=TEXTS + DATES)
        | {
            "format": 1,
            "submitted_at": submission.submitted_at.astimezone(UTC).isoformat(timespec="microseconds"),
            "results": sorted(map(_result, results), key=_result_order),
            "budgets": [_budget(budget, components) for budget, components in in_order],
            "attachments": sorted([file.name, file.sha256] for file in files),
        }
    )


def _result(result: Result) -> dict[str, Any]:
    return _entry(result, _RESULT, present=STORED) | _entry(result.point, _POINT)


def _result_order(entry: dict[str, Any]) -> tuple[str, str, int, str]:
    """Should two results ever share their place, the later fields order them, and not the database."""
    later = {name: value for name, value in entry.items() if name not in _RESULT and name not in _POINT}
    return (
        entry["artefact_name"],
        entry["point_label"],
        entry["repeat"],
        canonical_json(later) if later else "",
    )


def _budget(budget: Budget, components: list[Component]) -> dict[str, Any]:
    lines = [_entry(component, _COMPONENT, present=COMPONENT_FIELDS) for component in components]
    return _entry(budget, _BUDGET) | {"components": lines}


def _entry(source: Model, format_1: Sequence[str], present: Sequence[str] = ()) -> dict[str, Any]:
    """`present` are the fields that a laboratory reports in this release."""
    later = [name for name in present if name not in format_1 and not _has_default(source, name)]
    values = {name: getattr(source, name) for name in (*format_1, *later)}
    # Adding zero drops the sign of a zero, which SQLite does not keep.
    return {name: value + 0.0 if isinstance(value, float) else value for name, value in values.items()}


def _has_default(source: Model, name: str) -> bool:
    field = source._meta.get_field(name)
    assert isinstance(field, Field)
    return bool(getattr(source, name) == field.get_default())
