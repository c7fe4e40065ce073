"""Who has submitted. Nothing here holds a value, so coordinators and a sealed pilot may see it."""

import datetime
from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import Any

from django.db.models import Exists, OuterRef
from django.utils import timezone

from comparisons.access import Access, Right
from comparisons.models import Participation, Stage
from participants.models import Result, Submission
from participants.submissions.rechecks import open_rechecks
from participants.submissions.snapshot import missing_details


@dataclass(frozen=True)
class Progress:
    lab: Participation
    due: datetime.date | None
    revision: int  # 0 before the first
    submitted_at: datetime.datetime | None
    has_results: bool  # and not only stability measurements
    late: bool
    on_behalf: bool
    awaits_agreement: bool
    missing_details: list[str]
    has_withdrawn: bool
    to_confirm: int  # points changed since its results, which it has neither confirmed nor revised
    shows_revisions: bool  # if not, this is its first submission, and `revision` is 0 or 1

    @property
    def is_overdue(self) -> bool:
        owes = self.lab.measures and not self.has_results and not self.has_withdrawn
        return owes and self.due is not None and self.due < timezone.localdate()


def progress_of(access: Access) -> list[Progress]:
    """Of each laboratory that measures or monitors."""
    access.require(Right.SEE_PROGRESS)
    comparison = access.comparison
    has_results = Exists(Result.objects.filter(submission=OuterRef("pk"), repeat=0))
    submissions = Submission.objects.filter(participation__comparison=comparison).select_related("adoption")
    by_lab = defaultdict(list)
    for each in submissions.annotate(has_results=has_results):
        by_lab[each.participation_id].append(each)
    monitors = set(comparison.artefacts.values_list("monitor", flat=True))
    missing = missing_details(comparison)
    rechecks = open_rechecks().filter(participation__comparison=comparison)
    to_confirm = Counter(lab for lab, _point in set(rechecks.values_list("participation", "point")))
    found = []
    for lab in comparison.participations.all():
        follows = access.follows_results_of(lab)
        known = by_lab[lab.pk] if follows else _as_first_submitted(by_lab[lab.pk])
        last = known[-1] if known else None
        due = lab.results_due or comparison.results_due
        if not follows and comparison.has_reached(Stage.DRAFT_A):
            due = None  # a withdrawal would take it away
        if last or lab.measures or lab.pk in monitors:
            found.append(
                Progress(
                    lab=lab,
                    due=due,
                    revision=last.revision if last and follows else len(known),
                    submitted_at=last.submitted_at if last else None,
                    has_results=any(each.has_results for each in known),
                    late=bool(last and last.late),
                    on_behalf=bool(last and last.on_behalf),
                    awaits_agreement=bool(last and last.awaits_agreement),
                    missing_details=missing.get(lab.acronym, []) if follows else [],
                    has_withdrawn=bool(access.withdrawal_of(lab)),
                    to_confirm=to_confirm[lab.pk] if follows else 0,
                    shows_revisions=follows,
                )
            )
    return found


def _as_first_submitted(submissions: list[Any]) -> list[Any]:
    """The one revision that tells whether the laboratory has reported in time, and nothing of any later."""
    before_draft_a = [each for each in submissions if not each.needs_agreement]
    return [each for each in before_draft_a if each.has_results][:1] or before_draft_a[:1]
