"""Matching a file's results to points, on the pages and through the API."""

import json

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from comparisons.actions.protocol import add_points, save_artefact
from comparisons.nominals import points_from_list
from participants.drafts.state import DraftState
from participants.models import Result, Submission
from participants.submissions.context import Reporting
from participants.views.matching import field_name
from tests.participants.pages import TABLE, Page, cells, upload
from tests.support.browser import PHONE, serious_axe_findings
from tests.support.world import World

pytestmark = pytest.mark.django_db
OWN_NAMES = (
    'point,value,uncertainty,k,unit\nlong,20.07,0.09,2,mm\n"1"" <b>",10.07,0.09,2,mm\nspare,5.0,0.09,2,mm\n'
)
ANSWERS = {"point:long": "20", 'point:1" <b>': "10", "point:spare": "ignore"}
FIELDS = {field_name(key): answer for key, answer in ANSWERS.items()}


@pytest.fixture
def world():
    return World.empty()


def stored(revision=1):
    results = Result.objects.filter(submission__revision=revision)
    return dict(results.values_list("point_label", "value"))


def uploaded(world, text=OWN_NAMES, person="participant", **options):
    return Page.of(world, person, "upload-results", **options).send(file=upload(text))


def test_the_matching_is_asked_shown_stored_and_offered_again(world):
    asking = uploaded(world)
    assert "Which point is “1&quot; &lt;b&gt;”, with the value 10.07 mm?" in asking.text
    assert [asking.fields[name] for name in FIELDS] == ["", "", ""]
    review = asking.send(FIELDS)
    assert review.path.endswith("/review/")
    assert {name: review.fields[name] for name in FIELDS} == FIELDS
    receipt = review.send()
    assert stored() == {"10": "10.07", "20": "20.07"}
    assert all(part in receipt.text for part in ("spare", "Left out", "chosen by the sender"))

    again = uploaded(world, OWN_NAMES.replace(".07", ".08"), "colleague")
    assert again.path.endswith("/upload/")
    assert "in an earlier upload" in again.text
    assert {name: again.fields[name] for name in FIELDS} == FIELDS
    again.send().send(reason="Measured again.")
    assert stored(2) == {"10": "10.08", "20": "20.08"}
    assert [uploaded(world, person="rival", lab="BETA").fields[name] for name in FIELDS] == ["", "", ""]


def test_a_matching_changed_in_the_review_is_reviewed_before_it_is_submitted(world):
    swapped = {field_name("point:10"): "20", field_name("point:20"): "10"}
    review = uploaded(world, TABLE).send(swapped)
    assert "Nothing is submitted yet" in review.text
    assert not Submission.objects.exists()
    review.send()
    assert stored() == {"10": "20.0731", "20": "10.0731"}
    # The labels would now match by themselves, but differently from before.
    assert {name: uploaded(world, TABLE).fields[name] for name in swapped} == swapped


def test_two_results_for_one_point_are_asked_about_again(world):
    page = uploaded(world, TABLE).send({field_name("point:10"): "20"})
    assert "has two results" in page.text
    assert (page.fields[field_name("point:10")], page.fields[field_name("point:20")]) == ("20", "")


def test_other_answers_are_kept_when_the_matching_is_changed(world):
    review = uploaded(world, "point,value,U\n10,10.07,0.09\n20,20.07,0.09").send(k="1")
    review.send({field_name("point:20"): "ignore"}, rematch="yes").send()
    assert list(Result.objects.values_list("point_label", "k")) == [("10", "1")]


def test_answers_outlast_a_try_that_fails_before_they_are_needed(world):
    failed = uploaded(world).send(FIELDS, header_row="9")
    assert "holds no headings" in failed.text
    assert failed.send(header_row="").path.endswith("/review/")


