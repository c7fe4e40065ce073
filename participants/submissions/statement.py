"""Everything that a laboratory reports, as plain values: what is reviewed, compared and stored."""

import datetime
import hashlib
from dataclasses import dataclass, field
from functools import cached_property

from django.db.models import QuerySet

from common.rows import Row
from comparisons.models import Detail, StoredFile
from participants.models import Submission
from participants.readers.formats.budget import ComponentEntry
from participants.submissions.conversion import as_row

TEXTS = ("method", "equipment", "traceability", "conditions")
DATES = ("measured_from", "measured_to")
COMPONENT_FIELDS = ("name", "value", "distribution", "sensitivity", "dof")


@dataclass(frozen=True, kw_only=True)
class Details:
    method: str = ""
    equipment: str = ""
    traceability: str = ""
    conditions: str = ""
    measured_from: datetime.date | None = None
    measured_to: datetime.date | None = None


@dataclass(frozen=True, kw_only=True)
class BudgetEntry:
    """A budget as typed. With no `unit`, its contributions are in the point's unit."""

    artefact: str
    point: str
    unit: str = ""
    components: tuple[ComponentEntry, ...]


@dataclass(frozen=True)
class NewFile:
    name: str
    data: bytes = field(repr=False)

    @cached_property
    def sha256(self) -> str:
        return hashlib.sha256(self.data).hexdigest()


@dataclass(frozen=True, kw_only=True)
class Statement:
    rows: list[Row] = field(default_factory=list)
    details: Details = Details()
    budgets: list[BudgetEntry] = field(default_factory=list)
    attachments: list[StoredFile | NewFile] = field(default_factory=list)

    def lacks(self, required: list[str]) -> list[Detail]:
        """Those of the protocol's required details that are not given."""
        results = [row for row in self.rows if row.role == "result"]
        given: dict[str, object] = {name: getattr(self.details, name) for name in TEXTS} | {
            Detail.BUDGET: self.budgets,
            Detail.ATTACHMENT: self.attachments,
            Detail.DATES: self.details.measured_from or all(row.date for row in results),
        }
        return [detail for detail in Detail if results and detail in required and not given[detail]]


def with_content(submissions: QuerySet[Submission]) -> QuerySet[Submission]:
    """For reading several statements in a fixed number of queries."""
    return submissions.select_related("participation", "submitted_by", "adoption").prefetch_related(
        "results__point__artefact", "budgets__point__artefact", "budgets__components", "attachments__file"
    )


def statement_of(submission: Submission | None) -> Statement:
    """Under today's labels. The submission should come from `with_content`."""
    if submission is None:
        return Statement()
    results = sorted(submission.results.all(), key=lambda r: (bool(r.repeat), r.point.position, r.repeat))
    return Statement(
        rows=[as_row(result, submission.participation.acronym) for result in results],
        details=Details(**{name: getattr(submission, name) for name in TEXTS + DATES}),
        budgets=[
            BudgetEntry(
                artefact=budget.point.artefact.name,
                point=budget.point.label,
                unit=budget.unit,
                components=tuple(
                    ComponentEntry(**{name: getattr(component, name) for name in COMPONENT_FIELDS})
                    for component in budget.components.all()
                ),
            )
            for budget in submission.budgets.all()
        ],
        attachments=[attachment.file for attachment in submission.attachments.all()],
    )
