"""Who has to answer a draft or an amendment, and who has."""

from collections.abc import Iterable
from typing import TypeVar

from django.db.models import Exists, OuterRef, QuerySet

from analysis.editions.models import Agreement, Amendment, Edition, Response
from comparisons.access import Access, Right
from comparisons.models import Comparison, Membership, Participation, Role
from participants.models import Submission

Answer = TypeVar("Answer", Response, Agreement)


def respondents(comparison: Comparison) -> QuerySet[Participation]:
    """The pilot is not among them: it speaks by issuing and by adopting."""
    return comparison.participations.filter(measures=True, is_pilot=False, withdrawn_at=None)


def is_respondent(access: Access) -> bool:
    lab = access.participation
    return access.may(Right.ACT_FOR_OWN_LAB) and lab.measures and not lab.is_pilot and not lab.withdrawn_at


def labs_with_accounts(comparison: Comparison) -> set[int]:
    """These answer for themselves. For any other, the pilot may record an answer received outside."""
    members = Membership.objects.active().filter(
        participation__comparison=comparison, role__in=[Role.PARTICIPANT, Role.PILOT]
    )
    return set(members.values_list("participation", flat=True))


def _newest(
    labs: Iterable[Participation], answers: Iterable[Answer]
) -> list[tuple[Participation, Answer | None]]:
    given = {each.participation_id: each for each in answers}
    return [(lab, given.get(lab.pk)) for lab in labs]


def responses_to(edition: Edition) -> list[tuple[Participation, Response | None]]:
    return _newest(respondents(edition.comparison), edition.responses.select_related("author"))


def agreements_to(amendment: Amendment) -> list[tuple[Participation, Agreement | None]]:
    labs = respondents(amendment.comparison) if amendment.is_open else amendment.asked.all()
    return _newest(labs, amendment.agreements.select_related("author"))


def unproposed_revisions() -> QuerySet[Submission]:
    """Each laboratory's newest revision, where it needs an agreement that nobody has asked for."""
    newer = Submission.objects.filter(
        participation=OuterRef("participation"), revision__gt=OuterRef("revision")
    )
    return Submission.objects.filter(
        ~Exists(newer), needs_agreement=True, adoption=None, amendments=None, participation__withdrawn_at=None
    ).select_related("participation")
