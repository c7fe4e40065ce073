from accounts.administration.people import invite
from accounts.tokens import create_token
from tests.routes.expectations import ANYONE, SIGNED_IN, Route

ADMINISTRATOR = frozenset({"administrator"})


def prepare(world):
    create_token(user=world.users["colleague"], name="Upload script")
    world.site_invitation, link = invite(actor=world.users["administrator"], email="newcomer@example.org")
    world.site_invitation_secret = link.split("/")[-2]


def token(world):
    return {"token_id": world.users["colleague"].tokens.earliest("id").pk}


def person(world):
    return {"person_id": world.users["rival"].pk}


def invitation(world):
    return {"invitation_id": world.site_invitation.pk}


def laboratory(world):
    return {"laboratory_id": world.labs["BETA"].laboratory_id}


ROUTES = {
    "account_login": Route(ANYONE),
    "account_logout": Route(ANYONE),
    "account_inactive": Route(ANYONE),
    "account_reauthenticate": Route(SIGNED_IN),
    "account_change_password": Route(SIGNED_IN),
    "account_reset_password": Route(ANYONE),
    "account_reset_password_done": Route(ANYONE),
    "account_reset_password_from_key": Route(ANYONE, lambda world: {"uidb36": "1", "key": "wrong"}),
    "account_reset_password_from_key_done": Route(ANYONE),
    "mfa_index": Route(SIGNED_IN),
    "mfa_authenticate": Route(ANYONE),
    "mfa_reauthenticate": Route(SIGNED_IN),
    "mfa_activate_totp": Route(SIGNED_IN),
    "mfa_deactivate_totp": Route(SIGNED_IN),
    "mfa_view_recovery_codes": Route(SIGNED_IN),
    "mfa_generate_recovery_codes": Route(SIGNED_IN),
    "mfa_download_recovery_codes": Route(SIGNED_IN),
    "invitation": Route(ANYONE, lambda world: {"secret": world.site_invitation_secret}),
    "account": Route(SIGNED_IN),
    "notices": Route(SIGNED_IN),
    "new-token": Route(SIGNED_IN),
    "revoke-token": Route(frozenset({"colleague"}), token, hidden=True),
    "administration": Route(ADMINISTRATOR),
    "administration-person": Route(ADMINISTRATOR, person),
    "administration-close": Route(ADMINISTRATOR, person),
    "administration-reopen": Route(ADMINISTRATOR, person),
    "administration-invitations": Route(ADMINISTRATOR),
    "administration-invite": Route(ADMINISTRATOR),
    "administration-revoke": Route(ADMINISTRATOR, invitation),
    "administration-laboratories": Route(ADMINISTRATOR),
    "administration-new-laboratory": Route(ADMINISTRATOR),
    "administration-laboratory": Route(ADMINISTRATOR, laboratory),
    "administration-remove-laboratory": Route(ADMINISTRATOR, laboratory),
    "administration-mail": Route(ADMINISTRATOR),
    "administration-changes": Route(ADMINISTRATOR),
    "api-account": Route(SIGNED_IN),
    "api-notices": Route(SIGNED_IN),
    "api-tokens": Route(SIGNED_IN),
    "api-token": Route(frozenset({"colleague"}), token, hidden=True),
    "api-administration-people": Route(ADMINISTRATOR),
    "api-administration-person": Route(ADMINISTRATOR, person),
    "api-administration-close": Route(ADMINISTRATOR, person),
    "api-administration-reopen": Route(ADMINISTRATOR, person),
    "api-administration-invitations": Route(ADMINISTRATOR),
    "api-administration-invitation": Route(ADMINISTRATOR, invitation),
    "api-administration-laboratories": Route(ADMINISTRATOR),
    "api-administration-laboratory": Route(ADMINISTRATOR, laboratory),
    "api-administration-mail": Route(ADMINISTRATOR),
    "api-administration-changes": Route(ADMINISTRATOR),
}
