from django.urls import URLPattern, URLResolver, include, path

from accounts.views import account, account_api, administration, administration_api, invitation, notices

PERSON = "administration/people/<int:person_id>/"
INVITATION = "administration/invitations/<int:invitation_id>/"
LABORATORY = "administration/laboratories/<int:laboratory_id>/"

pages: list[URLPattern | URLResolver] = [
    path("accounts/", account.account, name="account"),
    path("accounts/", include("accounts.sign_in_urls")),
    path("accounts/tokens/new/", account.new_token, name="new-token"),
    path("accounts/tokens/<int:token_id>/revoke/", account.revoke_token, name="revoke-token"),
    path("invitations/<slug:secret>/", invitation.invitation, name="invitation"),
    path("notices/", notices.notices, name="notices"),
    path("administration/", administration.everybody, name="administration"),
    path(PERSON, administration.person, name="administration-person"),
    path(PERSON + "close/", administration.close_account, name="administration-close"),
    path(PERSON + "reopen/", administration.reopen_account, name="administration-reopen"),
    path("administration/invitations/", administration.invitations, name="administration-invitations"),
    path("administration/invitations/new/", administration.invite, name="administration-invite"),
    path(INVITATION + "revoke/", administration.revoke_invitation, name="administration-revoke"),
    path("administration/laboratories/", administration.laboratories, name="administration-laboratories"),
    path("administration/laboratories/new/", administration.laboratory, name="administration-new-laboratory"),
    path(LABORATORY, administration.laboratory, name="administration-laboratory"),
    path(LABORATORY + "remove/", administration.remove_laboratory, name="administration-remove-laboratory"),
    path("administration/mail/", administration.mail_status, name="administration-mail"),
    path("administration/changes/", administration.changes, name="administration-changes"),
]
api: list[URLPattern] = [
    path(route, view.as_view(), name=f"api-{name}")
    for route, view, name in (
        ("account/", account_api.Account, "account"),
        ("account/tokens/", account_api.Tokens, "tokens"),
        ("account/tokens/<int:token_id>/", account_api.Token, "token"),
        ("notices/", notices.NoticesView, "notices"),
        ("administration/people/", administration_api.People, "administration-people"),
        (PERSON, administration_api.Person, "administration-person"),
        (PERSON + "close/", administration_api.CloseAccount, "administration-close"),
        (PERSON + "reopen/", administration_api.ReopenAccount, "administration-reopen"),
        ("administration/invitations/", administration_api.Invitations, "administration-invitations"),
        (INVITATION, administration_api.OneInvitation, "administration-invitation"),
        ("administration/laboratories/", administration_api.Laboratories, "administration-laboratories"),
        (LABORATORY, administration_api.OneLaboratory, "administration-laboratory"),
        ("administration/mail/", administration_api.Mail, "administration-mail"),
        ("administration/changes/", administration_api.Changes, "administration-changes"),
    )
]
