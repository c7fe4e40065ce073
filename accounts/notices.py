"""Telling people things, on the site and by e-mail."""

from collections.abc import Iterable

from django.conf import settings
from django.utils import timezone

from accounts.models import Notice, User
from accounts.tasks import send_notices
from accounts.wording import Wording
from common.web.jobs import queue_after_commit


def notify(*, users: Iterable[User], key: str, wording: Wording, link: str = "") -> None:
    """Gives each person the notice `key` in their own language, unless they already have it."""
    post([wording.notice_for(user, key=key, link=link) for user in users])


def mail_secret_link(*, email: str, languages: Iterable[str], key: str, wording: Wording, link: str) -> None:
    """One e-mail in all these languages. It is not shown on the site, and forgets its link once sent."""
    versions = [wording.written_in(language) for language in languages]
    subject = " / ".join(subject for subject, _body in versions)
    body = "\n\n".join(body for _subject, body in versions)
    post([Notice(email=email, key=key, subject=subject, body=body, link=link)])


def post(notices: list[Notice]) -> None:
    for notice in notices:
        notice.subject = " ".join(notice.subject.split())[:250]  # a header is one line
        notice.send_at = timezone.now() if settings.MAIL_CONFIGURED else None
    Notice.objects.bulk_create(notices, ignore_conflicts=True)
    if notices and settings.MAIL_CONFIGURED:
        queue_after_commit(send_notices)
