from django.conf import settings

from accounts.credentials import make_reset_link
from accounts.management.account_command import AccountCommand
from accounts.models import User


class Command(AccountCommand):
    help = "Prints a link with which a person chooses a new password."

    def act_on(self, user: User) -> str:
        hours = settings.PASSWORD_RESET_TIMEOUT // 3600
        link = make_reset_link(user=user)
        return f"Give this link to {user} only. It works once, for {hours} hours:\n  {link}"
