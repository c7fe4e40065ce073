"""Handing stored notices to the mail server, and telling the administrators when that cannot be done."""

import hashlib
import smtplib
from datetime import timedelta
from urllib.parse import urlsplit

from celery import shared_task
from django.conf import settings
from django.core.mail import EmailMessage
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.models import Notice, User
from accounts.wording import Wording

LONGEST_WAIT = timedelta(hours=1)
FAILURES_BEFORE_ALARM = 4  # about ten minutes, so that a mail server's restart alarms nobody
REFUSALS_BEFORE_GIVING_UP = 30  # about a day, as a wrong setting can look like a wrong address

NO_SERVER = Wording(
    _("This site sends no e-mail"),
    _(
        "No mail server is configured, so people see reminders and other notices only when they sign in. "
        "To send them by e-mail too, set EMAIL_URL and restart PilotLab."
    ),
)


@shared_task
def send_notices() -> None:
    if not settings.MAIL_CONFIGURED:
        _tell_administrators("mail:none", NO_SERVER)
        return
    for notice in Notice.objects.filter(send_at__lte=timezone.now()).order_by("id"):
        if _claim(notice) and not _send(notice):
            break  # the others would each wait for the same silent server
    failing = Notice.objects.filter(sent_at=None, send_at__isnull=False, attempts__gte=FAILURES_BEFORE_ALARM)
    if oldest := failing.exclude(error="").order_by("id").first():
        _tell_administrators(f"mail:failing:{oldest.pk}", _failing(oldest))


def _claim(notice: Notice) -> bool:
    """Booking the next attempt first keeps other workers off, and covers one that dies while sending."""
    retry_at = timezone.now() + min(timedelta(minutes=2 ** min(notice.attempts, 6)), LONGEST_WAIT)
    unclaimed = Notice.objects.filter(pk=notice.pk, send_at=notice.send_at)
    return bool(unclaimed.update(send_at=retry_at, attempts=notice.attempts + 1))


def _send(notice: Notice) -> bool:
    """Returns whether the server can be tried with the next notice."""
    row = Notice.objects.filter(pk=notice.pk)
    # A notice with no account is an invitation or the like, whose link is a secret.
    finished = {"send_at": None, "link": notice.link if notice.user_id else ""}
    try:
        _message(notice).send()
    except (smtplib.SMTPRecipientsRefused, smtplib.SMTPDataError, ValueError) as error:
        hopeless = notice.attempts + 1 >= REFUSALS_BEFORE_GIVING_UP
        row.update(error=str(error), **(finished if hopeless else {}))
    except OSError as error:
        row.update(error=str(error) or type(error).__name__)
        return False
    else:
        row.update(sent_at=timezone.now(), error="", **finished)
    return True


def _message(notice: Notice) -> EmailMessage:
    body = f"{notice.body}\n\n{settings.SITE_URL}{notice.link}\n" if notice.link else notice.body
    # If a worker dies between sending and recording it, the second copy has the same id, and mail
    # programs can tell that it is one message.
    name = hashlib.sha256(f"{notice.pk} {notice.created_at.isoformat()}".encode()).hexdigest()[:32]
    headers = {
        "Message-ID": f"<{name}@{urlsplit(settings.SITE_URL).hostname}>",
        "Auto-Submitted": "auto-generated",
    }
    return EmailMessage(notice.subject, body, to=[notice.email], headers=headers)


def _tell_administrators(key: str, wording: Wording) -> None:
    """On the site only, since it is mail that does not work."""
    untold = User.objects.filter(is_administrator=True, is_active=True).exclude(notices__key=key)
    Notice.objects.bulk_create([wording.notice_for(user, key=key) for user in untold], ignore_conflicts=True)


def _failing(notice: Notice) -> Wording:
    return Wording(
        _("E-mail is not getting through"),
        _(
            "A message to %(email)s has failed %(attempts)d times. The last error was: %(error)s\n\n"
            "PilotLab keeps trying. Check the address, the mail server and the setting EMAIL_URL."
        ),
        email=notice.email,
        attempts=notice.attempts,
        error=notice.error,
    )
