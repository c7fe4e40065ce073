from django.apps import AppConfig


class ComparisonsConfig(AppConfig):
    name = "comparisons"

    def ready(self) -> None:
        from accounts.invitations import invitation_accepted
        from comparisons.actions.members import grant_invited_roles

        invitation_accepted.connect(grant_invited_roles)
