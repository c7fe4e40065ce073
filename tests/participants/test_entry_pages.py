import io
from pathlib import Path

import openpyxl
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from comparisons.actions.laboratories import add_laboratory
from comparisons.actions.protocol import add_points
from comparisons.models import Comparison, Stage, StoredFile
from comparisons.nominals import points_from_list
from participants.models import DraftFile, PendingUpload, Submission
from participants.submissions.actions import submission_hash
from tests.participants.pages import TABLE, Page, cells, figures, upload

LINES = ("10,0731", "0,09"), ("20,0731", "0,09")
STORED = [("10", 0, "10.0731", "0.09", "2"), ("20", 0, "20.0731", "0.09", "2")]
REVIEW = {"next": "review-results"}


def grid(world, person="participant", lab="ALPHA"):
    return Page.of(world, person, "enter-results", lab=lab)


def uploading(world, person="participant", lab="ALPHA"):
    return Page.of(world, person, "upload-results", lab=lab)


def test_typed_results_count_only_once_reviewed_and_submitted(empty_world):
    page = grid(empty_world)
    assert page.fields["k"] == ""
    review = page.send(cells(empty_world, *LINES), k="2", **REVIEW)
    assert ">0.045<" in review.text  # u beside U
    assert not Submission.objects.exists()
    receipt = review.send()
    assert "already submitted" in review.send().text  # a double click
    submission = Submission.objects.get()
    assert figures(submission) == STORED
    assert submission.sha256 in receipt.text
    assert submission_hash(submission) == submission.sha256


def test_every_problem_is_listed_and_what_was_typed_is_kept(empty_world):
    typed = cells(empty_world, ("<b>ten</b>", "0.09"), ("20.1", "-1"))
    review = grid(empty_world).send(typed, k="2", **REVIEW)
    assert "Gauge blocks, 10:" in review.text
    assert "Gauge blocks, 20:" in review.text
    assert "Nothing was submitted" not in review.text
    review.send()
    page = grid(empty_world)
    assert typed.items() <= page.fields.items()
    assert "<b>ten" not in page.text + review.text
    assert not Submission.objects.exists()


def test_k_and_an_ambiguous_comma_are_asked_about(empty_world):
    page = grid(empty_world).send(cells(empty_world, ("10,073", "1")))
    assert "could be" in page.text
    assert "coverage factor k is not stated" in page.send(decimal=",").text
    grid(empty_world).send(k="1", **REVIEW).send()
    assert figures(Submission.objects.get()) == [("10", 0, "10.073", "1", "1")]


def test_a_missing_point_and_a_missing_uncertainty_are_flagged_but_allowed(empty_world):
    review = grid(empty_world).send(cells(empty_world, ("10.07",)), **REVIEW)
    assert "There is no result at 20" in review.text
    assert "no uncertainty" in review.text.lower()
    review = grid(empty_world).send({f"skip-{empty_world.points[1].pk}": "on"}, **REVIEW)
    assert "There is no result" not in review.text
    review.send()
    assert figures(Submission.objects.get()) == [("10", 0, "10.07", "", "")]


def test_one_formula_fills_a_range(empty_world):
    page = grid(empty_world).send(cells(empty_world, ("10.001",), ("20.001",)), k="2")
    page.send(action="fill", fill="Q[3, 0.4 L] µm, L in mm").send(REVIEW).send()
    # By hand: √(3² + 4²) = 5 µm at 10 mm, and √(3² + 8²) = 8.544 µm at 20 mm.
    stored = [float(row[3]) for row in figures(Submission.objects.get())]
    assert stored == pytest.approx([0.005, 0.008544], rel=1e-3)


def test_what_is_submitted_is_what_was_reviewed(empty_world):
    review = grid(empty_world).send(cells(empty_world, *LINES), k="2", **REVIEW)
    grid(empty_world, "colleague").send(k="1")
    again = review.send()
    assert "changed after you opened the review" in again.text
    assert not Submission.objects.exists()
    again.send()
    assert figures(Submission.objects.get())[0][4] == "1"


def test_colleagues_are_merged_where_they_differ_and_told_where_they_collide(empty_world):
    mine, theirs = grid(empty_world), grid(empty_world, "colleague")
    first, second = (f"value-{point.pk}" for point in empty_world.points)
    theirs.send({first: "10.1", second: "20.1"})
    told = mine.send({first: "10.2", "k": "2"}, **REVIEW)
    assert "“10.1” is saved, and you typed “10.2”" in told.text
    assert [told.fields[name] for name in (first, second)] == ["10.2", "20.1"]
    assert [grid(empty_world).fields[name] for name in (first, "k")] == ["10.1", "2"]
    told.send()
    assert grid(empty_world).fields[first] == "10.2"


