"""Who has submitted. Nothing here holds a value, so coordinators and a sealed pilot may see it."""

import datetime
from dataclasses import dataclass

from django.utils import timezone

from comparisons.access import Access, Right
from comparisons.models import Participation
from participants.models import Submission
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

    @property
    def is_overdue(self) -> bool:
        owes = self.lab.measures and not self.has_results and not self.lab.withdrawn_at
        return owes and self.due is not None and self.due < timezone.localdate()


def progress_of(access: Access) -> list[Progress]:
    """Of each laboratory that measures or monitors."""
    access.require(Right.SEE_PROGRESS)
    comparison = access.comparison
    submissions = Submission.objects.filter(participation__comparison=comparison)
    if comparison.uses_codes and not access.may(Right.SEE_ALL_RESULTS):
        # An amendment is put to the participants under a code. Who has just revised would give it away.
        submissions = submissions.filter(needs_agreement=False)
    latest = {each.participation_id: each for each in submissions.select_related("adoption")}
    with_results = set(
        submissions.filter(results__repeat=0).values_list("participation", flat=True).distinct()
    )
    monitors = set(comparison.artefacts.values_list("monitor", flat=True))
    missing = missing_details(comparison)
    found = []
    for lab in comparison.participations.all():
        last = latest.get(lab.pk)
        if last or lab.measures or lab.pk in monitors:
            found.append(
                Progress(
                    lab=lab,
                    due=lab.results_due or comparison.results_due,
                    revision=last.revision if last else 0,
                    submitted_at=last.submitted_at if last else None,
                    has_results=lab.pk in with_results,
                    late=bool(last and last.late),
                    on_behalf=bool(last and last.on_behalf),
                    awaits_agreement=bool(last and last.awaits_agreement),
                    missing_details=missing.get(lab.acronym, []),
                )
            )
    return found
