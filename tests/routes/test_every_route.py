"""Walks every route as every role, with values present that could leak.

After adding routes to an app, walk them all: `pytest tests/routes --exhaustive -k circulation`.
"""

import io
import re
import zipfile
from functools import cache
from itertools import product

import pdfplumber
import pytest
from django.db import transaction
from django.urls import resolve, reverse

from tests.routes.expectations import ALPHA, ANYONE, APPS, MEMBERS, PARTICIPANTS, PILOT, SCENES
from tests.routes.scenes import ROUTES, addresses, build, every_pattern
from tests.support.world import VALUES

STRANGERS = ANYONE - MEMBERS
# Without --exhaustive: the seal, secrecy before Draft A, the codes, and a stranger where every route exists.
SAMPLE = {("sealed", "pilot"), ("measuring", "rival"), ("coded", "rival"), ("final", "outsider")}


def test_every_route_states_who_may_use_it():
    names = [pattern.name or str(pattern) for pattern, _ in every_pattern()]
    assert sorted(names) == sorted(ROUTES)


def secrets_from(person, scene):
    """What the person must not find anywhere."""
    readers = {
        "sealed": set(),
        "measuring": PILOT,
        "draft-a": PILOT | PARTICIPANTS,
        "draft-b": PILOT | PARTICIPANTS | {"reviewer"},
        "final": PILOT | PARTICIPANTS | {"reviewer"},
        "coded": PILOT | PARTICIPANTS | {"reviewer"},
    }[scene]
    own = "ALPHA" if person in ALPHA else {"rival": "BETA", "pilot": "PILOT"}.get(person)
    secrets = []
    if person not in readers:
        secrets += [value[1:] for lab, value in VALUES.items() if lab != own]
        secrets += ["10.057", "10.059"]  # the reference value, with and without the pilot and GAMMA
    if person not in MEMBERS:
        secrets += ["TEST-K1"]
    if scene == "coded" and person in PARTICIPANTS | {"reviewer"}:
        secrets += [lab for lab in ("ALPHA", "BETA", "GAMMA") if lab != own]
    return secrets


@cache
def readable(data):
    """The text of a page or a download, documents unpacked."""
    if data.startswith(b"%PDF"):
        with pdfplumber.open(io.BytesIO(data)) as pdf:
            return "\n".join(page.extract_text() for page in pdf.pages)
    if data.startswith(b"PK\x03\x04"):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return "\n".join(readable(archive.read(name)) for name in archive.namelist())
    # The seconds of a time can look like a value.
    return re.sub(r"\d\d:\d\d:\d\d\.\d+", "", data.decode(errors="replace"))


def fault_in(response, *, person, allowed, route, address):
    status = response.status_code
    to_sign_in = status == 401 or response.get("Location", "").startswith(reverse("account_login") + "?next=")
    if status >= 500:
        return None if address == "/healthz" else "failed"
    if allowed:
        return "refused" if status in (403, 404) or (to_sign_in and person != "anonymous") else None
    if person == "anonymous":
        expected = to_sign_in or status == 404
    elif "/comparisons/" in address and re.search(r"/\d+/", address) and person not in MEMBERS:
        expected = status == 404
    else:
        expected = status == 403 or (route.hidden and status == 404)
    return None if expected or status == 405 else "not refused as it should be"


def changing_methods(address):
    """The API answers any other with 405, before it reaches a view's own code."""
    if not address.startswith("/api/"):
        return ["post"]
    view = resolve(address).func.cls
    return [method for method in ("post", "put", "patch", "delete") if hasattr(view, method)]


def walks():
    for scene, person, app in product(SCENES, sorted(ANYONE), APPS):
        # The stage changes nothing in the accounts, nor for these three anything that it does not change
        # for a participant or an outsider.
        alike = app == "accounts" or person in ("colleague", "administrator", "anonymous")
        if alike and scene not in ("measuring", "final"):
            continue
        marks = []
        if (scene, person) not in SAMPLE:
            marks.append(pytest.mark.exhaustive)
        if scene != "sealed" and (scene, app) != ("measuring", "accounts"):
            marks.append(pytest.mark.once)
        if scene == "coded":
            marks.append(pytest.mark.xdist_group("coded"))  # its documents take seconds to make
        yield pytest.param(scene, person, app, marks=marks)


@pytest.mark.django_db
@pytest.mark.parametrize(("scene", "person", "app"), list(walks()))
def test_each_role_gets_what_it_may_and_no_more(scene, person, app):
    world, secrets = build(scene), secrets_from(person, scene)
    client = world.client(None if person == "anonymous" else person)
    client.raise_request_exception = False
    cookies = {name: cookie.value for name, cookie in client.cookies.items()}
    faults, texts = [], []
    for name, route, address in addresses(world, app):
        if name == "healthz" and person != "anonymous":
            continue  # it waits for a worker, and there is none here
        if person in STRANGERS and f"/comparisons/{world.id}/" in address and scene != "final":
            continue  # a stranger is turned away before the stage is looked at
        for method in ("get", *changing_methods(address)):
            people = route.who if method == "get" or route.changes is None else route.changes
            allowed = person in (people(world) if callable(people) else people)
            client.cookies.clear()
            client.cookies.load(cookies)
            with transaction.atomic():
                response = getattr(client, method)(address)
                texts.append(readable(response.getvalue()))
                transaction.set_rollback(True)
            fault = fault_in(response, person=person, allowed=allowed, route=route, address=address)
            if leaked := [secret for secret in secrets if secret in texts[-1]]:
                fault = f"shows {leaked}"
            if fault:
                faults.append(f"{method} {name} ({response.status_code}): {fault}")
    assert not faults, "\n".join(faults)
    if (person, app) == ("rival", "participants"):
        # The walk would notice a leak: one who may see a value was shown it.
        assert any(VALUES["BETA"] in text for text in texts)
