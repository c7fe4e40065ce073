"""The pilot changes a point while a laboratory has a draft, a review or results that rest on it."""

import json

import pytest
from django.core.exceptions import ValidationError

from analysis.editions.actions.amending import propose_amendment
from analysis.editions.concerns import concerns_of
from analysis.inputs import read_inputs
from comparisons.actions.protocol import remove_from_protocol, save_artefact, update_point
from participants.models import Draft
from participants.submissions.actions import submit_results
from participants.submissions.rechecks import open_rechecks
from participants.todo import todos
from tests.analysis.editions.steps import issue, page, submit, told, url
from tests.participants.pages import Page, cells, figures, upload
from tests.support.world import rows_of

SMALL = "point,value,uncertainty,k,unit\n10,0.52,0.04,2,µm\n20,0.61,0.04,2,µm\n"
ASKED = "These changed after you began the draft"


def change(world, number=0, **fields):
    update_point(access=world.access("pilot"), point=world.points[number], **fields)


def stored(world):
    return [figures(each) for each in world.labs["ALPHA"].submissions.all()]


def uploaded(world):
    return Page.of(world, "participant", "upload-results").send(file=upload(SMALL))


def typed(world, page=None):
    page = page or Page.of(world, "participant", "enter-results")
    return page.send(cells(world, ("0.52", "0.04")), k="2", next="review-results")


def test_a_file_in_micrometres_is_not_stored_a_thousand_times_too_small(empty_world):
    review = uploaded(empty_world)
    change(empty_world, unit="µm")
    asked = review.send(reason="Kept")
    assert stored(empty_world) == []
    assert "Unit of the results: mm → µm" in asked.text and "0.00052; 0.04 µm" in asked.text
    review = asked.send(settle="convert")
    review.send()
    assert stored(empty_world) == [[("10", 0, "0.52", "0.04", "2"), ("20", 0, "0.00061", "0.00004", "2")]]


@pytest.mark.parametrize(
    "fields", [{"deviation": True}, {"nominal": "12"}, {"nominal_unit": "cm"}, {"label": "10 internal"}]
)
def test_no_change_to_a_point_passes_an_open_review(empty_world, fields):
    review = typed(empty_world)
    change(empty_world, **fields)
    asked = review.send()
    assert stored(empty_world) == []
    assert ASKED in asked.text and "convert them" not in asked.text
    asked.send(settle="keep").send()
    assert stored(empty_world)[0][0][2:] == ("0.52", "0.04", "2")


def test_a_change_to_a_point_with_no_figures_asks_nothing(empty_world):
    review = typed(empty_world)
    change(empty_world, 1, unit="µm")
    change(empty_world, resolution="0.01")
    review.send()
    assert len(stored(empty_world)) == 1


def test_figures_typed_into_a_page_that_shows_the_old_unit_are_noticed(empty_world):
    grid = Page.of(empty_world, "participant", "enter-results")
    change(empty_world, unit="µm", label="Ten")
    save_artefact(access=empty_world.access("pilot"), artefact=empty_world.artefact, name="Blocks")
    change(empty_world, unit="nm")
    assert "Unit of the results: mm → nm" in typed(empty_world, grid).text


def test_figures_typed_after_the_change_ask_nothing(empty_world):
    change(empty_world, unit="µm")
    assert ASKED not in typed(empty_world).text


def test_figures_from_before_and_after_a_change_are_not_converted_together(empty_world):
    typed(empty_world)
    change(empty_world, unit="µm")
    grid = Page.of(empty_world, "participant", "enter-results")
    asked = grid.send(cells(empty_world, ("520",)), next="review-results")
    assert "520; 0.04" in asked.text and "convert them" not in asked.text


def test_an_answer_settles_only_the_change_that_was_shown(empty_world):
    typed(empty_world)
    change(empty_world, unit="µm")
    asked = Page.of(empty_world, "participant", "review-results")
    change(empty_world, unit="nm")
    assert "mm → nm" in asked.send(settle="keep").text


def test_figures_for_a_removed_point_are_shown_before_they_go(empty_world):
    uploaded(empty_world)
    remove_from_protocol(access=empty_world.access("pilot"), item=empty_world.points[1])
    asked = Page.of(empty_world, "participant", "review-results")
    assert "no longer asks" in asked.text and "0.00061" in asked.text
    asked.send(settle="keep").send()
    assert [line[0] for line in stored(empty_world)[0]] == ["10"]


def test_a_draft_of_release_1_0_0_is_checked_against_the_history(empty_world):
    uploaded(empty_world)
    draft = Draft.objects.get()
    del draft.content["basis"]  # all that the release did not store
    draft.save()
    assert ASKED not in Page.of(empty_world, "participant", "review-results").text
    change(empty_world, unit="µm")
    Page.of(empty_world, "participant", "result-details").send(method="Interferometry")
    assert "mm → µm" in Page.of(empty_world, "participant", "review-results").text


def test_a_revision_that_arrives_meanwhile_does_not_change_the_coverage_factor_unasked(world):
    grid = Page.of(world, "participant", "enter-results")
    review = grid.send({f"uncertainty-{world.points[0].pk}": "0.12"}, next="review-results")
    submit(world, "colleague", "ALPHA", uncertainty="0.045", k="1")
    asked = review.send(reason="A new budget.")
    assert "Coverage factor k: 2 → 1" in asked.text
    assert asked.send(settle="keep").fields["reason"] == "A new budget."
    assert len(stored(world)) == 2


