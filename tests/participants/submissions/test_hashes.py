"""A receipt holds for good, whatever fields a later release adds."""

import datetime
from dataclasses import replace

import pytest
from django.utils import timezone

from common.rows import DEFAULTS, STORED
from participants.models import Result, Submission
from participants.readers.formats.budget import ComponentEntry
from participants.submissions import hashes
from participants.submissions.actions import submission_hash, submit_results
from participants.submissions.statement import BudgetEntry, NewFile
from tests.support.world import ARTEFACT, rows_of

# From running the fixture below on the code of release 1.0.0.
RELEASED = "565ca62b8c045719e90c0062af2a66da7d38484c73ebc1ebacfc984339bf1546"


@pytest.fixture
def receipt(empty_world, monkeypatch):
    """With something in each part of format 1."""
    moment = datetime.datetime(2031, 2, 3, 4, 5, 6, 789, tzinfo=datetime.UTC)
    monkeypatch.setattr(timezone, "now", lambda: moment)
    day, (first, second) = datetime.date(2031, 1, 20), rows_of("PILOT")
    components = (
        ComponentEntry(name="Répétabilité", value="27", distribution="normal", dof="9"),
        ComponentEntry(name="Standard", value="36", distribution="2", sensitivity="-2"),
    )
    return submit_results(
        access=empty_world.access("pilot"),
        lab=empty_world.labs["PILOT"],
        rows=[
            replace(second, uncertainty="", k="", include=False),
            replace(first, dof="12.5", date=day, typed_value="10,0219", typed_uncertainty="90 µm"),
            replace(first, role="repeat", value="10.030"),
            replace(first, role="repeat", value="10.020"),
        ],
        reason="Invented",
        details={name: name.title() for name in ("method", "equipment", "traceability", "conditions")}
        | {"measured_from": day, "measured_to": day + datetime.timedelta(2)},
        budgets=[BudgetEntry(artefact=ARTEFACT, point="10", unit="µm", components=components)],
        attachments=[NewFile("z.pdf", b"%1"), NewFile("a.pdf", b"%2")],
    )


def test_a_submission_has_the_hash_that_release_1_0_0_gave_it(receipt):
    assert receipt.sha256 == RELEASED
    assert submission_hash(Submission.objects.get()) == RELEASED


def test_a_later_field_is_hashed_only_where_it_is_used(empty_world, monkeypatch):
    """Degrees of freedom play the later field, in a format 1 that lacks them."""

    def hashed():
        return submission_hash(Submission.objects.get())

    monkeypatch.setattr(hashes, "_RESULT", tuple(name for name in hashes._RESULT if name != "dof"))
    with monkeypatch.context() as earlier_release:
        earlier_release.setattr(hashes, "STORED", tuple(name for name in STORED if name != "dof"))
        issued = empty_world.submit("participant", "ALPHA").sha256
    assert hashed() == issued
    Result.objects.filter(point_label="10").update(dof="9")
    assert hashed() != issued


@pytest.mark.parametrize("name", [name for name in STORED if name != "value"])
def test_a_row_and_a_stored_result_have_the_same_default(name):
    assert Result._meta.get_field(name).get_default() == DEFAULTS[name]
