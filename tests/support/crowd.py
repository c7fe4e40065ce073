"""Laboratories that use a running site over HTTP, and remember what it has acknowledged."""

import json
import random

import requests

from common.rows import Row
from common.sheets.plain_table import results_csv
from tests.support.services import wait_for

ARTEFACT = "Invented scale"


def invented_rows(lab, points, revision):
    """Scattered a little more than their uncertainties allow, so that the exclusion rule has work to do."""
    chance = random.Random(f"{lab} {revision}")
    return [
        Row(
            artefact=ARTEFACT,
            point=str(point),
            lab=lab,
            value=f"{chance.gauss(point, 0.0011):.5f}",
            uncertainty="0.002",
            k="2",
            unit="mm",
            nominal=str(point),
        )
        for point in range(1, points + 1)
    ]


def caller(token=None, session=None):
    client = requests.Session()
    client.trust_env = False  # no proxy: everything is on loopback
    if token:
        client.headers["Authorization"] = f"Token {token}"
    if session:
        client.cookies.set("sessionid", session)
    return client


class Crowd:
    """One new comparison on the site. Its first laboratory is the pilot, and has always submitted."""

    def __init__(self, site, identifier, *, labs, points, submitted=1):
        self.site, self.points = site, points
        self.labs = [f"LAB{number:03}" for number in range(labs)]
        self.pilot = self.labs[0]
        call = f"populate_and_print({identifier!r}, {self.labs}, {points}, {submitted})"
        self.id, self.keys = json.loads(site.script(f"from tests.support.populating import *; {call}"))
        self.api = f"{site.url}/api/v1/comparisons/{self.id}/"
        self.pages = f"{site.url}/comparisons/{self.id}/"
        self.acknowledged = {lab: invented_rows(lab, points, 0) for lab in self.labs[:submitted]}
        self.recipe = {}

    def call(self, lab, method, path, **options):
        with caller(self.keys[lab][0]) as client:
            return client.request(method, self.api + path, timeout=120, **options)

    def submit(self, lab, revision=1, **more_files):
        rows = invented_rows(lab, self.points, revision)
        files = {"file": ("results.csv", results_csv(rows)), **more_files}
        response = self.call(lab, "post", "submissions/", files=files, data={"reason": "Measured again."})
        if response.status_code == 201:
            self.acknowledged[lab] = rows
        return response

    def set_recipe(self, **recipe):
        response = self.call(self.pilot, "put", "recipe/", json={"recipe": recipe})
        assert response.status_code == 200, response.text
        self.recipe = recipe

    def settled_state(self, after=0):
        """Waits until a change later than `after` is evaluated, and gives its number."""

        def settled():
            status = self.call(self.pilot, "get", "evaluation/status/").json()
            return not status["stale"] and status["change"] > after and status["change"]

        return wait_for(settled, "a fresh evaluation", seconds=600)

    def fresh_evaluation(self):
        self.settled_state()
        return self.call(self.pilot, "get", "evaluation/").json()
