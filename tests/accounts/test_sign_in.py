"""Invitations, passwords and the limits on guessing them."""

import io
import re
from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from accounts.invitations import create_account, create_invitation
from accounts.models import AdministrativeChange, Invitation, Notice, User
from accounts.tasks import send_notices
from accounts.tokens import create_token, tokens_of
from tests.support.browser import PASSWORD

pytestmark = pytest.mark.django_db
NEW_PASSWORD = "another long password"


@pytest.fixture
def person():
    return create_account(email="person@example.org", name="Test person", password=PASSWORD)


def sign_in(email="person@example.org", password=PASSWORD, **headers):
    """Returns "in", "wrong" or "wait"."""
    client = Client(headers={name.replace("_", "-"): value for name, value in headers.items()})
    response = client.post(reverse("account_login"), {"login": email, "password": password})
    if "_auth_user_id" in client.session:
        return "in"
    return "wait" if "Too many wrong attempts" in response.text else "wrong"


def choose_password(link, password=NEW_PASSWORD):
    client = Client()
    form = client.get(link, follow=True)
    return client.post(form.request["PATH_INFO"], {"password1": password, "password2": password}, follow=True)


def printed_by(*command):
    out = io.StringIO()
    call_command(*command, stdout=out)
    return out.getvalue()


@pytest.mark.parametrize("path", ["signup/", "email/", "password/set/", "confirm-email/", "login/code/"])
def test_there_is_no_sign_up_and_no_change_of_address(client, person, path):
    client.force_login(person)
    assert client.get(f"/accounts/{path}").status_code == 404


def test_an_invitation_makes_one_account_for_its_own_address(client):
    _, link = create_invitation(email="New@Example.org", laboratory=None, invited_by=None)
    typed = {"email": "other@example.org", "name": "New", "password": PASSWORD}
    assert client.post(link, typed).status_code == 302
    assert Client().post(link, typed).status_code == 404
    assert [user.email for user in User.objects.all()] == ["new@example.org"]
    assert sign_in("NEW@example.org") == "in"


def test_an_expired_invitation_makes_no_account(client):
    _, link = create_invitation(email="new@example.org", laboratory=None, invited_by=None)
    Invitation.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    assert client.post(link, {"name": "New", "password": PASSWORD}).status_code == 404
    assert not User.objects.exists()


@pytest.mark.parametrize("is_active", [True, False])
def test_an_invitation_never_sets_the_password_of_an_account_that_exists(client, person, is_active):
    User.objects.update(is_active=is_active)
    _, link = create_invitation(email=person.email, laboratory=None, invited_by=None)
    client.post(link, {"name": "Somebody else", "password": NEW_PASSWORD})
    person.refresh_from_db()
    assert person.check_password(PASSWORD) and person.is_active == is_active
    assert "_auth_user_id" not in client.session


def test_a_reset_link_is_mailed_under_the_sites_address_and_works_once(client, person, settings, mailoutbox):
    settings.MAIL_CONFIGURED, settings.SITE_URL = True, "https://pilotlab.example.org"
    create_token(user=person, name="script")
    elsewhere = Client()
    elsewhere.force_login(person)
    client.post(reverse("account_reset_password"), {"email": person.email}, headers={"Host": "localhost:1"})
    assert not person.notices.exists()  # or a stolen session could read the link on the site
    send_notices()
    (mail,) = mailoutbox
    link = re.search(r"https://pilotlab\.example\.org(/\S+)", mail.body)[1]
    assert Notice.objects.get().link == ""
    choose_password(link)
    assert sign_in(password=NEW_PASSWORD) == "in"
    assert "has been used" in choose_password(link, "a third long password").text
    assert not tokens_of(person)
    assert elsewhere.get(reverse("account")).status_code == 302


def test_asking_for_a_reset_reveals_no_account(person, settings, mailoutbox):
    settings.MAIL_CONFIGURED = True
    create_account(email="closed@example.org", name="Closed", password=PASSWORD, is_active=False)
    answers = []
    for email in (person.email, "closed@example.org", "nobody@example.org"):
        tries = [Client().post(reverse("account_reset_password"), {"email": email}) for _ in range(4)]
        answers.append([(response.status_code, response.get("Location")) for response in tries])
    assert answers == [[(302, reverse("account_reset_password_done"))] * 3 + [(429, None)]] * 3
    assert {notice.email for notice in Notice.objects.all()} == {person.email} and not mailoutbox


def test_without_mail_the_page_names_the_command_whose_link_works(client, person):
    assert "pilotlab manage reset_link" in client.get(reverse("account_reset_password")).text
    choose_password(printed_by("reset_link", "Person@example.org").split()[-1])
    assert sign_in(password=NEW_PASSWORD) == "in"
    assert person.email in AdministrativeChange.objects.get().summary
    with pytest.raises(CommandError, match="No account has the address"):
        call_command("reset_link", "nobody@example.org")


def test_the_operator_can_invite_an_administrator(client, person):
    client.force_login(person)
    client.post(printed_by("invite_administrator", person.email).split()[-1])
    assert client.get(reverse("administration")).status_code == 200


def test_guessing_stops_after_five_and_the_owner_elsewhere_still_gets_in(person, settings):
    settings.PROXY_COUNT = 1
    # The proxy appends the real address to whatever the client claimed.
    tries = [sign_in(password="guess", X_Forwarded_For=f"192.0.2.{n}, 203.0.113.7") for n in range(30)]
    assert tries == ["wrong"] * 5 + ["wait"] * 25
    assert sign_in(X_Forwarded_For="203.0.113.7", Host="localhost:1") == "wait"
    assert sign_in(X_Forwarded_For="203.0.113.8") == "in"


def test_a_forwarded_address_counts_for_nothing_without_a_proxy(person):
    assert [sign_in(password="guess", X_Forwarded_For=f"203.0.113.{n}") for n in range(6)][-1] == "wait"


def test_guessing_one_account_from_many_addresses_stops_until_a_reset(person, settings):
    settings.PROXY_COUNT = 1
    tries = [sign_in(password="guess", X_Forwarded_For=f"203.0.113.{n}") for n in range(21)]
    assert tries == ["wrong"] * 20 + ["wait"]
    choose_password(printed_by("reset_link", person.email).split()[-1])
    assert sign_in(password=NEW_PASSWORD) == "in"


@pytest.mark.parametrize(
    ("forwarded", "outcome"), [("203.0.113.7", "wait"), ("", "in"), ("172.18.0.1", "in")]
)
def test_many_failures_stop_a_public_address_but_never_a_proxy(person, settings, forwarded, outcome):
    settings.PROXY_COUNT = 1
    for number in range(50):
        assert sign_in(f"{number}@example.org", X_Forwarded_For=forwarded) == "wrong"
    assert sign_in(X_Forwarded_For=forwarded) == outcome


def test_an_unknown_host_is_told_the_sites_address(client):
    response = client.get("/", headers={"Host": "elsewhere.example.org"})
    assert response.status_code == 400
    assert "http://127.0.0.1:8000/" in response.text and "PILOTLAB_URL" in response.text
