"""What a site administrator can do, and what they cannot."""

import io
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.core.exceptions import PermissionDenied
from django.core.management import CommandError, call_command
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from accounts.administration import people
from accounts.administration.access import administrators
from accounts.invitations import create_account
from accounts.models import AdministrativeChange, Laboratory, Notice, User
from comparisons.actions.members import invite_person
from tests.support.browser import PASSWORD

JSON = {"content_type": "application/json"}


@pytest.fixture
def actor(db):
    return create_account(email="admin@example.org", name="Admin", password=PASSWORD, is_administrator=True)


@pytest.fixture
def admin(actor):
    client = Client()
    client.force_login(actor)
    return client


def last_change():
    return AdministrativeChange.objects.first().summary


def test_closing_ends_sessions_tokens_and_sent_invitations_for_good_and_keeps_the_record(world, admin):
    person = world.users["participant"]
    browser, idle_browser, api = (
        world.client("participant"),
        world.client("participant"),
        world.api("participant"),
    )
    link = invite_person(
        access=world.access("participant"),
        lab=world.labs["ALPHA"],
        email="x@example.org",
        roles=["participant"],
    )
    admin.post(reverse("administration-close", args=[person.pk]))
    assert last_change() == "Closed the account of participant@example.org."
    assert browser.get(reverse("home")).status_code == 302
    typed = {"login": person.email, "password": PASSWORD}
    assert "This account is closed" in Client().post(reverse("account_login"), typed, follow=True).text
    assert world.labs["ALPHA"].submissions.get().submitted_by == person

    assert admin.post(reverse("api-administration-reopen", args=[person.pk])).json()["is_active"]
    assert idle_browser.get(reverse("home")).status_code == 302
    assert api.get(reverse("api-account")).status_code == 401
    assert Client().get(link).status_code == 404
    assert "TEST-K1" in Client().post(reverse("account_login"), typed, follow=True).text


def test_the_last_administrator_stays(admin, actor):
    create_account(
        email="gone@example.org", name="Gone", password=None, is_administrator=True, is_active=False
    )
    refusals = [
        admin.post(reverse("administration-person", args=[actor.pk]), {"name": "Admin"}),
        admin.post(reverse("administration-close", args=[actor.pk]), follow=True),
        admin.patch(
            reverse("api-administration-person", args=[actor.pk]), {"is_administrator": False}, **JSON
        ),
        admin.post(reverse("api-administration-close", args=[actor.pk])),
    ]
    assert all("The site needs an administrator" in response.text for response in refusals)
    assert list(administrators()) == [actor]


@pytest.mark.django_db(transaction=True)
def test_two_administrators_cannot_close_each_other_at_once(actor):
    other = create_account(email="other@example.org", name="Other", password=None, is_administrator=True)
    together = Barrier(2)

    def close(by, person):
        try:
            together.wait()
            people.close_account(actor=by, person=person)
        except PermissionDenied:
            return "refused"
        finally:
            connection.close()
        return "closed"

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(close, [actor, other], [other, actor])) == ["closed", "refused"]
    assert administrators().count() == 1


def test_an_administrator_has_no_way_into_another_account(world, admin):
    pilot = world.users["pilot"]
    before = User.objects.values("email", "password").get(pk=pilot.pk)
    wish = {"email": "admin2@example.org", "password": "x", "name": "Renamed"}
    assert admin.patch(reverse("api-administration-person", args=[pilot.pk]), wish, **JSON).status_code == 200
    admin.post(reverse("administration-person", args=[pilot.pk]), wish)
    assert User.objects.values("email", "password").get(pk=pilot.pk) == before
    assert "has an account" in admin.post(reverse("administration-invite"), {"email": pilot.email}).text


def test_taking_an_address_that_a_pilot_has_invited_gives_none_of_its_roles(world, admin):
    invite_person(
        access=world.access("pilot"), lab=world.labs["PILOT"], email="x@example.org", roles=["pilot"]
    )
    link = admin.post(reverse("api-administration-invitations"), {"email": "x@example.org"}).json()["link"]
    browser = Client()
    browser.post(link, {"name": "X", "password": PASSWORD})
    assert browser.get(reverse("overview", args=[world.id])).status_code == 404