def test_a_page_that_missed_an_answer_is_not_in_conflict_with_itself(empty_world):
    page = grid(empty_world)
    for k in ("2", "1", ""):
        assert "Somebody else changed" not in page.send(k=k).text
        assert grid(empty_world).fields["k"] == k


def test_a_draft_is_not_the_pilots_to_see(world):
    grid(world).send(cells(world, ("10.5555",)))
    Page.of(world, "participant", "result-details").send(attachments=upload("x", "secret.pdf"))
    for name in ("enter-results", "result-details", "review-results", "revisions"):
        text = Page.of(world, "pilot", name).text
        assert "10.5555" not in text
        assert "secret.pdf" not in text
    assert not StoredFile.objects.exists()


def test_a_correction_needs_a_reason_and_the_pilot_sees_both_versions(world):
    review = grid(world).send(cells(world, ("10.0713",)), **REVIEW)
    assert "Give a reason" in review.send().text
    review.send(reason="Digits <transposed>")
    history = Page.of(world, "pilot", "revisions").text
    for expected in ("10.0731 ± 0.09 mm", "10.0713 ± 0.09 mm", "Digits &lt;transposed&gt;"):
        assert expected in history
    assert "20.0731" not in history


def test_a_draft_does_not_undo_a_revision_that_came_another_way(world):
    grid(world).send(cells(world, ("10.08",)))
    world.submit("pilot", "ALPHA", "10.09", reason="By telephone")
    review = Page.of(world, "participant", "review-results")
    assert "Revision 2 was submitted after this draft" in review.text
    review.send(reason="Misread")
    assert [row[2] for row in figures(world.labs["ALPHA"].submissions.last())] == ["10.08", "20.09"]


def test_after_draft_a_the_receipt_says_that_agreement_is_needed(world):
    Comparison.objects.filter(pk=world.id).update(stage=Stage.DRAFT_A)
    receipt = grid(world).send(cells(world, ("10.08",)), **REVIEW).send(reason="Misread")
    assert "does not count until the participants have agreed" in receipt.text


def test_typing_is_kept_when_the_comparison_has_closed_meanwhile(empty_world):
    page = grid(empty_world)
    Comparison.objects.filter(pk=empty_world.id).update(stage=Stage.PLANNING)
    refused = page.send(k="2", **REVIEW)
    assert "not yet opened" in refused.text
    assert refused.fields["k"] == "2"


def test_the_monitor_adds_dated_stability_measurements(world):
    page = grid(world, "pilot", "PILOT").send(action="add-series")
    typed = cells(world, ("10.03", "0.09"), series="r1") | {"date-r1": "2025-03-04"}
    page.send(typed, **REVIEW).send()
    repeat = world.labs["PILOT"].submissions.last().results.get(repeat=1)
    assert (repeat.value, repeat.k, str(repeat.date)) == ("10.03", "2", "2025-03-04")
    assert typed.items() <= grid(world, "pilot", "PILOT").fields.items()
    assert "stability" not in grid(world).text


def test_details_budget_and_attachment_go_with_the_results(world):
    page = Page.of(world, "participant", "result-details")
    budget = page.send(method="One\r\nTwo", attachments=upload("<p>hello", "c.html"), budget="point")
    line = f"b{world.points[0].pk}-3-"
    budget = budget.send({f"{line}name": "Standard", f"{line}value": "0,045"})
    assert "has no distribution" in budget.text
    review = budget.send({f"{line}distribution": "normal k=2"}, **REVIEW)
    assert "more than the stated" not in review.text
    assert "less than the stated 0.09" in review.text
    receipt = review.send()
    assert "does not agree" in receipt.text
    submission = world.labs["ALPHA"].submissions.last()
    assert (submission.method, submission.budgets.get().combined) == ("One\nTwo", 0.0225)
    address = reverse("attachment", args=[world.id, world.labs["ALPHA"].pk, submission.attachments.get().pk])
    response = world.client("pilot").get(address)
    assert (response.getvalue(), response["Content-Type"]) == (b"<p>hello", "application/octet-stream")
    assert not DraftFile.objects.exists()
    assert "Nothing differs" in Page.of(world, "participant", "result-details").send(REVIEW).text


def test_discarding_a_draft_keeps_what_was_submitted(world):
    grid(world).send(cells(world, ("10.08",)))
    Page.of(world, "participant", "discard-draft").send()
    assert grid(world).fields[f"value-{world.points[0].pk}"] == "10.0731"


def test_an_upload_is_converted_and_keeps_its_wording(empty_world):
    table = "Point;Value (mm);U (µm), k=2\n10;10,0731;90\n20;20,0731;90\n"
    uploading(empty_world).send(file=upload(table.encode("cp1252"))).send()
    result = Submission.objects.get().results.first()
    assert (float(result.uncertainty), result.typed_uncertainty) == (0.09, "90")
    assert not PendingUpload.objects.exists()


