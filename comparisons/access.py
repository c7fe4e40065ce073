"""Who may see and change what. Pages, API, downloads and e-mail all ask here."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

from allauth.mfa.utils import is_mfa_enabled
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Q, QuerySet
from django.http import Http404
from django.utils.translation import gettext as _

from accounts.models import User
from comparisons.models import Audience, Comparison, Event, Membership, Participation, Role, Stage


class Right(Enum):
    SEE_PROTOCOL = auto()
    PILOT = auto()  # change the protocol, laboratories, recipe, stage and report
    SEE_PROGRESS = auto()  # who has submitted, but no value
    SEE_ALL_RESULTS = auto()  # every laboratory's values, and the evaluation in progress
    ACT_FOR_OWN_LAB = auto()  # its results, receipt and dispatch
    MANAGE_OWN_PEOPLE = auto()
    SEE_CIRCULATION = auto()
    MANAGE_CIRCULATION = auto()
    SEE_DRAFT_A = auto()  # issued editions from Draft A on
    SEE_DRAFT_B = auto()  # issued editions from Draft B on


class SealedError(PermissionDenied):
    """The pilot asked for other laboratories' values before submitting its own."""


class SecondFactorError(PermissionDenied):
    """The comparison requires two-step sign-in, and the person has not set it up."""


@dataclass(frozen=True)
class Access:
    """One person's standing in one comparison. A person acts for one laboratory, in one role or more."""

    user: User
    comparison: Comparison
    participation: Participation
    roles: frozenset[str]
    is_contact: bool

    @property
    def is_sealed(self) -> bool:
        return Role.PILOT in self.roles and self.participation.measures and not self.comparison.seal_opening

    def may(self, right: Right) -> bool:
        pilot, coordinator = Role.PILOT in self.roles, Role.COORDINATOR in self.roles
        participant, reviewer = Role.PARTICIPANT in self.roles, Role.REVIEWER in self.roles
        sees_all = pilot and not self.is_sealed
        reads_drafts = sees_all or (participant and self.participation.withdrawn_at is None)
        return {
            Right.SEE_PROTOCOL: True,
            Right.PILOT: pilot,
            Right.SEE_PROGRESS: pilot or coordinator,
            Right.SEE_ALL_RESULTS: sees_all,
            Right.ACT_FOR_OWN_LAB: pilot or participant,
            Right.MANAGE_OWN_PEOPLE: pilot or self.is_contact,
            Right.SEE_CIRCULATION: pilot or coordinator or participant,
            Right.MANAGE_CIRCULATION: coordinator,
            Right.SEE_DRAFT_A: reads_drafts and self.comparison.has_reached(Stage.DRAFT_A),
            Right.SEE_DRAFT_B: (reads_drafts or reviewer) and self.comparison.has_reached(Stage.DRAFT_B),
        }[right]

    @property
    def can(self) -> dict[str, bool]:
        """For templates: `{% if access.can.see_progress %}`."""
        return {right.name.lower(): self.may(right) for right in Right}

    @property
    def role_names(self) -> list[str]:
        return [str(role.label) for role in Role if role in self.roles]

    def require(self, right: Right) -> None:
        if self.may(right):
            return
        if right is Right.SEE_ALL_RESULTS and self.is_sealed:
            raise SealedError(
                _("Other laboratories' values are sealed until you submit your own, or break the seal.")
            )
        raise PermissionDenied(_("Your role in this comparison does not allow this at this stage."))

    def right_to_results_of(self, participation: Participation) -> Right:
        """The right needed to see or enter a laboratory's values."""
        return Right.ACT_FOR_OWN_LAB if participation == self.participation else Right.SEE_ALL_RESULTS

    @property
    def knows_all_labs(self) -> bool:
        return not self.comparison.uses_codes or self.may(Right.SEE_PROGRESS)

    def laboratories(self) -> QuerySet[Participation]:
        """Those whose names the person may know."""
        labs = self.comparison.participations.all()
        return labs if self.knows_all_labs else labs.filter(Q(pk=self.participation.pk) | Q(is_pilot=True))

    def memberships(self) -> QuerySet[Membership]:
        """The people and open invitations that the person may know of."""
        held = Membership.objects.filter(participation__comparison=self.comparison, removed_at=None)
        held = held.select_related("user", "invitation")
        return held if self.may(Right.SEE_PROGRESS) else held.filter(participation=self.participation)

    def code_of(self, participation: Participation) -> str:
        """Empty unless codes are used and the person may know this one."""
        own = participation == self.participation and self.may(Right.ACT_FOR_OWN_LAB)
        return participation.code if self.comparison.uses_codes and (own or self.may(Right.PILOT)) else ""

    def name_of(self, participation: Participation) -> str:
        """A laboratory's name outside editions. Never its code: the schedule would give that away."""
        known = self.knows_all_labs or participation == self.participation or participation.is_pilot
        return participation.acronym if known else _("Another laboratory")

    def follows_results_of(self, participation: Participation) -> bool:
        """Whether the person may know by name that this laboratory has revised or amended its results.

        Under codes the report tells that of a code, so a coordinator must not learn it of a name.
        """
        own = participation == self.participation and self.may(Right.ACT_FOR_OWN_LAB)
        return own or not self.comparison.uses_codes or self.may(Right.PILOT)

    @cached_property
    def _draft_a_issued_at(self) -> datetime.datetime | None:
        return self.comparison.events.filter(action="edition-issued").values_list("at", flat=True).first()

    def withdrawal_of(self, participation: Participation) -> datetime.datetime | None:
        """When it withdrew, if the person may know. From Draft A on, that takes an amendment."""
        at = participation.withdrawn_at
        if at is None or self.follows_results_of(participation):
            return at
        return None if self._draft_a_issued_at and at >= self._draft_a_issued_at else at

    def laboratories_taking_part(self) -> list[Participation]:
        """Those not known to the person to have withdrawn."""
        return [lab for lab in self.laboratories() if not self.withdrawal_of(lab)]

    def events(self) -> QuerySet[Event]:
        own = Q(participation=self.participation)
        visible = Q(audience=Audience.MEMBERS)
        if self.may(Right.SEE_CIRCULATION):
            visible |= Q(audience=Audience.CIRCULATION)
        if not self.knows_all_labs:
            visible &= own | Q(participation=None)
        elif self.comparison.uses_codes and not self.may(Right.PILOT) and self._draft_a_issued_at:
            visible &= ~Q(action__in=["lab-withdrawn", "lab-back"], at__gte=self._draft_a_issued_at)
        if self.may(Right.ACT_FOR_OWN_LAB):
            visible |= own
        if self.may(Right.PILOT):
            visible |= Q(audience=Audience.PILOT)
        if self.may(Right.SEE_ALL_RESULTS):
            visible |= Q(audience=Audience.RESULTS)
        return self.comparison.events.filter(visible)


