"""A page that asks the database once for each row is quick in a test and slow after three years."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from comparisons.actions.laboratories import add_laboratory
from comparisons.actions.protocol import add_points, save_artefact
from comparisons.models import Membership
from comparisons.nominals import points_from_list
from tests.routes.scenes import addresses, build
from tests.support.populating import populate


def counts(world, step):
    found = {}
    for person in ("pilot", "participant", "coordinator", "administrator"):
        client = world.client(person)
        for name, route, address in list(addresses(world))[::step]:
            allowed = route.who(world) if callable(route.who) else route.who
            if person in allowed and name not in ("healthz", "api-schema"):
                if address.endswith((".pdf", ".docx", ".xlsx", ".zip")) or name.endswith("-file"):
                    client.get(address)  # the first visit orders the file
                with CaptureQueriesContext(connection) as queries:
                    client.get(address).getvalue()
                found[person, name] = len(queries)
    return found


def grow(world, turn):
    """More laboratories, people, artefacts, points, submissions, events and comparisons."""
    pilot = world.access("pilot")
    for number in range(2):
        acronym = f"MORE{turn}{number}"
        world.labs[acronym] = add_laboratory(access=pilot, acronym=acronym)
        world.add_member(acronym.lower(), acronym, "participant")
        world.submit(acronym.lower(), acronym, "10.05")
        artefact = save_artefact(access=pilot, name=f"Artefact {turn}{number}")
        add_points(access=pilot, artefact=artefact, points=points_from_list("1\n2\n3", "mm"))
        pk, _ = populate(f"MORE-{turn}{number}", ["PILOT", "ALPHA"], 2, 0)
        lab = world.labs["ALPHA"].laboratory.participations.get(comparison=pk)
        for person in ("participant", "coordinator"):
            Membership.objects.create(participation=lab, user=world.users[person], role=person)
    world.evaluate()


@pytest.mark.once
@pytest.mark.django_db
def test_no_route_makes_more_queries_when_there_is_more_data(exhaustive):
    step = 1 if exhaustive else 5
    world = build("measuring")
    grow(world, 1)  # so that no list is empty, which spares a query
    before = counts(world, step)
    grow(world, 2)
    after = counts(world, step)
    assert len(before) > 200 // step
    assert {key: (before[key], count) for key, count in after.items() if count > before[key]} == {}
