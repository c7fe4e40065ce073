"""Short ways to bring a comparison to where a test starts."""

import datetime
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils import timezone

from accounts.invitations import create_account
from accounts.models import Notice
from analysis.actions import save_recipe
from analysis.editions.actions.issuing import issue_edition
from analysis.editions.todo import todos
from analysis.recipes import parse_recipe, read_recipe
from participants.readers.results import read_results
from participants.submissions.actions import submit_results
from participants.submissions.table_import import import_results
from tests.support.browser import PASSWORD
from tests.support.world import rows_of

CASES = Path(__file__).resolve().parents[3] / "examples/cases"


def issue(world, *stages, **options):
    for stage in stages or ["draft-a"]:
        edition = issue_edition(access=world.access("pilot"), stage=stage, **{"acknowledged": True} | options)
    return edition


def to_final(world):
    return issue(world, "draft-a", "draft-b", "final")


def set_recipe(world, **data):
    save_recipe(access=world.access("pilot"), recipe=parse_recipe(data))


def submit(world, person, acronym, value=None, *, more=(), **changes):
    rows = [replace(row, **changes) for row in rows_of(acronym, value)]
    access, lab = world.access(person), world.labs[acronym]
    return submit_results(access=access, lab=lab, rows=[*rows, *more], reason="A slip in a digit.")


def imported_case(name, **settings):
    """The pilot's access to a published comparison."""
    user = create_account(email="case@example.org", name="Test pilot", password=PASSWORD, may_pilot=True)
    rows = read_results((CASES / name / "results.csv").read_bytes(), name="results.csv").rows
    access = import_results(
        user=user, rows=rows, identifier=name, title=name, pilot_lab=rows[0].lab, **settings
    )
    save_recipe(access=access, recipe=read_recipe((CASES / name / "recipe.toml").read_bytes()))
    return access


def url(world, name, *args):
    return reverse(name, args=[world.id, *args])


def page(world, person, name, *args):
    response = world.client(person).get(url(world, name, *args))
    assert response.status_code == 200
    return response.content.decode()


def to_do(world, person):
    return [todo.text for todo in todos([world.access(person)])]


def told(world, person):
    return [f"{each.subject} {each.body}" for each in Notice.objects.filter(user=world.users[person])]


def in_days(days):
    return timezone.localdate() + datetime.timedelta(days)


def let_days_pass(monkeypatch, days):
    now = timezone.now
    monkeypatch.setattr(timezone, "now", lambda: now() + datetime.timedelta(days))


@contextmanager
def refused(words):
    with pytest.raises(ValidationError) as refusal:
        yield
    assert words in " ".join(refusal.value.messages)
