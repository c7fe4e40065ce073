import hashlib
import json

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection

from analysis.editions.actions.amending import adopt_amendment, answer_amendment, propose_amendment
from analysis.editions.actions.issuing import issue_edition, set_public
from analysis.editions.actions.review import respond
from analysis.editions.actions.writing import save_part, save_text
from analysis.editions.concerns import concerns_of
from analysis.editions.content import as_text, digest, sha256_of_text
from analysis.editions.models import Edition
from analysis.editions.signals import edition_issued
from analysis.editions.snapshot import Gathered
from analysis.editions.verification import verify_edition
from analysis.inputs import read_inputs
from analysis.reports.sources import work_in_progress
from comparisons.actions.comparison import update_comparison
from comparisons.actions.laboratories import update_laboratory
from comparisons.actions.protocol import save_artefact, update_point
from comparisons.actions.seal import break_seal
from tests.analysis.editions.steps import (
    imported_case,
    in_days,
    issue,
    page,
    refused,
    set_recipe,
    submit,
    to_final,
    told,
    url,
)
from tests.participants.pages import Page
from tests.support.world import World

pytestmark = pytest.mark.django_db


def reference(edition):
    return edition.read(coded=False)["figures"]["points"][0]["reference"]


def concerns(world):
    comparison = world.access("pilot").comparison
    return concerns_of(comparison, read_inputs(comparison))


def test_editions_are_numbered_and_name_what_they_replace(world):
    stages = ["draft-a", "draft-a", "draft-b", "final", "final"]
    names = [issue(world, stage, reason=f"Reason {i}.").name for i, stage in enumerate(stages)]
    assert names == ["A.1", "A.2", "B.1", "Final", "Final.2"]
    last = Edition.objects.last().read(coded=False)["edition"]
    assert (last["replaces"], last["reason"]) == ("Final", "Reason 4.")
    assert [each["sha256"] for each in last["earlier"]] == [each.sha256 for each in Edition.objects.all()][:4]


def test_stages_come_in_order_and_a_correction_needs_a_reason(world):
    with refused("The order is"):
        issue(world, "final")
    issue(world, "draft-a", "draft-b")
    with refused("The order is"):
        issue(world, "draft-a", reason="Back again.")
    with refused("Say why"):
        issue(world, "draft-b")
    with refused("has passed"):
        issue(world, "draft-b", reason="Again.", respond_by=in_days(-1))


def test_an_edition_is_evaluated_afresh_and_not_taken_from_the_stored_evaluation(world):
    submit(world, "rival", "BETA", "10.0857")  # no worker runs, so the stored figures are now old
    # Equal uncertainties: (10.0219 + 10.0731 + 10.0857 + 10.0883) / 4.
    assert reference(issue(world)) == pytest.approx(10.06725, abs=1e-12)


def test_an_issued_edition_is_unchanged_after_later_edits(world):
    edition, pilot = issue(world), world.access("pilot")
    before = world.api("rival").get(url(world, "api-edition", "A.1")).content
    stored = Edition.objects.values().get()

    update_comparison(access=pilot, identifier="TEST-K1.a", title="Renamed")
    update_laboratory(access=pilot, lab=world.labs["BETA"], acronym="BETA2", name="New name")
    save_artefact(access=pilot, artefact=world.artefact, name="Blocks")
    update_point(access=pilot, point=world.points[0], label="ten")
    set_recipe(world, estimator="median")
    save_text(access=pilot, section="abstract", text="Other words.")
    save_part(access=pilot, identifier="P1", title="Part", artefacts=[world.artefact])
    amendment = propose_amendment(access=pilot, lab=world.labs["GAMMA"], kind="withdrawal", reason="Faulty.")
    for person in ("participant", "rival"):
        answer_amendment(access=world.access(person), amendment=amendment, answer="agreed")
    answer_amendment(
        access=pilot, amendment=amendment, answer="agreed", lab=world.labs["GAMMA"], note="Mail."
    )
    adopt_amendment(access=pilot, amendment=amendment)
    later = issue(world, reason="Many changes.")

    assert reference(later) == pytest.approx(10.0457)  # the median of the three that remain
    assert Edition.objects.values().get(name="A.1") == stored
    assert world.api("rival").get(url(world, "api-edition", "A.1")).content == before
    assert (
        hashlib.sha256(stored["content"].encode()).hexdigest() == digest(json.loads(before)) == edition.sha256
    )
    assert verify_edition(Edition.objects.get(name="A.1")) == []
    assert "Your results (BETA)" in page(world, "rival", "edition", "A.1")
    assert "Your results (BETA2)" in page(world, "rival", "edition", "A.2")
    with pytest.raises(TypeError):
        edition.save()


