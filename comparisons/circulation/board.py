"""What is overdue or stuck, across all the comparisons that a person coordinates or pilots."""

import datetime
from dataclasses import dataclass

from allauth.mfa.utils import is_mfa_enabled
from django.contrib.auth.models import AnonymousUser

from accounts.models import User
from comparisons.access import Right, accesses_of
from comparisons.circulation.duties import duties_in, troubles_of
from comparisons.circulation.journeys import journeys_of
from comparisons.models import Comparison, Stage


@dataclass(frozen=True)
class Item:
    comparison: Comparison
    package: str
    lab: str
    matter: str  # a value of Step or of Trouble
    text: str
    since: datetime.date  # when it was due, or began; for customs papers, their expiry
    days: int


def overdue_items(user: User | AnonymousUser) -> list[Item]:
    """The longest overdue first."""
    second_factor = isinstance(user, User) and is_mfa_enabled(user)
    journeys = journeys_of(
        access.comparison
        for access in accesses_of(user)
        if access.may(Right.SEE_PROGRESS)
        and access.comparison.stage != Stage.FINAL
        and (second_factor or not access.comparison.requires_second_factor)
    )
    found = [(d.journey, d.stop.lab.acronym, d.step, d.due) for d in duties_in(journeys) if d.days_overdue]
    troubled = [(journey, *trouble) for journey in journeys for trouble in troubles_of(journey)]
    items = [
        Item(
            j.package.comparison,
            j.package.name,
            lab,
            matter.value,
            str(matter.label),
            on,
            (j.today - on).days,
        )
        for j, lab, matter, on in (*found, *troubled)
    ]
    return sorted(items, key=lambda item: item.since)