def accesses_of(user: User | AnonymousUser, **filters: object) -> list[Access]:
    """The person's standing in each of their comparisons, in one query."""
    if not isinstance(user, User):
        return []
    memberships = Membership.objects.active().filter(user=user, **filters)
    held: dict[Participation, list[Membership]] = defaultdict(list)
    for membership in memberships.select_related("participation__comparison"):
        held[membership.participation].append(membership)
    accesses = [
        Access(user, lab.comparison, lab, frozenset(m.role for m in roles), any(m.is_contact for m in roles))
        for lab, roles in held.items()
    ]
    return sorted(accesses, key=lambda access: access.comparison.identifier.casefold())


def access_to(user: User | AnonymousUser, comparison_id: int, right: Right = Right.SEE_PROTOCOL) -> Access:
    """The way in to a comparison: 404 for an outsider, 403 for a member without the right."""
    found = accesses_of(user, participation__comparison=comparison_id)
    if not found:
        raise Http404(_("There is no such comparison, or you are not a member of it."))
    access = found[0]
    if access.comparison.requires_second_factor and not is_mfa_enabled(user):
        raise SecondFactorError(
            _("This comparison requires two-step sign-in. Set it up on your account page.")
        )
    access.require(right)
    return access


def people(comparison: Comparison, *roles: Role, lab: Participation | None = None) -> QuerySet[User]:
    """Those to whom a notice for these roles may go."""
    held = Membership.objects.active().filter(participation__comparison=comparison, role__in=roles)
    if lab is not None:
        held = held.filter(participation=lab)
    return User.objects.filter(pk__in=held.values("user"))


def people_of(labs: Iterable[Participation]) -> QuerySet[User]:
    """Those to whom a notice for these laboratories goes."""
    held = Membership.objects.active().filter(
        participation__in=list(labs), role__in=[Role.PARTICIPANT, Role.PILOT]
    )
    return User.objects.filter(pk__in=held.values("user"))


@contextmanager
def locked(comparison_id: int) -> Iterator[Comparison]:
    """A transaction in which nobody else changes the comparison. On SQLite every transaction is one."""
    with transaction.atomic():
        yield Comparison.objects.select_for_update(no_key=True).get(pk=comparison_id)


@contextmanager
def changing(access: Access, right: Right) -> Iterator[Access]:
    """Opens every action: takes the lock, then checks the right against the state found under it."""
    with locked(access.comparison.pk):
        yield access_to(access.user, access.comparison.pk, right)
