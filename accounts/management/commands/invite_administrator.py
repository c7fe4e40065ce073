from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from accounts.history import record_change
from accounts.invitations import create_invitation
from accounts.management.arguments import email_address


class Command(BaseCommand):
    help = "Prints a link that makes a person an administrator, for a site whose administrators have left."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email", type=email_address)

    def handle(self, *args: Any, email: str, **options: Any) -> str:
        _invitation, link = create_invitation(
            email=email, laboratory=None, invited_by=None, makes_administrator=True, mail=False
        )
        record_change(None, f"Invited {email}, as an administrator.")
        return f"Give this link to {email} only. It works once:\n  {link}"
