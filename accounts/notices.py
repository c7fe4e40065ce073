"""Telling people things, on the site and by e-mail."""

from collections.abc import Callable, Iterable

from django.conf import settings
from django.utils import timezone, translation

from accounts.models import Notice, User
from accounts.tasks import send_notices
from common.web.jobs import queue_after_commit


def notify(*, users: Iterable[User], key: str, write: Callable[[], tuple[str, str]], link: str = "") -> None:
    """Gives each person the notice `key`, unless they already have it.

    `write` returns the subject and the body. It is called in each person's language.
    """
    notices = []
    for user in users:
        with translation.override(user.language):
            subject, body = write()
        notices.append(Notice(user=user, email=user.email, key=key, subject=subject, body=body, link=link))
    post(notices)


def post(notices: list[Notice]) -> None:
    for notice in notices:
        notice.subject = " ".join(notice.subject.split())[:250]  # a header is one line
        notice.send_at = timezone.now() if settings.MAIL_CONFIGURED else None
    Notice.objects.bulk_create(notices, ignore_conflicts=True)
    if notices and settings.MAIL_CONFIGURED:
        queue_after_commit(send_notices)
