from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from accounts.history import record_change
from accounts.invitations import create_invitation
from accounts.management.arguments import email_address
from comparisons.access import locked
from comparisons.events import record
from comparisons.models import Audience, Membership, Role
from config.selectors import comparison_named


class Command(BaseCommand):
    help = "Prints a link that makes a person the pilot of a comparison whose pilots have all left."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("identifier", help="the comparison's")
        parser.add_argument("email", type=email_address)

    def handle(self, *args: Any, identifier: str, email: str, **options: Any) -> str:
        with locked(comparison_named(identifier).pk) as comparison:
            lab = comparison.participations.get(is_pilot=True)
            held = Membership.objects.filter(participation__comparison=comparison, removed_at=None)
            if held.active().filter(role=Role.PILOT).exists():
                raise CommandError(f"{comparison} has a pilot, who can invite another.", returncode=2)
            theirs = held.filter(user__email=email) | held.filter(user=None, invitation__email=email)
            if theirs.exclude(participation=lab).exists():
                raise CommandError(f"{email} acts for another laboratory than {lab}.", returncode=2)
            if theirs.filter(role=Role.PILOT).exclude(user=None).exists():
                raise CommandError(f"{email} is a pilot. Have the account reopened.", returncode=2)
            invitation, link = create_invitation(
                email=email, laboratory=lab.laboratory, invited_by=None, mail=False
            )
            # An earlier link for the same role gives way to this one.
            if not theirs.filter(role=Role.PILOT).update(invitation=invitation):
                Membership.objects.create(participation=lab, invitation=invitation, role=Role.PILOT)
            summary = f"The site's operator invited {email} as pilot, as there was none."
            record(comparison, None, "invited", summary, audience=Audience.MEMBERS, participation=lab)
            record_change(None, f"Invited {email} as the pilot of a comparison that had none.")
        return f"Give this link to {email} only. It works once:\n  {link}"
