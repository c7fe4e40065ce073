import pytest
from django.core.exceptions import PermissionDenied

from analysis.editions.actions.amending import (
    adopt_amendment,
    answer_amendment,
    drop_amendment,
    propose_amendment,
)
from analysis.reports.sources import work_in_progress
from tests.analysis.editions.steps import (
    in_days,
    issue,
    let_days_pass,
    page,
    refused,
    submit,
    to_do,
    told,
    url,
)

pytestmark = pytest.mark.django_db


@pytest.fixture
def world(world):
    issue(world)
    return world


def reference_now(world):
    return work_in_progress(world.comparison).evaluated()["figures"]["points"][0]["reference"]


def propose(world, kind, **options):
    lab = world.labs["BETA"]
    return propose_amendment(access=world.access("rival"), lab=lab, kind=kind, reason="Our fault.", **options)


def all_agree(world, amendment):
    answer_amendment(access=world.access("participant"), amendment=amendment, answer="agreed")
    gamma = world.labs["GAMMA"]
    answer_amendment(
        access=world.access("pilot"), amendment=amendment, answer="agreed", lab=gamma, note="Mail."
    )


def test_a_revision_counts_only_once_it_is_agreed_and_adopted(world):
    submit(world, "rival", "BETA", "10.0857")
    assert "Ask the participants to agree to revision 2 of BETA" in to_do(world, "rival")
    amendment = propose(world, "revision")
    assert "10.0857 mm ± 0.09 mm (k = 2)" in page(world, "participant", "amendment", 1)
    assert "10.0857" not in " ".join(told(world, "participant"))
    with refused("still have time to answer: ALPHA, GAMMA"):
        adopt_amendment(access=world.access("pilot"), amendment=amendment, despite_silence=True)
    all_agree(world, amendment)
    assert to_do(world, "pilot") == ["Decide on amendment 1"]
    assert reference_now(world) == pytest.approx(10.05725)
    world.evaluate()
    adopt_amendment(access=world.access("pilot"), amendment=amendment)
    assert world.api("pilot").get(url(world, "api-evaluation")).json()["stale"]
    assert reference_now(world) == pytest.approx(10.06725)  # one of four equal weights rose by 0.04
    assert to_do(world, "pilot") == ["Issue a new edition with the adopted amendment"]
    (kept,) = issue(world, reason="Amended.").read(coded=False)["amendments"]
    assert [(each["lab"], each["answer"], each["recorded_by_pilot"]) for each in kept["agreements"]] == [
        ("ALPHA", "agreed", False),
        ("BETA", "agreed", False),
        ("GAMMA", "agreed", True),
    ]
    with refused("closed"):
        adopt_amendment(access=world.access("pilot"), amendment=amendment)


def test_what_is_adopted_is_the_revision_that_was_agreed_and_not_a_later_one(world):
    submit(world, "rival", "BETA", "10.0857")
    amendment = propose(world, "revision")
    all_agree(world, amendment)
    submit(world, "rival", "BETA", "10.0057")
    adopt_amendment(access=world.access("pilot"), amendment=amendment)
    assert reference_now(world) == pytest.approx(10.06725)


def test_an_objection_stops_an_amendment_even_after_the_deadline(world, monkeypatch):
    amendment = propose(world, "withdrawal")
    answer_amendment(
        access=world.access("participant"), amendment=amendment, answer="objected", note="No cause."
    )
    let_days_pass(monkeypatch, 30)
    with refused("against an objection: ALPHA"):
        adopt_amendment(access=world.access("pilot"), amendment=amendment, despite_silence=True)
    drop_amendment(access=world.access("pilot"), amendment=amendment, note="ALPHA objects.")
    content = issue(world, "draft-b").read(coded=False)
    assert (content["amendments"], len(content["rows"])) == ([], 8)


def test_silence_can_be_passed_over_after_the_deadline_and_is_recorded(world, monkeypatch):
    with refused("at least a week"):
        propose(world, "withdrawal", respond_by=in_days(1))
    amendment = propose(world, "withdrawal")
    let_days_pass(monkeypatch, 15)
    with refused("Acknowledge"):
        adopt_amendment(access=world.access("pilot"), amendment=amendment)
    adopt_amendment(access=world.access("pilot"), amendment=amendment, despite_silence=True)
    (kept,) = work_in_progress(world.comparison).evaluated()["amendments"]
    assert (kept["agreed"], kept["silent"]) == (1, 2)


def test_a_laboratory_withdraws_and_comes_back_by_agreement(world):
    # Without BETA: (10.0219 + 10.0731 + 10.0883) / 3.
    for kind, reference, status in [("withdrawal", 10.0611, 403), ("reinstatement", 10.05725, 200)]:
        amendment = propose(world, kind)
        all_agree(world, amendment)
        adopt_amendment(access=world.access("pilot"), amendment=amendment)
        assert reference_now(world) == pytest.approx(reference)
        assert world.client("rival").get(url(world, "edition", "A.1")).status_code == status
        assert "Adopted" in page(world, "rival", "amendment", amendment.number)


def test_a_proposal_needs_a_subject_a_reason_and_the_right(world):
    with refused("Submit it first"):
        propose(world, "revision")
    with refused("has not withdrawn"):
        propose(world, "reinstatement")
    with refused("Give the reason"):
        propose_amendment(access=world.access("pilot"), lab=world.labs["BETA"], kind="withdrawal", reason=" ")
    with pytest.raises(PermissionDenied):
        propose_amendment(
            access=world.access("rival"), lab=world.labs["ALPHA"], kind="withdrawal", reason="Out."
        )
    propose(world, "withdrawal")
    with refused("is open"):
        propose(world, "withdrawal")


def test_a_revision_that_nobody_agreed_must_be_acknowledged_at_the_next_edition(world):
    submit(world, "rival", "BETA", "10.0857")
    with refused("Revision 2 of BETA has not been agreed"):
        issue(world, "draft-b", acknowledged=[])
