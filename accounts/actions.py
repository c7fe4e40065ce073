"""What a person changes on their own account."""

from accounts.models import User
from common.web.edits import Edit

OWN_FIELDS = ("name", "language")


def update_own_account(*, user: User, **fields: str) -> User:
    """It gives no right, so the administrators' history leaves it out."""
    user = User.objects.get(pk=user.pk)
    Edit(user, fields, OWN_FIELDS).save()
    return user
