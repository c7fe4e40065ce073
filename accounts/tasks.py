"""Handing stored notices to the mail server."""

from datetime import timedelta

from celery import shared_task
from django.conf import settings
from django.core.mail import EmailMessage
from django.utils import timezone

from accounts.models import Notice

LONGEST_WAIT = timedelta(hours=1)


@shared_task
def send_notices() -> None:
    if not settings.MAIL_CONFIGURED:
        return
    for notice in Notice.objects.filter(send_at__lte=timezone.now()).order_by("id"):
        # Booking the next attempt first claims the notice, and covers a worker that dies while sending.
        retry_at = timezone.now() + min(timedelta(minutes=2 ** min(notice.attempts, 6)), LONGEST_WAIT)
        row = Notice.objects.filter(pk=notice.pk)
        if not row.filter(send_at=notice.send_at).update(send_at=retry_at, attempts=notice.attempts + 1):
            continue
        body = f"{notice.body}\n\n{settings.SITE_URL}{notice.link}\n" if notice.link else notice.body
        try:
            EmailMessage(notice.subject, body, to=[notice.email]).send()
        except OSError as error:
            row.update(error=str(error))
        else:
            # A notice with no account is an invitation or the like, whose link is a secret.
            row.update(
                send_at=None, sent_at=timezone.now(), error="", link=notice.link if notice.user_id else ""
            )