def test_unknown_columns_are_mapped_and_k_is_asked_for(empty_world):
    page = uploading(empty_world).send(file=upload("aa,bb,cc\n10,10.0731,0.09\n20,20.0731,0.09\n"))
    page = page.send({"column-A": "point", "column-B": "value", "column-C": "uncertainty"})
    assert page.fields["k"] == ""
    assert "Nothing was taken" in page.text
    page.send(k="2", unit="mm").send()
    assert figures(Submission.objects.get()) == STORED


def test_answers_about_one_file_are_not_used_for_the_next(empty_world):
    no_k = TABLE.replace(",k,", ",").replace(",2,", ",")
    page = uploading(empty_world).send(file=upload(no_k))
    assert "Nothing was taken" in page.send(k="2", file=upload(no_k + "\n")).text


def test_a_bad_upload_lists_every_row_and_leaves_the_draft(empty_world):
    grid(empty_world).send(cells(empty_world, *LINES))
    page = uploading(empty_world).send(pasted=TABLE.replace("10.0731", "NaN") + "30,1,1,2,mm\n")
    assert "Row 2" in page.text
    assert "Row 4" in page.text
    assert "30,1,1" in page.fields["pasted"]
    assert cells(empty_world, *LINES).items() <= grid(empty_world).fields.items()


def test_an_upload_does_not_silently_replace_a_colleagues_typing(empty_world):
    page = uploading(empty_world)
    grid(empty_world, "colleague").send(cells(empty_world, ("10.5",)))
    told = page.send(file=upload())
    assert "Test colleague has just changed the draft" in told.text
    told.send().send()
    assert figures(Submission.objects.get()) == STORED


def test_an_upload_cannot_leave_the_reference_value(empty_world):
    page = uploading(empty_world).send(pasted="point,value,uncertainty,k,unit,include\n10,10.1,0.09,2,mm,no")
    assert "Only the pilot can keep a result out" in page.text


def test_the_template_reads_back(empty_world):
    address = reverse("results-template", args=[empty_world.id, empty_world.labs["ALPHA"].pk])
    book = openpyxl.load_workbook(io.BytesIO(empty_world.client("participant").get(address).getvalue()))
    *_title, headings, first, second = book.active.rows
    for row, value in ((first, "10.0731"), (second, "20.0731")):
        for heading, cell in zip(headings, row, strict=True):
            cell.value = {"value": value, "uncertainty": "0.09", "k": 2}.get(heading.value, cell.value)
    book.save(filled := io.BytesIO())
    uploading(empty_world).send(file=upload(filled.getvalue(), "filled.xlsx")).send()
    assert figures(Submission.objects.get()) == STORED


def test_a_table_is_imported_after_a_look_at_it(empty_world):
    client = empty_world.client("pilot")
    mass = (Path(__file__).parents[2] / "examples/cases/mass/results.csv").read_bytes()
    page = Page(client, client.get(reverse("import-results")))
    page = page.send(file=upload(mass), identifier="TEST-K1", title="Mass", pilot_lab="nis", deviations="on")
    reviewed = page.text.partition('name="reviewed" value="')[2][:64]
    page = page.send(reviewed=reviewed)
    assert "Another comparison has this identifier" in page.text
    assert not Submission.objects.exists()
    page.send(reviewed=reviewed, identifier="MASS")
    pilot = Comparison.objects.get(identifier="MASS").participations.get(is_pilot=True)
    assert (pilot.acronym, pilot.submissions.count()) == ("NIS", 1)


def test_queries_do_not_grow_with_points_laboratories_or_revisions(world):
    Comparison.objects.filter(pk=world.id).update(required_details=["method"])
    client, alpha = world.client("pilot"), [world.id, world.labs["ALPHA"].pk]
    addresses = [reverse(name, args=alpha) for name in ("enter-results", "review-results", "revisions")]
    addresses += [reverse("receipt", args=[*alpha, 1]), reverse("home")]
    addresses += [reverse(name, args=[world.id]) for name in ("results", "api-submissions")]

    def counts():
        for address in addresses:
            with CaptureQueriesContext(connection) as queries:
                assert client.get(address).status_code == 200
            yield address, len(queries)

    grid(world, "pilot").send(k="1")
    before = dict(counts())
    pilot = world.access("pilot")
    add_points(access=pilot, artefact=world.artefact, points=points_from_list("1;2;3;4", "mm"))
    world.labs["DELTA"] = add_laboratory(access=pilot, acronym="DELTA")
    world.submit("pilot", "DELTA", "10.06")
    world.submit("participant", "ALPHA", "10.06", reason="Misread")
    assert dict(counts()) == before
