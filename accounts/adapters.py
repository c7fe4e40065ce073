"""What PilotLab changes in django-allauth."""

import base64
from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.core import ratelimit
from allauth.mfa.adapter import DefaultMFAAdapter
from cryptography.fernet import Fernet, InvalidToken
from django.conf import settings
from django.contrib.auth.hashers import make_password
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext_lazy as _

from accounts.credentials import mail_reset_link
from accounts.language import remember_language
from accounts.models import User
from accounts.throttling import client_address, wider_limits


class AccountAdapter(DefaultAccountAdapter):
    error_messages = DefaultAccountAdapter.error_messages | {
        "email_password_mismatch": _("The e-mail address or the password is wrong."),
        "too_many_login_attempts": _("Too many wrong attempts. Wait five minutes, then try again."),
    }

    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def get_client_ip(self, request: HttpRequest) -> str:
        return client_address(request)

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: Any) -> str:
        """With the address in it, a stranger's guesses do not shut the owner out."""
        return f"{_email_in(credentials)} from {client_address(request)}"

    def pre_authenticate(self, request: HttpRequest, **credentials: Any) -> None:
        for limit in wider_limits(request):
            if not ratelimit.consume(request, action=limit, key=_email_in(credentials), dry_run=True):
                raise self.validation_error("too_many_login_attempts")
        super().pre_authenticate(request, **credentials)

    def authentication_failed(self, request: HttpRequest, **credentials: Any) -> None:
        for limit in wider_limits(request):
            ratelimit.consume(request, action=limit, key=_email_in(credentials))

    def post_login(self, request: HttpRequest, user: User, **options: Any) -> HttpResponse:
        response = super().post_login(request, user, **options)
        if user.language != settings.LANGUAGE_CODE and settings.LANGUAGE_COOKIE_NAME not in request.COOKIES:
            remember_language(response, user.language)
        return response

    def set_password(self, user: User, password: str) -> None:
        # Saving the whole row could undo the closing of the account a moment before.
        user.password = make_password(password)
        user.save(update_fields=["password"])

    def get_password_change_redirect_url(self, request: HttpRequest) -> str:
        return reverse("account")

    def send_password_reset_mail(self, user: User, email: str, context: dict[str, Any]) -> None:
        if settings.MAIL_CONFIGURED:
            mail_reset_link(user=user)


def _email_in(credentials: dict[str, Any]) -> str:
    return str(credentials.get("email", "")).lower()


class SecondFactorAdapter(DefaultMFAAdapter):
    """Keeps the authenticator's secret and the seed of the recovery codes encrypted by the site's key."""

    def encrypt(self, text: str) -> str:
        return _cipher().encrypt(text.encode()).decode()

    def decrypt(self, encrypted_text: str) -> str:
        try:
            return _cipher().decrypt(encrypted_text).decode()
        except InvalidToken:
            raise PermissionDenied(
                _(
                    "Your two-step sign-in was set up under another secret key of this site. Ask the person "
                    "who runs the site to put that key back, or to clear your two-step sign-in."
                )
            ) from None


def _cipher() -> Fernet:
    key = salted_hmac("pilotlab.second-factor", "key", algorithm="sha256").digest()
    return Fernet(base64.urlsafe_b64encode(key))
