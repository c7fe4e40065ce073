"""One invented comparison with a person in every role, and values that can be recognised if they leak."""

from django.test import Client

from accounts.invitations import create_account
from accounts.tokens import create_token
from analysis.tasks import recompute
from common.rows import Row
from comparisons.access import access_to
from comparisons.actions.comparison import create_comparison, start_measuring
from comparisons.actions.laboratories import add_laboratory
from comparisons.actions.protocol import add_points, save_artefact
from comparisons.models import Membership
from comparisons.nominals import points_from_list
from participants.submissions.actions import submit_results
from tests.support.browser import PASSWORD
from tests.support.snapshots import built_once

ARTEFACT = "Gauge blocks"
# At the point "10"; at "20" each is 10 mm more. With U = 0.09 mm they agree; their mean is 10.05725.
VALUES = {"PILOT": "10.0219", "ALPHA": "10.0731", "BETA": "10.0457", "GAMMA": "10.0883"}
# Person: laboratory and role.
MEMBERS = {
    "coordinator": ("ALPHA", "coordinator"),
    "participant": ("ALPHA", "participant"),
    "colleague": ("ALPHA", "participant"),
    "rival": ("BETA", "participant"),
    "reviewer": ("BOARD", "reviewer"),
}


def rows_of(acronym, value=None):
    value = value or VALUES[acronym]
    common = {"artefact": ARTEFACT, "lab": acronym, "uncertainty": "0.09", "k": "2", "unit": "mm"}
    return [Row(point="10", value=value, **common), Row(point="20", value=f"2{value[1:]}", **common)]


class World:
    """People: pilot, those of MEMBERS ("participant" is ALPHA's contact), outsider and administrator.

    `empty` and `measuring` give a copy of one that was built once, which is far quicker than `World()`.
    """

    def __init__(self, identifier="TEST-K1", *, language="en-gb", **settings):
        self.users, self.language = {}, language
        self.add_user("pilot", may_pilot=True)
        self.add_user("administrator", is_administrator=True)
        create_comparison(
            user=self.add_user("outsider", may_pilot=True),
            identifier="OTHER",
            title="Other",
            pilot_lab="OTHER",
        )
        pilot = create_comparison(
            user=self.users["pilot"],
            identifier=identifier,
            title="Gauge blocks",
            pilot_lab="PILOT",
            **settings,
        )
        pilot.participation.memberships.filter(role="coordinator").delete()
        self.comparison, self.id = pilot.comparison, pilot.comparison.pk
        self.labs = {"PILOT": pilot.participation}
        for acronym in ("ALPHA", "BETA", "GAMMA", "BOARD"):
            self.labs[acronym] = add_laboratory(access=pilot, acronym=acronym, measures=acronym != "BOARD")
        self.artefact = save_artefact(access=pilot, name=ARTEFACT)
        self.points = add_points(
            access=pilot, artefact=self.artefact, points=points_from_list("10\n20", "mm")
        )
        for person, (acronym, role) in MEMBERS.items():
            self.add_member(person, acronym, role, is_contact=person == "participant")
        start_measuring(access=pilot)
        self.comparison.refresh_from_db()

    @classmethod
    @built_once
    def empty(cls, *arguments, **settings):
        """Open for results, before anybody has submitted."""
        return cls(*arguments, **settings)

    @classmethod
    @built_once
    def measuring(cls, *, sealed=False, **settings):
        """Everybody has submitted; while `sealed`, only ALPHA and BETA have."""
        world = cls.empty(**settings)
        world.submit("participant", "ALPHA")
        world.submit("rival", "BETA")
        if not sealed:
            world.submit("pilot", "PILOT")
            world.submit("pilot", "GAMMA")
        world.evaluate()
        return world

    def add_user(self, person, **fields):
        fields = {"language": self.language} | fields
        self.users[person] = create_account(
            email=f"{person}@example.org", name=f"Test {person}", password=PASSWORD, **fields
        )
        return self.users[person]

    def add_member(self, person, acronym, role, **fields):
        user = self.users.get(person) or self.add_user(person, laboratory=self.labs[acronym].laboratory)
        return Membership.objects.create(participation=self.labs[acronym], user=user, role=role, **fields)

    def access(self, person):
        return access_to(self.users[person], self.id)

    def client(self, person=None):
        client = Client()
        if person:
            client.force_login(self.users[person])
        return client

    def api(self, person):
        token = create_token(user=self.users[person], name="test")
        return Client(headers={"Authorization": f"Token {token}"}, enforce_csrf_checks=True)

    def submit(self, person, acronym, value=None, **options):
        rows = rows_of(acronym, value)
        return submit_results(access=self.access(person), lab=self.labs[acronym], rows=rows, **options)

    def evaluate(self):
        """Does the worker's job here and now."""
        recompute(self.id)
