"""Whether mail gets through. Subjects, texts and links stay hidden: they can hold results or a way in."""

from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db.models import Max
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.administration.access import administering
from accounts.models import Notice, User
from accounts.notices import notify
from accounts.tokens import new_secret
from accounts.wording import Wording

MOST_FAILURES_SHOWN = 50


def mail_status() -> dict[str, Any]:
    failed = Notice.objects.filter(sent_at=None).exclude(error="")
    return {
        "configured": settings.MAIL_CONFIGURED,
        "sender": settings.DEFAULT_FROM_EMAIL,
        "waiting": Notice.objects.exclude(send_at=None).count(),
        "last_sent_at": Notice.objects.aggregate(last=Max("sent_at"))["last"],
        "failures": list(failed.values("email", "created_at", "attempts", "error")[:MOST_FAILURES_SHOWN]),
    }


def send_test_mail(*, actor: User) -> None:
    with administering(actor):
        if not settings.MAIL_CONFIGURED:
            raise ValidationError(_("This site has no mail server. Set EMAIL_URL and restart PilotLab."))
        notify(
            users=[actor],
            key=f"test:{new_secret()}",
            wording=Wording(
                gettext_lazy("A test from PilotLab"),
                gettext_lazy("If this reached your mailbox, mail works."),
            ),
        )