def test_an_invitation_carries_its_rights_until_it_is_withdrawn(admin):
    lab = Laboratory.objects.create(acronym="ALPHA")
    typed = {"laboratory": lab.pk, "may_pilot": "on"}
    kept, withdrawn = (
        admin.post(reverse("administration-invite"), typed | {"email": email}).context["link"]
        for email in ("kept@example.org", "withdrawn@example.org")
    )
    newest = admin.get(reverse("api-administration-invitations")).json()["results"][0]
    admin.post(reverse("administration-revoke", args=[newest["id"]]))
    for link in (kept, withdrawn):
        Client().post(link, {"name": "New", "password": PASSWORD})
    new = User.objects.get(name="New")
    assert (new.email, new.laboratory, new.may_pilot, new.is_administrator) == (
        "kept@example.org",
        lab,
        True,
        False,
    )


def test_a_former_administrator_cannot_come_back_by_a_link_that_they_kept(admin, actor):
    other = create_account(email="other@example.org", name="Other", password=None, is_administrator=True)
    _, link = people.invite(actor=other, email="spare@example.org", makes_administrator=True)
    admin.post(reverse("administration-person", args=[other.pk]), {"name": "Other"})
    assert last_change() == "Changed other@example.org: is administrator from yes to no."
    assert Client().get(link).status_code == 404


def test_the_directory_refuses_twins_and_keeps_what_is_in_use(world, admin):
    listing, alpha = reverse("api-administration-laboratories"), world.labs["ALPHA"]
    assert "Another laboratory has this acronym" in admin.post(listing, {"acronym": "alpha"}).text
    page = admin.post(reverse("administration-new-laboratory"), {"acronym": "alpha", "name": "As typed"})
    assert "Another laboratory has this acronym" in page.text and "As typed" in page.text
    admin.post(reverse("administration-laboratory", args=[alpha.laboratory_id]), {"acronym": "ALEPH"})
    assert last_change() == "Changed the laboratory ALEPH: acronym from “ALPHA” to “ALEPH”."
    alpha.refresh_from_db()
    assert alpha.acronym == "ALPHA"
    assert admin.delete(f"{listing}{alpha.laboratory_id}/").status_code == 400
    assert (
        admin.delete(f"{listing}{admin.post(listing, {'acronym': 'NEW'}).json()['id']}/").status_code == 204
    )


def test_mail_status_shows_failures_but_no_subject_text_or_link(admin, actor, settings):
    assert "no mail server" in admin.post(reverse("administration-mail"), follow=True).text
    settings.MAIL_CONFIGURED = True
    private = {"subject": "PRIVATE", "body": "PRIVATE", "link": "/PRIVATE", "key": "PRIVATE"}
    Notice.objects.create(email="x@example.org", error="Mailbox full", send_at=timezone.now(), **private)
    for name in ("administration-mail", "api-administration-mail"):
        text = admin.get(reverse(name)).text
        assert "Mailbox full" in text and "PRIVATE" not in text
    assert admin.post(reverse("api-administration-mail")).status_code == 202
    assert actor.notices.get().send_at


def test_the_operator_can_replace_a_pilot_only_when_none_is_left(world, actor):
    with pytest.raises(CommandError, match="has a pilot"):
        call_command("invite_pilot", "TEST-K1", "heir@example.org")
    people.close_account(actor=actor, person=world.users["pilot"])
    with pytest.raises(CommandError, match="another laboratory"):
        call_command("invite_pilot", "TEST-K1", "rival@example.org")
    link = call_command("invite_pilot", "test-k1", "heir@example.org", stdout=io.StringIO()).split()[-1]
    Client().post(link, {"name": "Heir", "password": PASSWORD})
    world.users["heir"] = User.objects.get(name="Heir")
    assert world.access("heir").roles == {"pilot"}


def test_queries_do_not_grow_with_the_data(admin, actor):
    lists = ("administration-invitations", "administration-laboratories", "administration-changes")
    names = ["account", "administration", "api-administration-people", *lists, *(f"api-{n}" for n in lists)]

    def queries_after_adding(numbers):
        for number in numbers:
            lab = Laboratory.objects.create(acronym=f"L{number}")
            create_account(email=f"{number}@example.org", name="N", password=None, laboratory=lab)
            people.invite(actor=actor, email=f"new{number}@example.org", laboratory=lab)
        with CaptureQueriesContext(connection) as queries:
            assert {admin.get(reverse(name)).status_code for name in names} == {200}
        return len(queries)

    assert queries_after_adding(range(1)) == queries_after_adding(range(1, 8))
