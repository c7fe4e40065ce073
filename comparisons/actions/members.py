"""Giving people roles in a comparison, and taking them away."""

from collections.abc import Collection

from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.invitations import create_invitation
from accounts.models import Invitation, User
from comparisons import notices
from comparisons.access import Access, Right, accesses_of, changing, locked
from comparisons.events import record
from comparisons.models import Audience, Membership, Participation, Role


def may_manage(access: Access, lab: Participation, role: str) -> bool:
    """The pilot manages everybody; a laboratory's contact manages its own participants."""
    return access.may(Right.PILOT) or (
        access.is_contact and lab == access.participation and role == Role.PARTICIPANT
    )


def require_may_manage(access: Access, lab: Participation, roles: Collection[str]) -> None:
    if not all(may_manage(access, lab, role) for role in roles):
        raise PermissionDenied(_("You can invite and remove participants of your own laboratory only."))


def invite_person(
    *, access: Access, lab: Participation, email: str, roles: Collection[str], is_contact: bool = False
) -> str:
    """Returns the link. A role is granted only through it, even to a person who has an account."""
    email = email.strip().lower()
    with changing(access, Right.MANAGE_OWN_PEOPLE) as access:
        comparison = access.comparison
        require_may_manage(access, lab, roles)
        if Role.PILOT in roles and not lab.is_pilot:
            raise ValidationError({"roles": _("Only a person of the pilot laboratory can be a pilot.")})
        current = Membership.objects.filter(participation__comparison=comparison, removed_at=None)
        theirs = current.filter(Q(user__email=email) | Q(user=None, invitation__email=email))
        if theirs.exclude(participation=lab).exists():
            raise ValidationError(
                {"email": _("This person already acts for another laboratory in this comparison.")}
            )
        new_roles = sorted(set(roles) - {held.role for held in theirs if held.user_id})
        if not new_roles:
            raise ValidationError({"roles": _("Choose a role that this person does not have yet.")})
        for earlier in theirs.filter(user=None, role__in=new_roles):
            _end(earlier)
        names = {
            "person": access.user,
            "comparison": f"{comparison.identifier} ({comparison.title})",
            "lab": lab,
        }
        invitation, link = create_invitation(
            email=email,
            laboratory=lab.laboratory,
            invited_by=access.user,
            purpose=lambda: (
                _("%(person)s invites you to the comparison %(comparison)s, for %(lab)s.") % names
            ),
        )
        for role in new_roles:
            contact = is_contact and role == Role.PARTICIPANT
            Membership.objects.create(participation=lab, invitation=invitation, role=role, is_contact=contact)
        summary = f"Invited {email} for {lab} as {' and '.join(new_roles)}."
        record(comparison, access.user, "invited", summary, audience=Audience.PILOT, participation=lab)
        return link


def grant_invited_roles(*, invitation: Invitation, user: User, **kwargs: object) -> None:
    for membership in invitation.memberships.select_related("participation"):
        lab = membership.participation
        with locked(lab.comparison_id) as comparison:
            if Membership.objects.filter(pk=membership.pk, removed_at=None).update(user=user):
                summary = f"{user} joined for {lab} as {membership.role}."
                record(comparison, user, "joined", summary, audience=Audience.PILOT, participation=lab)
                if membership.role == Role.PARTICIPANT:
                    notices.participant_joined(invitation, user, lab)


def remove_member(*, access: Access, membership: Membership) -> None:
    """Ends the role, or the invitation to it, at once. The row stays as a record."""
    with changing(access, Right.MANAGE_OWN_PEOPLE) as access:
        current = Membership.objects.filter(participation__comparison=access.comparison, removed_at=None)
        require_may_manage(access, membership.participation, [membership.role])
        if not current.filter(pk=membership.pk).exists():
            raise ValidationError(_("This person has already been removed."))
        if not current.active().filter(role=Role.PILOT).exclude(pk=membership.pk).exists():
            raise ValidationError(_("A comparison needs a pilot. Have another one accept the role first."))
        _end(membership)
        if membership.user:
            # They were shown these links, and could take back through one what they have just lost.
            left = accesses_of(membership.user, participation__comparison=access.comparison)
            for invited in current.filter(user=None, invitation__invited_by=membership.user):
                if not any(may_manage(each, invited.participation, invited.role) for each in left):
                    _end(invited)
        lab = membership.participation
        summary = f"Removed {membership} as {membership.role} for {lab}."
        record(access.comparison, access.user, "removed", summary, audience=Audience.PILOT, participation=lab)


def _end(membership: Membership) -> None:
    now = timezone.now()
    Membership.objects.filter(pk=membership.pk).update(removed_at=now)
    invitation = membership.invitation
    if invitation and not invitation.memberships.filter(removed_at=None).exists():
        Invitation.objects.filter(pk=invitation.pk, closed_at=None).update(closed_at=now)
