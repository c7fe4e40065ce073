from accounts.credentials import clear_second_factor
from accounts.management.account_command import AccountCommand
from accounts.models import User


class Command(AccountCommand):
    help = "Switches off the two-step sign-in of a person who has lost their app and their recovery codes."

    def act_on(self, user: User) -> str:
        if clear_second_factor(user=user):
            return f"{user} can now sign in with the password alone, and set up two-step sign-in again."
        return f"{user} has no two-step sign-in, so nothing was changed."
