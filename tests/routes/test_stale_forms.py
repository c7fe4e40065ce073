"""Walks every page that has a form: none may overwrite a change that it did not show."""

import json
import re

import pytest
from django.db import transaction

from accounts.models import AdministrativeChange
from comparisons.models import Event
from tests.participants.pages import Page
from tests.routes.scenes import addresses, build

# A new page with a form either uses `edit_page`, or is named in one of these.
# They add something or take a step, and replace nothing that somebody else could have changed.
ADDING = {
    *("new-comparison", "start-measuring", "break-seal", "new-artefact", "add-points", "new-laboratory"),
    *("account_logout", "account_reauthenticate", "account_change_password", "new-token", "check"),
    *("administration-invite", "invite", "remove-member", "withdraw", "reinstate", "import-results"),
    *("plan-circulation", "import-schedule", "add-unavailability", "remove-unavailability"),
    *("report-incident", "invite-check", "adopt-amendment", "drop-amendment", "comments", "discussion"),
    *("accept-protocol", "record-acceptance"),  # the address names the version
    "replan-change",  # it only shows the effect, and the page that confirms it has a version
}
# They carry a version of their own, in this field.
OWN_VERSION = {
    **dict.fromkeys(["enter-results", "result-details", "result-budget"], "seen"),
    **dict.fromkeys(["upload-results", "discard-draft"], "version"),
    "review-results": "reviewed",
    "issue-edition": "change",
    "edit-text": "based_on",
    "texts": "shown-abstract",
}
PEOPLE = ("pilot", "coordinator", "participant", "administrator", "anonymous")


def words(page, name):
    return str(page.fields.get(name)).split()


def pages_with_a_form(world):
    clients = {person: world.client(None if person == "anonymous" else person) for person in PEOPLE}
    for name, route, address in addresses(world):
        if address.startswith("/api/") or not name or re.search("health|report-file|download|preview", name):
            continue  # no forms, and slow to make
        allowed = route.who(world) if callable(route.who) else route.who
        for person in [each for each in PEOPLE if each in allowed][:1]:
            response = clients[person].get(address)
            if response.status_code == 200 and response["Content-Type"].startswith("text/html"):
                main = response.text.partition("<main")[2]
                forms = re.findall(r'<form [^>]*method="post"[^>]*', main)
                if any("action=" not in form or f'action="{address}"' in form for form in forms):
                    yield name, Page(clients[person], response)


@pytest.mark.once
@pytest.mark.django_db
@pytest.mark.parametrize("scene", [pytest.param("measuring", marks=pytest.mark.exhaustive), "draft-a"])
def test_every_editing_form_notices_a_change_that_it_did_not_show(scene):
    faults, checked = [], set()
    for name, page in pages_with_a_form(build(scene)):
        if name in ADDING or OWN_VERSION.get(name) in page.fields:
            continue
        if "shown" not in page.fields:
            faults.append(f"{name} carries no version")
            continue
        with transaction.atomic():
            if "somebody else made a change" in page.send().text:
                faults.append(f"{name} sees a change where there is none")
            transaction.set_rollback(True)
        if not (version := json.loads(page.fields["shown"])):
            continue  # it is empty, as it adds something
        # As if the page had been given out while every field was empty, and was sent back like that.
        untouched = {key: value for key, value in page.fields.items() if key not in version}
        entries = Event.objects.count(), AdministrativeChange.objects.count()
        again = Page(page.client, page.client.post(page.path, untouched | {"shown": "{}"}, follow=True))
        if "somebody else made a change" not in again.text:
            faults.append(f"{name} says nothing of a change")
        elif any(words(again, key) != words(page, key) for key in [*version, "shown"]):
            faults.append(f"{name} does not take in the other's values")
        assert entries == (Event.objects.count(), AdministrativeChange.objects.count()), name
        checked.add(name)
    assert not faults, "\n".join(faults)
    assert checked >= {"settings", "edit-point", "recipe-method", "correct-custody", "account"}
