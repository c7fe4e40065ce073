"""The account and administration pages as a person meets them."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from accounts.administration.people import invite
from accounts.invitations import create_account
from accounts.models import Laboratory
from tests.support.authenticator import code_for
from tests.support.browser import PASSWORD, PHONE, serious_axe_findings, sign_in

pytestmark = pytest.mark.browser


def check(page):
    assert serious_axe_findings(page) == [], page.url
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), page.url


def test_from_an_invitation_to_two_step_sign_in_on_a_phone(live_server, open_page, settings):
    settings.SITE_URL = live_server.url
    actor = create_account(email="admin@example.org", name="Admin", password=None, is_administrator=True)
    lab = Laboratory.objects.create(acronym="ALPHA")
    invite(actor=actor, email="waiting@example.org")
    _, link = invite(actor=actor, email="new@example.org", laboratory=lab, makes_administrator=True)
    page = open_page(live_server.url, viewport=PHONE)
    page.goto(link)
    page.get_by_label("Your name").fill("New person")
    page.get_by_label("Choose a password").fill(PASSWORD)
    page.get_by_role("button", name="Create my account").click()
    page.get_by_role("link", name="Account", exact=True).click()
    page.get_by_role("link", name="Set up two-step sign-in").click()
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Confirm").click()
    key = page.get_by_label("Key", exact=True).input_value()
    check(page)
    page.fill("[name=code]", code_for(key))
    page.get_by_role("button", name="Switch on").click()
    expect(page.locator("#codes li")).to_have_count(10)
    page.get_by_role("button", name="Sign out").click()
    page.wait_for_url("**/login/")
    check(page)

    sign_in(page, "new@example.org")
    page.fill("[name=code]", code_for(key, 30))
    page.get_by_role("button", name="Sign in").click()
    page.get_by_role("link", name="Administration").click()
    for name in ("account", "administration", "administration-invitations", "administration-changes"):
        page.goto(reverse(name))
        check(page)
