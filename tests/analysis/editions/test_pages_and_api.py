import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from analysis.editions.actions.amending import adopt_amendment, answer_amendment, propose_amendment
from analysis.editions.actions.review import add_comment, respond
from analysis.editions.actions.writing import save_part, save_text
from analysis.editions.changes import changes_between
from analysis.editions.sections import SECTIONS
from analysis.models import Evaluation
from comparisons.actions.laboratories import add_laboratory
from tests.analysis.editions.steps import in_days, issue, page, refused, set_recipe, submit, url

pytestmark = pytest.mark.django_db


def test_a_participant_reads_the_edition_and_the_pilot_the_work_in_progress(world):
    def evaluation(person):
        return world.api(person).get(url(world, "api-evaluation"))

    assert evaluation("rival").status_code == 403
    issue(world)
    set_recipe(world, estimator="median")
    assert evaluation("pilot").json()["stale"]
    world.evaluate()
    pilot, rival = evaluation("pilot").json(), evaluation("rival").json()
    assert (pilot["stale"], pilot["edition"], rival["stale"], rival["edition"]) == (False, None, False, "A.1")
    assert pilot["points"][0]["reference"] == pytest.approx((10.0457 + 10.0731) / 2)
    assert rival["points"][0]["reference"] == pytest.approx(10.05725)
    Evaluation.objects.update(figures="", error="It failed.")
    assert (evaluation("pilot").json()["error"], evaluation("pilot").json()["points"]) == ("It failed.", [])


def test_own_results_come_first_on_a_page_without_plotly(world):
    issue(world)
    shown = page(world, "rival", "edition", "A.1")
    assert shown.index("Your results (BETA)") < shown.index("10.0457") < shown.index("All laboratories")
    assert re.findall(r'class="lab[^>]*>(\w+)', shown)[0] == "BETA"
    assert "plotly" not in shown
    assert "Confidential" in shown
    assert world.client("rival").get(url(world, "edition-point", "A.1", 3)).status_code == 404


def test_what_changed_covers_results_recipe_text_and_figures(world):
    pilot = world.access("pilot")
    save_text(access=pilot, section="discussion", text="The blocks were clean.")
    first = issue(world)
    submit(world, "rival", "BETA", "10.4457")
    amendment = propose_amendment(
        access=world.access("rival"), lab=world.labs["BETA"], kind="revision", reason="Slip."
    )
    answer_amendment(access=world.access("participant"), amendment=amendment, answer="agreed")
    answer_amendment(
        access=pilot, amendment=amendment, answer="agreed", lab=world.labs["GAMMA"], note="Mail."
    )
    adopt_amendment(access=pilot, amendment=amendment)
    set_recipe(world, alpha=0.01)
    save_text(access=pilot, section="discussion", text="The blocks were <worn>.")
    issue(world, reason="BETA's slip.")

    found = world.api("participant").get(url(world, "api-edition-changes", "A.2")).json()
    assert [(each["lab"], each["before"][:7], each["after"][:7]) for each in found["results"]] == [
        ("BETA", "10.0457", "10.4457"),
        ("BETA", "20.0457", "20.4457"),
    ]
    assert {"change": "added", "text": "alpha = 0.01\n"} in found["recipe"]
    assert {each["lab"] for each in found["figures"] if each["verdict"]} == {"BETA"}
    assert "<del>clean.\n</del><ins>&lt;worn&gt;.\n</ins>" in page(
        world, "participant", "edition-changes", "A.2"
    )
    same = changes_between(first.read(coded=False), first.read(coded=False))
    assert not any(same[key] for key in ("results", "recipe", "texts", "records", "figures"))


def test_two_people_editing_one_section_lose_nothing(world):
    client, address = world.client("pilot"), url(world, "edit-text", "abstract")
    assert client.post(address, {"based_on": 0, "text": "First words."}).status_code == 302
    shown = client.post(address, {"based_on": 0, "text": "Second words."}).content.decode()
    assert "First words." in shown
    assert "Second words." in shown
    assert 'name="based_on" value="1"' in shown
    assert client.post(address, {"based_on": 1, "text": ""}).status_code == 302
    assert issue(world).read(coded=False)["prose"]["abstract"] == ""


def test_the_default_prose_states_no_figure():
    assert not any(re.search(r"\d", each.default) for each in SECTIONS.values() if each.name != "references")


def test_a_separate_report_keeps_its_former_identifier(world):
    pilot, fields = world.access("pilot"), {"title": "Blocks", "artefacts": [world.artefact]}
    with refused("has this identifier"):
        save_part(access=pilot, identifier="test-k1", **fields)
    part = save_part(access=pilot, identifier="S1", **fields)
    issue(world)
    form = {"identifier": "S1.a", "title": "Blocks", "artefacts": [world.artefact.pk]}
    assert world.client("pilot").post(url(world, "edit-part", part.pk), form).status_code == 302
    (kept,) = issue(world, "draft-b").read(coded=False)["parts"]
    assert (kept["identifier"], kept["former_identifiers"], kept["artefacts"]) == (
        "S1.a",
        ["S1"],
        ["Gauge blocks"],
    )


