"""What follows from a change to a person's way of signing in."""

from allauth.account.signals import password_reset
from allauth.core import ratelimit
from allauth.mfa.models import Authenticator
from allauth.mfa.signals import authenticator_added
from django.contrib.auth import update_session_auth_hash
from django.dispatch import receiver
from django.http import HttpRequest

from accounts.credentials import end_sessions
from accounts.models import User
from accounts.tokens import revoke_all_tokens


@receiver(password_reset)
def start_afresh(*, request: HttpRequest, user: User, **kwargs: object) -> None:
    """Whoever knew the old password may have made a token with it."""
    revoke_all_tokens(user=user)
    ratelimit.clear(request, action="login_failed_account", key=user.email)


@receiver(authenticator_added)
def sign_out_other_browsers(
    *, request: HttpRequest, user: User, authenticator: Authenticator, **kwargs: object
) -> None:
    """They, and any API tokens, came from the password alone, and would pass for two-step sign-ins."""
    if authenticator.type == Authenticator.Type.TOTP:
        end_sessions(user)
        revoke_all_tokens(user=user)
        update_session_auth_hash(request, user)
