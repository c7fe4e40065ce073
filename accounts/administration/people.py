"""Inviting people, changing their rights, and closing their accounts."""

from typing import Any

from allauth.mfa.models import Authenticator
from django.core.exceptions import ValidationError
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext as _

from accounts.administration.access import administering, administrators
from accounts.credentials import end_sessions
from accounts.history import record_change, record_edit
from accounts.invitations import account_of, create_invitation
from accounts.models import Invitation, Laboratory, User
from accounts.tokens import revoke_all_tokens
from common.web.edits import Edit

# Not the e-mail address: changing it would send that person's reset links elsewhere.
EDITABLE = ("name", "laboratory", "may_pilot", "is_administrator")


def everybody(search: str = "") -> QuerySet[User]:
    search = search.replace("\0", "").strip()
    matches = Q(name__icontains=search) | Q(email__icontains=search) | Q(laboratory__acronym__iexact=search)
    second_factor = Exists(Authenticator.objects.filter(user=OuterRef("pk")))
    people = User.objects.filter(matches).annotate(has_second_factor=second_factor)
    return people.select_related("laboratory").order_by("-is_active", "email")


def open_invitations() -> QuerySet[Invitation]:
    return (
        Invitation.objects.open().exclude(email="").select_related("laboratory", "invited_by").order_by("-id")
    )


def invite(
    *,
    actor: User,
    email: str,
    laboratory: Laboratory | None = None,
    may_pilot: bool = False,
    makes_administrator: bool = False,
) -> tuple[Invitation, str]:
    """Returns the invitation and its link. It gives an account, and no role in any comparison."""
    with administering(actor):
        if account_of(email):
            raise ValidationError(
                {"email": _("This address has an account. Change or reopen it in the list of people.")}
            )
        invitation, link = create_invitation(
            email=email,
            laboratory=laboratory,
            invited_by=actor,
            purpose=lambda: _("%(person)s invites you to make an account on PilotLab.") % {"person": actor},
            makes_administrator=makes_administrator,
            may_pilot=may_pilot,
        )
        summary = f"Invited {invitation.email}"
        if makes_administrator:
            summary += ", as an administrator"
        if may_pilot:
            summary += ", who may start comparisons"
        record_change(actor, f"{summary}.")
        return invitation, link


def revoke_invitation(*, actor: User, invitation: Invitation) -> None:
    with administering(actor):
        if not Invitation.objects.filter(pk=invitation.pk).close():
            raise ValidationError(_("This invitation has already been used, withdrawn or has expired."))
        record_change(actor, f"Withdrew the invitation of {invitation.email}.")


def update_person(*, actor: User, person: User, **changes: Any) -> None:
    with administering(actor):
        person = User.objects.get(pk=person.pk)
        if person.awaits_invitation:
            raise ValidationError(_("This person has no account yet. Invite them first."))
        if person.is_administrator and not changes.get("is_administrator", True):
            _require_another_administrator(person)
            # Or a link that they kept would give the rights back.
            granting = Q(makes_administrator=True) | Q(may_pilot=True)
            Invitation.objects.filter(granting, Q(invited_by=person) | Q(email=person.email)).close()
        edit = Edit(person, changes, EDITABLE)
        edit.save()
        if edit.changes:
            record_edit(actor, edit, person.email)


def close_account(*, actor: User, person: User) -> None:
    """Ends every way in at once. What the person did stays on record."""
    with administering(actor):
        _require_another_administrator(person)
        if not User.objects.filter(pk=person.pk, is_active=True).update(is_active=False):
            raise ValidationError(_("This account is not open."))
        end_sessions(person)
        revoke_all_tokens(user=person)
        Invitation.objects.filter(Q(invited_by=person) | Q(email=person.email)).close()
        record_change(actor, f"Closed the account of {person.email}.")


def reopen_account(*, actor: User, person: User) -> None:
    """The person's password and roles count again; their old sessions, tokens and invitations do not."""
    with administering(actor):
        closed = User.objects.filter(pk=person.pk, is_active=False, awaits_invitation=False)
        if not closed.update(is_active=True):
            raise ValidationError(_("This account is not closed."))
        record_change(actor, f"Reopened the account of {person.email}.")


def _require_another_administrator(person: User) -> None:
    if not administrators().exclude(pk=person.pk).exists():
        raise ValidationError(_("The site needs an administrator. Make somebody else one first."))
