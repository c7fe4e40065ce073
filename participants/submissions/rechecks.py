"""Results that rested on something in the protocol that has since been changed."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from common.rows import Row
from comparisons.access import Access, changing
from comparisons.events import record
from comparisons.meanings import Meaning, alters_results, meaning_of
from comparisons.models import Audience, Participation, Point
from participants.models import Recheck, Submission
from participants.notices import tell_of_changed_point
from participants.submissions.context import Reporting, key_of
from participants.submissions.current import current_submissions


def open_rechecks() -> QuerySet[Recheck]:
    """Neither confirmed, nor revised in a revision that counts."""
    settling = Submission.objects.filter(
        Q(needs_agreement=False) | Q(adoption__isnull=False),
        participation=OuterRef("participation"),
        revision__gte=OuterRef("revised_in"),
    )
    found = Recheck.objects.filter(~Exists(settling), confirmed_at=None, participation__withdrawn_at=None)
    return found.select_related("participation", "point__artefact")


def follow_meaning(*, point: Point, before: Meaning, reason: str, key: str, **_signal: object) -> None:
    """Flags each laboratory that has a figure at the point, and tells all who measure it."""
    comparison = point.artefact.comparison
    counting = current_submissions(comparison)
    flagged = []
    for lab in comparison.participations.all():
        # One that awaits agreement may come to count.
        since = counting[lab.pk].revision if lab.pk in counting else 0
        if not lab.submissions.filter(revision__gte=since, results__point=point).exists():
            continue
        waiting = lab.rechecks.filter(point=point, confirmed_at=None, revised_in=None).first()
        if waiting and not alters_results(waiting.before, meaning_of(point)):
            waiting.delete()  # the change has been taken back
            continue
        recheck = waiting or Recheck(participation=lab, point=point, before=before)
        recheck.reason = reason
        recheck.save()
        flagged.append(lab)
    tell_of_changed_point(point, flagged, key)


def note_revision(reporting: Reporting, submission: Submission, rows: Sequence[Row]) -> None:
    """A point is revised once none of its figures is as it was. `reporting` has the revision before."""
    old, new = _by_point(reporting.submitted.rows), _by_point(rows)
    for recheck in open_rechecks().filter(participation=reporting.lab, revised_in=None):
        point = recheck.point
        if not _figures(old[key_of(point)], point) & _figures(new[key_of(point)], point):
            recheck.revised_in = submission.revision
            recheck.save(update_fields=["revised_in"])


def _by_point(rows: Sequence[Row]) -> dict[tuple[str, str], list[Row]]:
    found = defaultdict(list)
    for row in rows:
        found[row.artefact, row.point].append(row)
    return found


def _figures(rows: Sequence[Row], point: Point) -> set[object]:
    """A formula's uncertainty follows the nominal value unasked, which says nothing of a deviation."""
    if point.deviation:
        return {Decimal(row.value) for row in rows}
    return {(Decimal(row.value), Decimal(row.uncertainty or 0)) for row in rows}


def confirm_results(*, access: Access, lab: Participation, points: Sequence[int]) -> None:
    """States that the results at these points, by id, hold for the protocol as it is now."""
    with changing(access, access.right_to_results_of(lab)) as access:
        rechecks = list(open_rechecks().filter(participation=lab, point__in=points))
        if not rechecks:
            return
        Recheck.objects.filter(pk__in=[each.pk for each in rechecks]).update(confirmed_at=timezone.now())
        places = "; ".join(dict.fromkeys(", ".join(key_of(each.point)) for each in rechecks))
        summary = f"The results of {lab} are confirmed for the changed protocol at {places}."
        if lab != access.participation:
            summary += " The pilot recorded this on its behalf."
        record(
            access.comparison,
            access.user,
            "results-confirmed",
            summary,
            audience=Audience.RESULTS,
            participation=lab,
        )
