"""The base of the commands by which the machine's operator helps one person."""

from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from accounts.invitations import account_of
from accounts.models import User


class AccountCommand(BaseCommand):
    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email", help="the account's e-mail address")

    def handle(self, *args: Any, email: str, **options: Any) -> str:
        user = account_of(email)
        if user is None:
            raise CommandError(f"No account has the address {email}. Check its spelling.", returncode=2)
        if not user.is_active:
            raise CommandError(f"The account of {email} is closed. Have it reopened first.", returncode=2)
        return self.act_on(user)

    def act_on(self, user: User) -> str:
        raise NotImplementedError
