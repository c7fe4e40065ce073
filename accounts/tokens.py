"""Random secrets for API access and invitations. Only their digests are stored."""

import hashlib
import secrets

from django.db.models import QuerySet
from django.utils import timezone

from accounts.models import ApiToken, User


def digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


def new_secret() -> str:
    return secrets.token_hex(24)


def create_token(*, user: User, name: str) -> str:
    """Returns the secret, which cannot be shown again."""
    secret = new_secret()
    ApiToken.objects.create(user=user, name=name, digest=digest(secret))
    return secret


def tokens_of(user: User) -> QuerySet[ApiToken]:
    return user.tokens.filter(revoked_at=None).order_by("id")


def revoke_token(*, token: ApiToken) -> None:
    ApiToken.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now())


def revoke_all_tokens(*, user: User) -> None:
    tokens_of(user).update(revoked_at=timezone.now())
