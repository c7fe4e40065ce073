"""The comments, checks and amendments that a member may read."""

from django.db.models import Q, QuerySet

from analysis.editions.models import Amendment, AnomalyCheck, Comment, Edition
from analysis.editions.visibility import sees_codes_only
from comparisons.access import Access, Right


def visible_comments(access: Access, edition: Edition) -> QuerySet[Comment]:
    """Under codes a discussion is between its laboratory and the pilot: any words could give a code away."""
    comments = edition.comments.select_related("author", "participation")
    if not sees_codes_only(access):
        return comments
    if access.may(Right.ACT_FOR_OWN_LAB):
        lab = access.participation
        return comments.filter(Q(reply_to=None, participation=lab) | Q(reply_to__participation=lab))
    return comments.filter(Q(reply_to=None, author=access.user) | Q(reply_to__author=access.user))


def visible_checks(access: Access) -> QuerySet[AnomalyCheck]:
    checks = AnomalyCheck.objects.select_related("participation", "submission")
    if access.may(Right.SEE_ALL_RESULTS):
        return checks.filter(participation__comparison=access.comparison)
    return (
        checks.filter(participation=access.participation)
        if access.may(Right.ACT_FOR_OWN_LAB)
        else checks.none()
    )


def visible_amendments(access: Access) -> QuerySet[Amendment]:
    """A laboratory that has withdrawn still reads its own. Reviewers find the adopted ones in the report."""
    amendments = access.comparison.amendments.select_related("participation")
    if access.may(Right.SEE_DRAFT_A):
        return amendments
    if access.may(Right.ACT_FOR_OWN_LAB):
        return amendments.filter(participation=access.participation)
    return amendments.none()
