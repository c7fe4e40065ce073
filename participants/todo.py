"""What a person must do next."""

from collections.abc import Iterable, Sequence

from django.db.models import Exists, OuterRef
from django.urls import reverse
from django.utils.translation import gettext as _

from comparisons.access import Access, Right
from comparisons.models import Artefact, Participation, Stage
from comparisons.todo import ToDo
from participants.models import Draft, Result, Submission
from participants.submissions.rechecks import open_rechecks
from participants.submissions.statement import statement_of, with_content


def todos(accesses: Sequence[Access]) -> Iterable[ToDo]:
    yield from _rechecks(accesses)
    yield from _while_measuring(accesses)


def _rechecks(accesses: Sequence[Access]) -> Iterable[ToDo]:
    acting = {each.participation.pk: each.comparison for each in accesses if each.may(Right.ACT_FOR_OWN_LAB)}
    waiting = open_rechecks().filter(participation__in=list(acting), revised_in=None)
    for lab in sorted(set(waiting.values_list("participation", flat=True))):
        url = reverse("recheck-results", args=[acting[lab].pk, lab])
        yield ToDo(acting[lab], _("Check your results against the changed protocol"), url)


def _while_measuring(accesses: Sequence[Access]) -> Iterable[ToDo]:
    acting = {
        access.participation.pk: access.comparison
        for access in accesses
        if access.may(Right.ACT_FOR_OWN_LAB) and access.comparison.stage == Stage.MEASURING
    }
    asked = Artefact.objects.filter(comparison=OuterRef("comparison"), points__isnull=False)
    skips = Participation.skipped_artefacts.through.objects.filter(
        artefact=OuterRef("pk"), participation=OuterRef(OuterRef("pk"))
    )
    labs = Participation.objects.filter(pk__in=list(acting), withdrawn_at=None).annotate(
        is_asked=Exists(asked.filter(~Exists(skips))),
        has_results=Exists(Result.objects.filter(submission__participation=OuterRef("pk"), repeat=0)),
    )
    drafts = Draft.objects.filter(participation__in=list(acting), on_behalf=False, content__isnull=False)
    drafting = {draft.participation_id for draft in drafts if draft.content and draft.content["fields"]}
    later = Submission.objects.filter(
        participation=OuterRef("participation"), revision__gt=OuterRef("revision")
    )
    demanding = [pk for pk, comparison in acting.items() if comparison.required_details]
    lacking = {
        latest.participation_id
        for latest in with_content(Submission.objects.filter(~Exists(later), participation__in=demanding))
        if statement_of(latest).lacks(acting[latest.participation_id].required_details)
    }
    for lab in labs:
        comparison = acting[lab.pk]
        due = lab.results_due or comparison.results_due
        owes = lab.measures and lab.is_asked and not lab.has_results
        if lab.pk in drafting:
            url = reverse("review-results", args=[comparison.pk, lab.pk])
            yield ToDo(comparison, _("Review your draft results and submit them"), url, due if owes else None)
        elif owes:
            yield ToDo(comparison, _("Submit your results"), reverse("results", args=[comparison.pk]), due)
        elif lab.pk in lacking:
            url = reverse("result-details", args=[comparison.pk, lab.pk])
            yield ToDo(comparison, _("Add the details that the protocol requires"), url, due)
