"""API sign-in by `Authorization: Token …`."""

from rest_framework import authentication, exceptions

from accounts.models import ApiToken, User
from accounts.tokens import digest


class TokenAuthentication(authentication.TokenAuthentication):
    def authenticate_credentials(self, key: str) -> tuple[User, ApiToken]:
        usable = ApiToken.objects.filter(revoked_at=None, user__is_active=True).select_related("user")
        token = usable.filter(digest=digest(key)).first()
        if token is None:
            raise exceptions.AuthenticationFailed(
                "This token is unknown or revoked. Make a new one on your account page."
            )
        return token.user, token
