"""Inviting a person. There is no other way to get an account."""

from datetime import timedelta

from allauth.account.models import EmailAddress
from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import transaction
from django.dispatch import Signal
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import Invitation, Laboratory, Notice, User
from accounts.notices import post
from accounts.tokens import digest, new_secret

VALID_FOR = timedelta(days=14)

# Sent with `invitation` and `user`, inside the transaction, so that a higher app can grant its roles.
invitation_accepted = Signal()


def create_invitation(
    *,
    email: str,
    laboratory: Laboratory | None,
    invited_by: User | None,
    purpose: str = "",
    makes_administrator: bool = False,
    may_pilot: bool = False,
) -> tuple[Invitation, str]:
    """Returns the invitation and its link, which is also mailed if there is a mail server."""
    secret = new_secret()
    invitation = Invitation.objects.create(
        email=email.strip().lower(),
        laboratory=laboratory,
        invited_by=invited_by,
        makes_administrator=makes_administrator,
        may_pilot=may_pilot,
        digest=digest(secret),
        expires_at=timezone.now() + VALID_FOR,
    )
    path = reverse("invitation", args=[secret])
    if email and settings.MAIL_CONFIGURED:
        how = _("Open this link within %(days)d days to accept. It works once.") % {"days": VALID_FOR.days}
        notice = Notice(email=invitation.email, key=f"invitation:{invitation.pk}", link=path)
        notice.subject, notice.body = _("Your invitation to PilotLab"), f"{purpose}\n\n{how}".strip()
        post([notice])
    return invitation, settings.SITE_URL + path


def find_invitation(secret: str) -> Invitation | None:
    invitation = Invitation.objects.filter(digest=digest(secret)).first()
    return invitation if invitation and invitation.is_open else None


def create_account(*, email: str, name: str, password: str | None, **fields: object) -> User:
    user = User.objects.create_user(email, password, name=name, **fields)
    # allauth offers a second factor only to an account whose address counts as verified.
    EmailAddress.objects.create(user=user, email=user.email, primary=True, verified=True)
    return user


@transaction.atomic
def accept_invitation(*, invitation: Invitation, user: User) -> None:
    if invitation.email and invitation.email != user.email:
        raise ValidationError(_("This invitation is for another e-mail address."))
    now = timezone.now()
    if not Invitation.objects.filter(pk=invitation.pk, closed_at=None, expires_at__gt=now).update(
        closed_at=now
    ):
        raise ValidationError(_("This invitation has been used or has expired. Ask for a new one."))
    user.laboratory = user.laboratory or invitation.laboratory
    user.is_administrator |= invitation.makes_administrator
    user.may_pilot |= invitation.may_pilot
    user.save(update_fields=["laboratory", "is_administrator", "may_pilot"])
    invitation_accepted.send(Invitation, invitation=invitation, user=user)