def test_verification_finds_a_changed_figure_even_with_a_matching_hash(world):
    content = issue(world).read(coded=False)
    content["figures"]["points"][1]["results"][2]["En"] += 1e-7
    Edition.objects.update(content=as_text(content))
    assert verify_edition(Edition.objects.get()) == ["Edition A.1: its content does not match its SHA-256."]
    Edition.objects.update(sha256=sha256_of_text(as_text(content)))
    figure, log = verify_edition(Edition.objects.get())
    assert "Gauge blocks, 20, results, BETA, En is" in figure
    assert "history" in log


def test_a_change_during_the_evaluation_is_not_frozen_unseen(world, monkeypatch):
    evaluated, depth = Gathered.evaluated, len(connection.atomic_blocks)

    def overtaken(self):
        assert len(connection.atomic_blocks) == depth  # the lock is not held
        submit(world, "rival", "BETA", "10.0857")
        return evaluated(self)

    monkeypatch.setattr(Gathered, "evaluated", overtaken)
    with refused("changed while"):
        issue(world)
    assert not Edition.objects.exists()
    assert world.access("pilot").comparison.stage == "measuring"


def test_a_sealed_pilot_cannot_issue_and_a_broken_seal_is_stated():
    world = World.measuring(sealed=True)
    with pytest.raises(PermissionDenied):
        issue(world)
    break_seal(access=world.access("pilot"), reason="Our instrument failed.")
    seal = issue(world).read(coded=False)["comparison"]["seal"]
    assert (seal["opening"], seal["reason"]) == ("broken", "Our instrument failed.")


def test_nothing_is_issued_without_a_reference_value(empty_world):
    empty_world.submit("pilot", "PILOT")
    with refused("No point has a reference value"):
        issue(empty_world)


def test_the_checklist_names_what_is_missing():
    world = World.measuring(sealed=True)
    assert [(each.kind, each.lab) for each in concerns(world)] == [
        ("missing-results", "PILOT"),
        ("missing-budget", "ALPHA"),
        ("missing-budget", "BETA"),
        ("missing-results", "GAMMA"),
        ("missing-stability", ""),
    ]
    assert "GAMMA has submitted no results." in page(world, "pilot", "checklist")


def test_an_acknowledgement_is_recorded_and_covers_no_later_objection(world):
    edition = issue(world)
    with refused("GAMMA has neither approved Draft A.1"):
        issue(world, "draft-b", acknowledged=[])
    seen = [each.key for each in concerns(world)]
    respond(access=world.access("rival"), edition=edition, answer="objected", note="Wrong unit.")
    respond(access=world.access("participant"), edition=edition, answer="approved")
    with refused("BETA objects to Draft A.1"):
        issue(world, "draft-b", acknowledged=seen)
    content = issue(world, "draft-b", acknowledged=[each.key for each in concerns(world)]).read(coded=False)
    recorded = [(each["kind"], each["lab"]) for each in content["edition"]["acknowledged"]]
    assert recorded == [("objection", "BETA"), ("no-response", "GAMMA")]


