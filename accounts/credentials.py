"""Getting back into an account, and shutting everybody out of one.

No page gives a reset link to anyone but its owner, and none clears another person's second factor:
whoever could do that could read that person's results.
"""

from allauth.account.forms import default_token_generator
from allauth.account.utils import user_pk_to_url_str
from allauth.mfa.models import Authenticator
from django.conf import settings
from django.db import transaction
from django.db.models import F
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.history import record_change
from accounts.models import User
from accounts.notices import mail_secret_link, notify
from accounts.tokens import new_secret
from accounts.wording import Wording


def end_sessions(user: User) -> None:
    User.objects.filter(pk=user.pk).update(session_generation=F("session_generation") + 1)
    user.refresh_from_db(fields=["session_generation"])


def _reset_path(user: User) -> str:
    key = {"uidb36": user_pk_to_url_str(user), "key": default_token_generator.make_token(user)}
    return reverse("account_reset_password_from_key", kwargs=key)


def mail_reset_link(*, user: User) -> None:
    wording = Wording(
        _("Choose a new password for PilotLab"),
        _(
            "Open this link within %(hours)d hours to choose a new password. It works once. "
            "If you did not ask for it, ignore this message: your password stays as it is."
        ),
        hours=settings.PASSWORD_RESET_TIMEOUT // 3600,
    )
    key, link = f"reset:{new_secret()}", _reset_path(user)
    mail_secret_link(email=user.email, languages=[user.language], key=key, wording=wording, link=link)


def make_reset_link(*, user: User) -> str:
    """For the machine's operator, who hands it over in person."""
    record_change(None, f"Made a password reset link for {user.email}.")
    return settings.SITE_URL + _reset_path(user)


@transaction.atomic
def clear_second_factor(*, user: User) -> bool:
    """For the machine's operator. Returns whether there was one."""
    if not Authenticator.objects.filter(user=user).delete()[0]:
        return False
    end_sessions(user)
    record_change(None, f"Cleared the two-step sign-in of {user.email}.")
    notify(
        users=[user],
        key=f"second-factor-cleared:{user.session_generation}",
        wording=Wording(
            _("Your two-step sign-in was switched off"),
            _("The person who runs this site switched it off. Set it up again on your account page."),
        ),
        link=reverse("account"),
    )
    return True