def test_a_dry_runs_fingerprint_ties_the_submission_to_the_protocol(empty_world):
    client, address = empty_world.api("participant"), url(empty_world, "api-submissions")
    body = {"rows": [{"point": "10", "value": "0.52", "uncertainty": "0.04", "k": "2"}]}

    def dry_run():
        return client.post(address, body | {"dry_run": True}, "application/json").json()["fingerprint"]

    earlier = dry_run()
    change(empty_world, deviation=True)
    assert client.post(address, body | {"reviewed": earlier}, "application/json").status_code == 400
    assert client.post(address, body | {"reviewed": dry_run()}, "application/json").status_code == 201


def test_rows_read_before_a_change_are_not_stored_after_it(empty_world):
    change(empty_world, deviation=True)
    alpha = empty_world.access("participant")
    with pytest.raises(ValidationError, match="protocol was changed"):
        submit_results(access=alpha, lab=alpha.participation, rows=rows_of("ALPHA"), protocol=1)


def test_an_import_is_reviewed_again_if_the_pilot_is_no_longer_in_the_table(empty_world):
    client = empty_world.client("pilot")
    table = upload("lab,point,value,uncertainty,k,unit\nAA,1,1.0,0.1,2,g\nBB,1,1.1,0.1,2,g\n")
    fields = {"file": table, "identifier": "NEW", "title": "New", "pilot_lab": "AA"}
    response = client.post("/comparisons/import-results/", fields)
    again = Page(client, response).send(pilot_lab="A", reviewed=response.context["fingerprint"])
    assert "nothing was created yet" in again.text and "Your laboratory is not in the table" in again.text


def flagged(world):
    return sorted(each.participation.acronym for each in open_rechecks())


def unconfirmed(world):
    comparison = world.access("pilot").comparison
    concerns = concerns_of(comparison, read_inputs(comparison))
    return sorted(each.lab for each in concerns if each.kind == "unconfirmed-results")


def test_another_nominal_value_needs_a_reason_and_flags_the_results_until_each_laboratory_answers(world):
    form = Page.at(world, "pilot", "edit-point", world.points[0].pk)
    refused = form.send(nominal="10.5")
    assert "Say why" in refused.text and flagged(world) == []
    refused.send(reason="The block is marked 10.5.")
    assert flagged(world) == unconfirmed(world) == ["ALPHA", "BETA", "GAMMA", "PILOT"]
    assert "Please confirm them, or revise them" in " ".join(told(world, "rival"))
    assert "changed protocol" in next(iter(todos([world.access("rival")]))).text
    assert page(world, "pilot", "results").count("Not confirmed for the changed protocol") == 4
    assert "Nominal: “10” → “10.5”" in page(world, "rival", "history")

    asked = Page.of(world, "participant", "recheck-results")
    assert all(text in asked.text for text in ("Nominal value: 10 → 10.5", "marked 10.5", "10.0731"))
    asked.send()
    submit(world, "rival", "BETA", "10.5457")
    world.submit("pilot", "GAMMA", details={"method": "Only a detail"})
    assert flagged(world) == unconfirmed(world) == ["GAMMA", "PILOT"]
    assert list(todos([world.access("participant")])) == []


def test_a_confirmation_does_not_cover_a_second_change(world):
    change(world, nominal="11")
    asked = Page.of(world, "participant", "recheck-results")
    change(world, nominal="12")
    assert "10 → 12" in asked.send().text
    assert "ALPHA" in flagged(world)


@pytest.mark.parametrize(
    ("fields", "flags"),
    [
        ({"nominal": "10.00"}, False),
        ({"label": "10 (steel)"}, False),
        ({"resolution": "0.001"}, False),
        ({"label": "12"}, True),
        ({"nominal_unit": "cm"}, True),
        ({"nominal": ""}, True),
    ],
)
def test_only_a_change_of_meaning_flags_results(world, fields, flags):
    change(world, **fields)
    assert bool(flagged(world)) == flags


def test_taking_the_change_back_clears_the_flags(world):
    change(world, nominal="11")
    change(world, nominal="10")
    assert flagged(world) == []


def test_after_draft_a_a_revision_clears_the_flag_only_once_it_counts(world):
    issue(world)
    change(world, nominal="11")
    submit(world, "rival", "BETA", "11.0457")
    propose_amendment(access=world.access("rival"), lab=world.labs["BETA"], kind="revision", reason="New.")
    assert "BETA" in unconfirmed(world)
    assert "counts once it is agreed" in Page.of(world, "rival", "recheck-results", lab="BETA").text


def test_the_api_changes_a_nominal_value_without_a_reason_and_confirms_results(world):
    point = world.points[0].pk
    patched = world.api("pilot").patch(url(world, "api-point", point), {"nominal": "11"}, "application/json")
    assert (patched.status_code, patched.json()["nominal"]) == (200, "11")
    client, address = world.api("rival"), url(world, "api-rechecks")
    assert [each["before"]["nominal"] for each in client.get(address).json()["results"]] == ["10"]
    assert client.post(address, json.dumps({"points": [point]}), "application/json").status_code == 204
    assert flagged(world) == ["ALPHA", "GAMMA", "PILOT"]
