"""Inviting a person. There is no other way to get an account."""

from collections.abc import Callable
from datetime import timedelta

from allauth.account.models import EmailAddress
from django.conf import settings
from django.contrib.auth.hashers import make_password
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.dispatch import Signal
from django.urls import reverse
from django.utils import timezone
from django.utils.functional import lazy
from django.utils.text import format_lazy
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.history import record_change
from accounts.models import Invitation, Laboratory, User
from accounts.notices import mail_secret_link
from accounts.tokens import digest, new_secret
from accounts.wording import Wording

VALID_FOR = timedelta(days=14)

# Sent with `invitation` and `user`, inside the transaction, so that a higher app can grant its roles.
invitation_accepted = Signal()


def create_invitation(
    *,
    email: str,
    laboratory: Laboratory | None,
    invited_by: User | None,
    purpose: Callable[[], str] = str,
    makes_administrator: bool = False,
    may_pilot: bool = False,
    mail: bool = True,
) -> tuple[Invitation, str]:
    """Returns the invitation and its link, which is also mailed if there is a mail server.

    `purpose` returns the mail's first sentence. It is called in the reader's language.
    """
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
    if email and mail and settings.MAIL_CONFIGURED:
        _mail(invitation, purpose, path)
    return invitation, settings.SITE_URL + path


def _mail(invitation: Invitation, purpose: Callable[[], str], link: str) -> None:
    how = gettext_lazy("Open this link within %(days)d days to accept. It works once.")
    wording = Wording(
        gettext_lazy("Your invitation to PilotLab"),
        format_lazy("%(purpose)s\n\n{}", how),
        purpose=lazy(purpose, str)(),
        days=VALID_FOR.days,
    )
    # Somebody with no account has chosen no language yet, so they get it in each of the site's.
    reader = account_of(invitation.email)
    languages = [reader.language] if reader else list(dict(settings.LANGUAGES))
    key = f"invitation:{invitation.pk}"
    mail_secret_link(email=invitation.email, languages=languages, key=key, wording=wording, link=link)


def find_invitation(secret: str) -> Invitation | None:
    invitation = Invitation.objects.filter(digest=digest(secret)).first()
    return invitation if invitation and invitation.is_open else None


def account_of(email: str) -> User | None:
    """Open or closed. A person known only from an imported comparison has none yet."""
    return User.objects.filter(email=email.strip().lower(), awaits_invitation=False).first()


def create_account(*, email: str, name: str, password: str | None, **fields: object) -> User:
    try:
        with transaction.atomic():
            imported = User.objects.filter(email=email.strip().lower(), awaits_invitation=True)
            if known := imported.select_for_update().first():
                fields |= {"is_active": True, "awaits_invitation": False}
                imported.update(name=name, password=make_password(password), **fields)
                user = User.objects.get(pk=known.pk)
            else:
                user = User.objects.create_user(email, password, name=name, **fields)
            # allauth offers a second factor only to an account whose address counts as verified.
            EmailAddress.objects.create(user=user, email=user.email, primary=True, verified=True)
    except IntegrityError:  # the same form, sent twice at once
        raise ValidationError(_("This address has an account. Sign in, then open the link again.")) from None
    return user


@transaction.atomic
def accept_invitation(*, invitation: Invitation, user: User) -> None:
    if invitation.email and invitation.email != user.email:
        raise ValidationError(_("This invitation is for another e-mail address."))
    if not Invitation.objects.filter(pk=invitation.pk).close():
        raise ValidationError(_("This invitation has been used or has expired. Ask for a new one."))
    # Only what is granted is written, so that a right taken away a moment ago does not come back.
    account = User.objects.filter(pk=user.pk)
    account.filter(laboratory=None).update(laboratory=invitation.laboratory)
    if invitation.may_pilot:
        account.update(may_pilot=True)
    if invitation.makes_administrator:
        account.update(is_administrator=True)
        record_change(user, "Became an administrator by invitation.")
    user.refresh_from_db()
    invitation_accepted.send(Invitation, invitation=invitation, user=user)
