"""Which of a laboratory's measuring dates stand for a result that has no date of its own.

They carry over from revision to revision, but say nothing of a result that came after they were given.
"""

import datetime
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping

from participants.models import Result, Submission

Period = tuple[datetime.date, datetime.date]
Periods = dict[int, Period | None]  # by the id of each point with a result


def period_of(start: datetime.date | None, end: datetime.date | None) -> Period | None:
    first, last = start or end, end or start
    return (first, last) if first and last else None


def middle_of(period: Period | None) -> datetime.date | None:
    return period[0] + (period[1] - period[0]) / 2 if period else None


def after_revision(
    known: Mapping[int, Period | None], old: Period | None, new: Period | None, points: Collection[int]
) -> Periods:
    """`known` held for the revision before, which gave the dates `old`. This one has results at `points`."""
    if old is None or new is None:
        return dict.fromkeys(points, new)
    if set(points) <= set(known):
        # Other dates with no new result are a correction of the dates.
        return {point: new if known[point] == old else known[point] for point in points}
    # Dates that were kept, or stretched to take in the new results, do not say when those were measured.
    is_later_campaign = new[0] > old[1] or new[1] < old[0]
    return {point: known.get(point, new if is_later_campaign else None) for point in points}


def periods_in(submissions: Iterable[Submission]) -> dict[int, Periods]:
    """By the id of each laboratory, as they stand in this revision of it."""
    wanted = {each.participation_id: each.revision for each in submissions}
    revisions = Submission.objects.filter(participation__in=list(wanted)).order_by("revision")
    points = defaultdict(list)
    results = Result.objects.filter(submission__participation__in=list(wanted), repeat=0)
    for submission, point in results.values_list("submission", "point"):
        points[submission].append(point)
    found: dict[int, Periods] = defaultdict(dict)
    given: dict[int, Period | None] = {}
    for pk, lab, revision, start, end in revisions.values_list(
        "pk", "participation", "revision", "measured_from", "measured_to"
    ):
        if revision <= wanted[lab]:
            period = period_of(start, end)
            found[lab] = after_revision(found[lab], given.get(lab), period, points[pk])
            given[lab] = period
    return dict(found)
