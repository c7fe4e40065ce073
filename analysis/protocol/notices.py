"""What people are told about the protocol."""

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.notices import notify
from accounts.wording import Wording
from analysis.editions.answers import respondents
from analysis.protocol.models import Acceptance, Version
from comparisons.access import people, people_of
from comparisons.models import Role


def protocol_issued(version: Version) -> None:
    comparison = version.comparison
    subject = _("Version %(number)d of the protocol has been issued")
    body = _("Please read it, and accept it by %(date)s.")
    notify(
        users=people_of(respondents(comparison)),
        key=f"protocol:{version.number}:{comparison.pk}",
        wording=Wording(subject, body, about=comparison, number=version.number, date=version.respond_by),
        link=reverse("protocol", args=[comparison.pk]),
    )


def accepted_with_a_note(acceptance: Acceptance) -> None:
    comparison, lab = acceptance.version.comparison, acceptance.participation
    subject = _("%(lab)s accepts the protocol, with a note")
    notify(
        users=people(comparison, Role.PILOT),
        key=f"protocol-note:{acceptance.pk}:{comparison.pk}",
        wording=Wording(subject, _("The answer is on the site."), about=comparison, lab=lab),
        link=reverse("protocol", args=[comparison.pk]),
    )