def test_a_result_that_moves_to_another_artefact_leaves_nothing_behind(world):
    pilot = world.access("pilot")
    add_points(
        access=pilot, artefact=save_artefact(access=pilot, name="Ring"), points=points_from_list("5", "mm")
    )
    uploaded(world, "point,value,U,k\n10,5.01,0.09,2").send({field_name("point:10"): "5"})
    state = DraftState.of(Reporting.of(world.access("participant"), world.labs["ALPHA"].pk))
    assert [(row.artefact, row.value) for row in state.grid.rows] == [("Ring", "5.01")]


def test_a_figure_that_was_typed_over_is_no_longer_said_to_come_from_the_file(world):
    uploaded(world).send(FIELDS)
    Page.of(world, "participant", "enter-results").send(cells(world, ("10.09",)))
    Page.of(world, "participant", "review-results").send()
    assert [match["label"] for match in Submission.objects.get().matchings.get().matches] == ["long", "spare"]


def test_the_api_asks_takes_the_answers_and_suggests_them_the_next_time(world):
    def post(**fields):
        url = reverse("api-submissions", args=[world.id])
        return world.api("participant").post(url, {"file": upload(OWN_NAMES), **fields}).json()

    questions = post()["questions"]
    assert [(each["field"], each["key"]) for each in questions] == [("answers", key) for key in ANSWERS]
    assert [choice["value"] for choice in questions[0]["choices"]] == ["10", "20", "ignore"]
    for answer in (post(answers=json.dumps(ANSWERS), dry_run=True), post(answers=json.dumps(ANSWERS))):
        assert [match["point"] for match in answer["matchings"][0]["matches"]] == ["20", "10", ""]
    assert stored() == {"10": "10.07", "20": "20.07"}
    assert {each["key"]: each["suggestion"] for each in post()["questions"]} == ANSWERS


IMPORTED = "Lab,Point,Correction,U (k=2)\nA,10,0.1,0.1\nB,ten,0.2,0.1\nB,spare,0.3,0.1"
IMPORT = {"identifier": "NEW", "title": "New", "pilot_lab": "A", "deviations": "on"}
IMPORT_ANSWERS = {"point:ten": "10", "point:spare": "ignore"}


def assert_imported():
    found = Result.objects.order_by("id").values_list("submission__acronym", "point_label", "value")
    assert list(found) == [("A", "10", "-0.1"), ("B", "10", "-0.2")]


def test_the_pilots_import_page_answers_too(world):
    client = world.client("pilot")
    page = Page(client, client.get(reverse("import-results"))).send(IMPORT, file=upload(IMPORTED))
    page = page.send({field_name("sign:Correction"): "reverse"})
    page = page.send({field_name(key): answer for key, answer in IMPORT_ANSWERS.items()})
    client.post(page.path, page.fields | {"reviewed": page.text.split('name="reviewed" value="')[1][:64]})
    assert_imported()


def test_the_import_through_the_api_answers_too(world):
    answers = json.dumps(IMPORT_ANSWERS | {"sign:Correction": "reverse"})
    world.api("pilot").post(
        reverse("api-import-results"), IMPORT | {"file": upload(IMPORTED), "answers": answers}
    )
    assert_imported()


@pytest.mark.browser
def test_a_participant_matches_on_a_phone(live_server, open_page):
    world = World.empty()
    page = open_page(live_server.url, "participant@example.org", viewport=PHONE)
    page.goto(reverse("upload-results", args=[world.id, world.labs["ALPHA"].pk]))
    page.set_input_files("#file", {"name": "own.csv", "mimeType": "text/csv", "buffer": OWN_NAMES.encode()})
    page.get_by_role("button", name="Read and review").click()
    for label, point in (("“long”", "10"), ("<b>", "20"), ("“spare”", "ignore")):
        page.get_by_label(label).select_option(point)
    page.get_by_role("button", name="Read and review").click()
    page.get_by_label("long", exact=True).select_option("20")
    page.get_by_label('1" <b>').select_option("10")
    assert serious_axe_findings(page) == []
    page.get_by_role("button", name="Apply the changed matching").click()
    page.get_by_role("button", name="Submit the results").click()
    expect(page.get_by_text("This is the receipt")).to_be_visible()
    assert stored() == {"10": "10.07", "20": "20.07"}
