"""Who may administer the site."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounts.models import User

REFUSAL = _("Only the site's administrators manage accounts and laboratories.")


def administrators() -> QuerySet[User]:
    return User.objects.filter(is_administrator=True, is_active=True)


def require_administrator(user: User | AnonymousUser) -> User:
    if not (isinstance(user, User) and user.is_administrator):
        raise PermissionDenied(str(REFUSAL))
    return user


@contextmanager
def administering(actor: User) -> Iterator[None]:
    """Opens every action. Administrators take turns, so two cannot remove each other at the same moment."""
    with transaction.atomic():
        if actor not in administrators().select_for_update(no_key=True).order_by("id"):
            raise PermissionDenied(str(REFUSAL))
        yield
