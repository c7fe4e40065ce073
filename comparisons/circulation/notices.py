"""Telling people about the circulation. A letter to a laboratory names no other, so codes are safe."""

import datetime
from collections.abc import Iterable

from django.urls import reverse
from django.utils.functional import Promise

from accounts.models import User
from accounts.notices import notify
from common.web.dates import written
from comparisons.access import people
from comparisons.circulation.models import Package
from comparisons.models import Participation, Role


def staff_of(package: Package, lab: Participation) -> Iterable[User]:
    return people(package.comparison, Role.PARTICIPANT, Role.PILOT, lab=lab)


def coordinators_of(package: Package) -> Iterable[User]:
    return people(package.comparison, Role.COORDINATOR)


def tell(
    users: Iterable[User],
    package: Package,
    key: str,
    subject: Promise,
    body: Promise,
    link: str = "",
    **values: object,
) -> None:
    """The texts are lazy, so that each person reads them, and their dates, in their own language."""

    def write() -> tuple[str, str]:
        shown = {name: written(v) if isinstance(v, datetime.date) else v for name, v in values.items()}
        shown["package"] = package.name
        return f"{package.comparison.identifier}: {str(subject) % shown}", (str(body) % shown).strip()

    link = link or reverse("circulation", args=[package.comparison_id])
    notify(users=users, key=f"circulation:{key}", write=write, link=link)