def test_a_form_sent_twice_issues_once_and_keeps_what_was_typed(world):
    issue(world)
    keys = " ".join(each.key for each in concerns(world))
    form = {
        "name": "A.2",
        "concerns": keys,
        "acknowledged": "on",
        "reason": "Typo.",
        "respond_by": in_days(9),
    }
    client, address = world.client("pilot"), url(world, "issue-edition", "draft-a")
    assert client.post(address, form).status_code == 302
    again = client.post(address, form).content.decode()
    assert "A.2 has been issued already" in again
    assert "Typo." in again
    assert Edition.objects.count() == 2


def test_a_revision_that_arrives_while_the_form_is_open_is_not_frozen_unseen(world):
    client, address = world.client("pilot"), url(world, "issue-edition", "draft-a")
    form = Page(client, client.get(address))
    submit(world, "rival", "BETA", "19.9")
    again = form.send(acknowledged="on")
    assert "have changed since you opened this page" in again.text
    assert not Edition.objects.exists()
    assert "Draft A.1 is issued" in again.send().text


def test_a_final_whose_figures_differ_from_draft_b_needs_a_reason(world):
    issue(world, "draft-a", "draft-b")
    set_recipe(world, exclude=[{"lab": "GAMMA", "reason": "A faulty thermometer."}])
    with refused("The figures differ from those of Draft B.1"):
        issue(world, "final")
    assert issue(world, "final", reason="GAMMA is left out, as the reviewer asked.").name == "Final"


def test_from_draft_a_the_monitor_is_fixed(world):
    issue(world)
    with refused("decides which stability measurements count"):
        save_artefact(access=world.access("pilot"), artefact=world.artefact, monitor=world.labs["BETA"])


def test_readers_are_told_from_their_stage_on_and_the_signal_is_sent(world):
    heard = []

    def listen(edition, **kwargs):
        heard.append(edition.name)

    edition_issued.connect(listen)
    issue(world, "draft-a", "draft-b")
    assert heard == ["A.1", "B.1"]
    issued = {
        person: sum("has been issued" in each for each in told(world, person)) for person in world.users
    }
    assert {p: n for p, n in issued.items() if n} == {
        "participant": 2,
        "colleague": 2,
        "rival": 2,
        "reviewer": 1,
    }


def test_a_final_is_public_only_while_the_pilot_says_so(world):
    pilot, visitor = world.access("pilot"), world.client()
    addresses = [
        url(world, "public-edition"),
        url(world, "public-point", 1),
        url(world, "api-public-edition"),
    ]
    issue(world, "draft-a", "draft-b")
    with refused("Only a Final"):
        set_public(access=pilot, public=True)
    issue(world, "final")
    assert {visitor.get(address).status_code for address in addresses} == {404}
    set_public(access=pilot, public=True)
    assert all(b"10.057" in visitor.get(address).content for address in addresses)
    issue(world, "final", reason="Not yet public.")
    shown = visitor.get(addresses[0]).content.decode()
    assert "has since issued a correction" in shown
    assert "Not yet public" not in shown
    set_public(access=pilot, public=False)
    assert {visitor.get(address).status_code for address in addresses} == {404}


def test_a_reviewer_cannot_reach_draft_a_by_comparing(world):
    to_final(world)
    client = world.client("reviewer")
    assert client.get(url(world, "edition", "A.1")).status_code == 404
    assert client.get(url(world, "edition-changes", "B.1"), {"since": "A.1"}).status_code == 404


def test_a_preview_issues_nothing(world):
    content = work_in_progress(world.comparison).evaluated()
    assert content["edition"]["stage"] == "preview"
    assert content["figures"]["points"][0]["reference"] == pytest.approx(10.05725)
    assert not Edition.objects.exists()


@pytest.mark.parametrize("case", ["caliper", "mass"])
def test_a_published_case_recomputes_from_its_edition(case):
    edition = issue_edition(access=imported_case(case), stage="draft-a", acknowledged=True)
    assert edition.read(coded=False)["rows"]
    assert verify_edition(edition) == []
