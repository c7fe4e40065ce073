"""Random secrets for API access and invitations. Only their digests are stored."""

import hashlib
import secrets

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
