"""A person's own account page and tokens."""

import pytest
from django.test import Client
from django.urls import reverse

from accounts.invitations import create_account
from accounts.models import ApiToken
from tests.support.browser import PASSWORD


@pytest.fixture
def person(db, client):
    user = create_account(email="person@example.org", name="Test person", password=PASSWORD)
    client.force_login(user)
    return user


def with_token(secret):
    return Client(headers={"Authorization": f"Token {secret}"})


def test_a_token_is_shown_once_stored_hashed_and_can_be_revoked(client, person):
    page = client.post(reverse("new-token"), {"name": "<b>script</b>"})
    secret = page.context["secret"]
    assert secret in page.text and "no-store" in page["Cache-Control"] and "<b>" not in page.text
    assert secret not in client.get(reverse("account")).text + str(list(ApiToken.objects.values()))
    assert with_token(secret).get(reverse("api-account")).json()["email"] == person.email
    client.post(reverse("revoke-token", args=[ApiToken.objects.get().pk]))
    assert with_token(secret).get(reverse("api-account")).status_code == 401


def test_tokens_by_api(client, person):
    made = client.post(reverse("api-tokens"), {"name": "script"}).json()
    api = with_token(made["token"])
    (listed,) = api.get(reverse("api-tokens")).json()["results"]
    assert listed == {key: made[key] for key in ("id", "name", "created_at")}
    assert api.delete(reverse("api-token", args=[made["id"]])).status_code == 204
    assert api.get(reverse("api-tokens")).status_code == 401


def test_the_language_follows_the_person_to_a_new_browser(client, person):
    saved = client.post(reverse("account"), {"name": "New name", "language": "fr"}, follow=True)
    assert '<html lang="fr">' in saved.text and "New name" in saved.text
    typed = {"login": person.email, "password": PASSWORD}
    assert '<html lang="fr">' in Client().post(reverse("account_login"), typed, follow=True).text


def test_nobody_changes_their_own_rights_or_address(client, person):
    wish = {"name": "New name", "is_administrator": True, "may_pilot": True, "email": "other@example.org"}
    client.patch(reverse("api-account"), wish, content_type="application/json")
    person.refresh_from_db()
    assert (person.name, person.email) == ("New name", "person@example.org")
    assert not person.is_administrator and not person.may_pilot


def test_a_new_password_signs_out_other_browsers_only(client, person):
    elsewhere = Client()
    elsewhere.force_login(person)
    typed = {
        "oldpassword": PASSWORD,
        "password1": "another long password",
        "password2": "another long password",
    }
    assert client.post(reverse("account_change_password"), typed)["Location"] == reverse("account")
    assert client.get(reverse("account")).status_code == 200
    assert elsewhere.get(reverse("account")).status_code == 302
