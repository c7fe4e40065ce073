"""Two-step sign-in, and comparisons that require it."""

import json

import pytest
from allauth.mfa.models import Authenticator
from django.core.management import call_command
from django.test import Client
from django.urls import reverse

from comparisons.models import Comparison
from tests.support.authenticator import code_for
from tests.support.browser import PASSWORD


def set_up(client):
    """Returns the key and the recovery codes."""
    assert reverse("account_reauthenticate") in client.get(reverse("mfa_activate_totp"))["Location"]
    client.post(reverse("account_reauthenticate"), {"password": PASSWORD})
    key = client.get(reverse("mfa_activate_totp")).context["form"].secret
    page = client.post(reverse("mfa_activate_totp"), {"code": code_for(key)}, follow=True)
    return key, page.context["unused_codes"]


def sign_in(*codes):
    client = Client(raise_request_exception=False)
    client.post(reverse("account_login"), {"login": "participant@example.org", "password": PASSWORD})
    for code in codes:
        client.last_page = client.post(reverse("mfa_authenticate"), {"code": code})
    return client


def is_in(client):
    return client.get(reverse("account")).status_code == 200


@pytest.fixture
def secured(empty_world):
    return set_up(empty_world.client("participant"))


@pytest.mark.django_db(transaction=True)
def test_a_comparison_that_requires_it_is_shut_until_it_is_set_up_and_again_after(empty_world):
    Comparison.objects.filter(pk=empty_world.id).update(requires_second_factor=True)
    page, points = reverse("protocol", args=[empty_world.id]), f"/api/v1/comparisons/{empty_world.id}/points/"
    client, api = empty_world.client("participant"), empty_world.api("participant")
    elsewhere = empty_world.client("participant")
    refused = client.get(page)
    assert refused.status_code == api.get(points).status_code == 403
    assert reverse("mfa_activate_totp") in refused.text
    set_up(client)
    assert api.get(points).status_code == 401  # the token was made with the password alone
    api = empty_world.api("participant")
    assert client.get(page).status_code == api.get(points).status_code == 200
    assert not is_in(elsewhere)  # it got in with the password alone
    client.post(reverse("mfa_deactivate_totp"))
    assert client.get(page).status_code == api.get(points).status_code == 403


def test_the_password_alone_is_not_enough_and_each_code_works_once(secured):
    key, recovery_codes = secured
    assert not is_in(sign_in())
    for code in (code_for(key, 30), recovery_codes[0]):
        assert is_in(sign_in(code))
        assert not is_in(sign_in(code))


def test_guessing_codes_is_limited(secured):
    _key, recovery_codes = secured
    assert not is_in(sign_in(*["1234567"] * 5, recovery_codes[0]))


def test_the_secrets_are_stored_encrypted_by_the_sites_key(secured, settings):
    key, recovery_codes = secured
    assert key not in json.dumps([row.data for row in Authenticator.objects.all()])
    settings.SECRET_KEY = "another key"
    for code in (code_for(key, 30), recovery_codes[0]):
        client = sign_in(code)
        assert "another secret key" in client.last_page.text and not is_in(client)


def test_the_operator_clears_a_lost_second_factor_and_the_person_is_told(secured, empty_world):
    lost_phone = sign_in(secured[1][0])
    call_command("clear_second_factor", "participant@example.org")
    assert is_in(sign_in()) and not is_in(lost_phone)
    assert empty_world.users["participant"].notices.filter(subject__contains="switched off").exists()