def test_the_api_goes_from_the_checklist_to_a_public_final(world):
    clients = {person: world.api(person) for person in ("pilot", "participant", "rival")}

    def send(person, method, name, *args, status=200, **data):
        call = getattr(clients[person], method)
        response = call(url(world, name, *args), data, content_type="application/json")
        assert response.status_code == status, response.content
        return response.json() if response.content else None

    def issue_next(stage):
        keys = [each["key"] for each in send("pilot", "get", "api-checklist")["results"]]
        return send("pilot", "post", "api-editions", status=201, stage=stage, acknowledged=keys)

    check = send("pilot", "post", "api-anomaly-checks", status=201, lab="BETA")
    assert send("rival", "post", "api-answer-check", check["id"], answer="confirmed")["answer"] == "confirmed"
    send("pilot", "put", "api-text", "abstract", text="Ours.", revision=0)
    send("pilot", "put", "api-text", "abstract", status=400, text="Theirs.", revision=0)
    part = {"identifier": "S1", "title": "Blocks", "artefacts": ["Gauge blocks"]}
    send("pilot", "post", "api-parts", status=400, **part | {"artefacts": ["Rings"]})
    part_id = send("pilot", "post", "api-parts", status=201, **part)["id"]
    assert send("pilot", "put", "api-part", part_id, **part | {"title": "New"})["title"] == "New"
    send("pilot", "delete", "api-part", part_id, status=204)
    refusal = send("pilot", "post", "api-editions", status=400, stage="draft-a")
    assert {each["place"] for each in refusal["problems"]} == {"acknowledged"}
    assert issue_next("draft-a")["respond_by"] == in_days(28).isoformat()
    send("pilot", "put", "api-review-deadline", "A.1", respond_by=in_days(40).isoformat())
    send("rival", "post", "api-responses", "A.1", status=400, answer="perhaps")
    send("rival", "post", "api-responses", "A.1", status=403, answer="approved", lab="NOBODY")
    assert send("rival", "post", "api-responses", "A.1", status=201, answer="approved")["by"] == "Test rival"
    assert send("pilot", "post", "api-review-remind", "A.1") == {"reminded": ["ALPHA"]}
    comment = send("rival", "post", "api-comments", "A.1", status=201, text="Why?", section="methods")
    reply = send("pilot", "post", "api-comments", "A.1", status=201, text="Because.", reply_to=comment["id"])
    assert reply["section"] == "methods"
    send("rival", "post", "api-amendments", status=201, kind="withdrawal", reason="Unsure.")
    assert send("rival", "post", "api-drop-amendment", 1, note="Sure now.")["state"] == "dropped"
    send("pilot", "post", "api-amendments", status=201, kind="withdrawal", reason="Faulty.", lab="GAMMA")
    for person in ("participant", "rival"):
        send(person, "post", "api-agreements", 2, status=201, answer="agreed")
    send("pilot", "post", "api-agreements", 2, status=201, answer="agreed", lab="GAMMA", note="Mail.")
    assert send("pilot", "post", "api-adopt-amendment", 2)["state"] == "adopted"
    issue_next("draft-b")
    assert issue_next("final")["respond_by"] is None
    assert send("pilot", "put", "api-publication", public=True)["edition"] == "Final"
    content = world.client().get(url(world, "api-public-edition")).json()
    assert content["prose"]["abstract"] == "Ours."
    assert {row["lab"] for row in content["rows"]} == {"PILOT", "ALPHA", "BETA"}


def test_queries_do_not_grow_with_the_data(world):
    pilot = world.access("pilot")
    clients = [world.client(person) for person in ("pilot", "rival")]

    def grow(i):
        edition = issue(world, reason="Again.")
        lab = add_laboratory(access=pilot, acronym=f"NEW{i}")
        amendment = propose_amendment(access=pilot, lab=lab, kind="withdrawal", reason="Late.")
        save_part(access=pilot, identifier=f"S{i}", title="Part", artefacts=[world.artefact])
        for each in world.comparison.participations.filter(acronym__startswith="NEW"):
            respond(access=pilot, edition=edition, lab=each, answer="approved", note="Mail.")
            answer_amendment(access=pilot, amendment=amendment, lab=each, answer="agreed", note="Mail.")
            first = add_comment(access=world.access("rival"), edition=edition, text="Why?")
            add_comment(access=pilot, edition=edition, text="Because.", reply_to=first.pk)
        return edition.name, amendment.number

    def count(name, number):
        pages = [["overview"], ["editions"], ["history"], ["checklist"], ["texts"], ["amendment", number]]
        counts = []
        for client in clients:
            for address in [*pages, ["edition", name], ["comments", name], ["edition-changes", name]]:
                with CaptureQueriesContext(connection) as queries:
                    client.get(url(world, *address))
                counts.append((address[0], len(queries)))
        return counts

    issue(world)
    few = count(*grow(0))
    grow(1)
    assert count(*grow(2)) == few
