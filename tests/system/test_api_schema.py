"""Schemathesis sends each operation of the OpenAPI schema valid and invalid requests.

SCHEMA_EXAMPLES=100 makes the search deeper.
"""

import os
import re
from urllib.parse import urlsplit

import pytest
import requests
import schemathesis
from django.core.management import call_command
from django.db import transaction
from django.urls import resolve
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis import GenerationMode

from tests.routes.scenes import addresses, build

SEARCH = settings(
    max_examples=int(os.environ.get("SCHEMA_EXAMPLES", "3")),
    derandomize=True,
    database=None,
    deadline=None,
    phases=[Phase.generate],
    suppress_health_check=list(HealthCheck),
)


def test_the_schema_is_valid_and_made_without_a_warning(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")
    assert "/api/v1/comparisons/{comparison_id}/evaluation/" in (tmp_path / "schema.yaml").read_text("utf-8")


@pytest.mark.django_db
def test_no_route_fails_on_an_unexpected_method_or_an_enormous_id(exhaustive):
    world, enormous = build("draft-a"), "9" * 30
    client = world.api("pilot")
    client.force_login(world.users["pilot"])
    step = 1 if exhaustive else 5
    for name, _route, address in list(addresses(world))[::step]:
        assert name == "healthz" or client.options(address).status_code < 500, address
        if (beyond := re.sub(r"/\d+/", f"/{enormous}/", address)) != address:
            assert client.get(beyond).status_code == 404, beyond
    copy = {"identifier": "COPY", "title": "Copy", "pilot_lab": "PILOT", "copy_of": enormous}
    assert client.post("/api/v1/comparisons/", copy).json()["problems"][0]["place"] == "copy_of"


def send(client, case):
    """Whatever it changes is taken back, so that the next request finds the same objects."""
    parts = case.as_transport_kwargs(base_url="http://127.0.0.1")
    request = requests.Request(**parts).prepare()
    address = urlsplit(request.url)._replace(scheme="", netloc="").geturl()
    with transaction.atomic():
        kind = request.headers.get("Content-Type", "")
        response = client.generic(request.method, address, request.body or b"", kind)
        response.getvalue()
        transaction.set_rollback(True)
    return response


@pytest.mark.django_db
@pytest.mark.parametrize("scene", ["measuring", pytest.param("draft-a", marks=pytest.mark.exhaustive)])
def test_no_generated_request_makes_the_server_fail(scene, exhaustive):
    world = build(scene)
    schema = schemathesis.openapi.from_dict(world.client().get("/api/v1/schema/?format=json").json())
    clients = {
        person: world.api(person) for person in ("participant", "coordinator", "pilot", "administrator")
    }
    real = {address: route for _, route, address in addresses(world)}
    faults, statuses = {}, set()

    def search(operation, client, **real_parameters):
        modes = [operation.as_strategy(generation_mode=mode) for mode in GenerationMode]

        @SEARCH
        @given(modes[0] | modes[1])
        def attempt(case):
            case.path_parameters = real_parameters
            client.raise_request_exception = False
            response = send(client, case)
            statuses.add(response.status_code)
            if response.status_code >= 500:
                faults[operation.label] = f"{response.exc_info[1]!r} for {case.query!r} {case.body!r}"

        attempt()

    operations = [found.ok() for found in schema.get_all_operations()]
    if scene != "measuring":  # nothing else differs between the stages
        operations = [
            each for each in operations if re.search("editions|amendments|submissions/$", each.path)
        ]
    step = 1 if exhaustive else 8
    for operation in operations[::step]:
        reads = operation.method.upper() == "GET"
        pattern = re.sub(r"\{\w+\}", "[0-9]+", operation.path.replace("{name}", "[^/]+"))
        pattern = pattern.replace("/texts/[0-9]+", "/texts/[a-z]+")
        for address in [address for address in real if re.fullmatch(pattern, address)][:1]:
            route = real[address]
            who = route.who if reads or route.changes is None else route.changes
            allowed = who(world) if callable(who) else who
            for person in [person for person in clients if person in allowed][:1]:
                search(operation, clients[person], **resolve(address).kwargs)
    assert not faults, "\n".join(f"{label}: {fault}"[:500] for label, fault in faults.items())
    assert {200, 400} <= statuses
