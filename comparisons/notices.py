"""What people are told about a comparison's members."""

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.models import Invitation, User
from accounts.notices import notify
from accounts.wording import Wording
from comparisons.access import people
from comparisons.models import Participation, Role


def participant_joined(invitation: Invitation, user: User, lab: Participation) -> None:
    """Whoever invites sees the link, so a laboratory must hear of each new reader of its results."""
    notify(
        users=people(lab.comparison, Role.PARTICIPANT, lab=lab).exclude(pk=user.pk),
        key=f"joined:{invitation.pk}",
        wording=Wording(
            _("%(comparison)s: a new participant for %(lab)s"),
            _(
                "%(person)s has joined for %(lab)s, and can read and submit its results. "
                "If this person is not one of yours, have them removed on the Laboratories page."
            ),
            comparison=lab.comparison,
            lab=lab,
            person=f"{user.name} <{user.email}>",
        ),
        link=reverse("laboratories", args=[lab.comparison_id]),
    )
