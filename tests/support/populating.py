"""Invented comparisons of any size. It runs inside a site's own process: see `Crowd`."""

import json

from django.db import transaction
from django.test import Client

from accounts.invitations import create_account
from accounts.models import User
from accounts.tokens import create_token
from comparisons.access import access_to
from comparisons.actions.comparison import create_comparison, start_measuring
from comparisons.actions.laboratories import add_laboratory
from comparisons.actions.protocol import add_points, save_artefact
from comparisons.models import Membership
from comparisons.nominals import points_from_list
from participants.submissions.actions import submit_results
from tests.support.crowd import ARTEFACT, invented_rows


@transaction.atomic
def populate(identifier, acronyms, points, submitted):
    """The first laboratory is the pilot. A laboratory has the same person in every comparison."""
    users = {}
    for acronym in acronyms:
        email = f"{acronym.lower()}@example.org"
        users[acronym] = User.objects.filter(email=email).first() or create_account(
            email=email, name=f"Person of {acronym}", password=None, may_pilot=True
        )
    pilot = create_comparison(
        user=users[acronyms[0]], identifier=identifier, title="Invented", pilot_lab=acronyms[0]
    )
    for acronym in acronyms[1:]:
        lab = add_laboratory(access=pilot, acronym=acronym)
        Membership.objects.create(participation=lab, user=users[acronym], role="participant")
    nominals = "\n".join(str(number) for number in range(1, points + 1))
    add_points(
        access=pilot,
        artefact=save_artefact(access=pilot, name=ARTEFACT),
        points=points_from_list(nominals, "mm"),
    )
    start_measuring(access=pilot)
    for acronym in acronyms[:submitted]:
        access = access_to(users[acronym], pilot.comparison.pk)
        submit_results(access=access, lab=access.participation, rows=invented_rows(acronym, points, 0))
    return pilot.comparison.pk, users


def populate_and_print(*arguments):
    pk, users = populate(*arguments)
    keys = {}
    for acronym, user in users.items():
        client = Client()
        client.force_login(user)
        keys[acronym] = [create_token(user=user, name="test"), client.cookies["sessionid"].value]
    print(json.dumps([pk, keys]))
