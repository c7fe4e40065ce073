import datetime
from dataclasses import replace

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.utils import timezone

from accounts.models import Notice
from common.problems import InputError
from comparisons.actions.laboratories import update_laboratory, withdraw_laboratory
from comparisons.actions.protocol import add_points, save_artefact, update_point
from comparisons.models import Comparison, Stage, StoredFile
from comparisons.nominals import points_from_list
from participants.models import Adoption, Attachment, Component, Result, Submission
from participants.readers.formats.budget import ComponentEntry
from participants.submissions.actions import submission_hash, submit_results
from participants.submissions.current import current_results, current_submissions
from participants.submissions.snapshot import missing_details, submission_records
from participants.submissions.statement import BudgetEntry, NewFile
from participants.todo import todos
from tests.participants.pages import figures
from tests.support.world import ARTEFACT, VALUES, rows_of

ROWS = rows_of("ALPHA")
# By hand: 27 and 36 µm combine to 45 µm, which is the stated U = 0.09 mm at k = 2.
# Welch-Satterthwaite gives 45⁴ / (27⁴ / 9) = 69.44 degrees of freedom.
BUDGET = BudgetEntry(
    artefact=ARTEFACT,
    point="10",
    unit="µm",
    components=(
        ComponentEntry(name="Repeatability", value="27", distribution="normal", dof="9"),
        ComponentEntry(name="Standard", value="72", distribution="2"),
    ),
)
EVERYTHING = {
    "details": {"method": "Comparator"},
    "budgets": [BUDGET],
    "attachments": [NewFile("c.pdf", b"%")],
}


def submit(world, rows=ROWS, person="participant", lab="ALPHA", **more):
    return submit_results(access=world.access(person), lab=world.labs[lab], rows=rows, **more)


def change(world, **fields):
    Comparison.objects.filter(pk=world.id).update(**fields)
    world.comparison.refresh_from_db()


def test_the_same_again_stores_nothing_and_tells_nobody(empty_world):
    first = submit(empty_world, **EVERYTHING)
    counts = Notice.objects.count(), StoredFile.objects.count(), empty_world.comparison.events.count()
    assert submit(empty_world, ROWS[::-1], **EVERYTHING) == first
    assert counts == (
        Notice.objects.count(),
        StoredFile.objects.count(),
        empty_world.comparison.events.count(),
    )


@pytest.mark.parametrize(
    "rows",
    [
        ROWS[:1],
        [replace(ROWS[0], value="10.1"), ROWS[1]],
        [replace(ROWS[0], k="1"), ROWS[1]],
        [replace(ROWS[0], uncertainty="", k=""), ROWS[1]],
    ],
)
def test_changing_or_dropping_a_figure_needs_a_reason(empty_world, rows):
    submit(empty_world)
    with pytest.raises(InputError, match="Give a reason"):
        submit(empty_world, rows, reason=" ")
    assert submit(empty_world, rows, reason="Misread").revision == 2


def test_adding_needs_no_reason(empty_world):
    submit(empty_world, [replace(ROWS[0], uncertainty="", k="")])
    submit(empty_world)
    submit(empty_world, [replace(row, uncertainty="0.090") for row in ROWS])
    assert submit(empty_world, [], **EVERYTHING).revision == 4


def test_repeats_results_and_details_carry_over(empty_world):
    results, pilot = rows_of("PILOT"), {"person": "pilot", "lab": "PILOT"}
    repeat = replace(results[0], role="repeat", value="10.03")
    submit(empty_world, [repeat], **pilot)
    assert empty_world.access("pilot").is_sealed
    submit(empty_world, results, **pilot, **EVERYTHING)
    latest = submit(empty_world, [replace(repeat, value="10.04"), repeat], **pilot)
    assert [value for _point, _repeat, value, *_rest in figures(latest)] == [
        "10.0219",
        "20.0219",
        "10.04",
        "10.03",
    ]
    assert (latest.method, latest.budgets.count(), latest.attachments.count()) == ("Comparator", 1, 1)


def test_results_for_one_artefact_keep_those_of_another(empty_world):
    pilot = empty_world.access("pilot")
    ring = save_artefact(access=pilot, name="Ring")
    add_points(access=pilot, artefact=ring, points=points_from_list("10", "mm"))
    submit(empty_world)
    assert submit(empty_world, [replace(ROWS[0], artefact="Ring")]).results.count() == 3
    assert submit(empty_world, whole=True, reason="The ring was dirty").results.count() == 2


def test_only_a_result_that_first_came_after_the_due_date_is_late(empty_world):
    submit(empty_world)
    change(empty_world, results_due=timezone.localdate() - datetime.timedelta(days=1))
    assert not submit(empty_world, rows_of("ALPHA", "10.08"), reason="Misread").late
    assert empty_world.submit("rival", "BETA").late
    assert empty_world.submit("rival", "BETA", "10.05", reason="Misread").late


@pytest.mark.parametrize(
    "bad",
    [
        {"value": "NaN"},
        {"value": "ten"},
        {"uncertainty": "0"},
        {"k": ""},
        {"point": "30"},
        {"point": "20"},
        {"unit": "µm"},
        {"role": "repeat"},
        {"include": False},
    ],
)
def test_a_bad_row_is_refused_and_nothing_is_stored(empty_world, bad):
    with pytest.raises(InputError, match="row 3"):
        submit(empty_world, [ROWS[1], replace(ROWS[0], place="row 3", **bad)], **EVERYTHING)
    assert not Submission.objects.exists()
    assert not StoredFile.objects.exists()


def test_a_laboratory_cannot_put_back_a_result_that_the_pilot_left_out(empty_world):
    empty_world.submit("pilot", "PILOT")
    assert submit(empty_world, [replace(ROWS[0], include=False)], person="pilot").on_behalf
    assert [each.include for each in submit(empty_world).results.order_by("point")] == [False, True]


def test_only_the_laboratory_and_the_unsealed_pilot_submit_for_it(empty_world):
    for person in ("rival", "coordinator", "pilot"):
        with pytest.raises(PermissionDenied):
            submit(empty_world, person=person)
    withdraw_laboratory(access=empty_world.access("pilot"), lab=empty_world.labs["ALPHA"], reason="Closed")
    with pytest.raises(ValidationError, match="withdrawn"):
        submit(empty_world)


def test_from_draft_a_a_revision_needs_a_reason_and_counts_once_adopted(empty_world):
    first, alpha = submit(empty_world, ROWS[:1]), empty_world.labs["ALPHA"].pk
    change(empty_world, stage=Stage.DRAFT_A)
    with pytest.raises(InputError, match="Draft A"):
        submit(empty_world)
    second = submit(empty_world, reason="A point was forgotten")
    assert current_submissions(empty_world.comparison)[alpha] == first
    Adoption.objects.create(submission=second, adopted_at=timezone.now())
    assert len(current_results(empty_world.comparison).rows) == 2


def test_the_hash_shows_any_alteration_and_outlives_renaming(empty_world):
    submission, pilot = submit(empty_world, **EVERYTHING), empty_world.access("pilot")
    update_point(access=pilot, point=empty_world.points[0], label="10 mm")
    update_laboratory(access=pilot, lab=empty_world.labs["ALPHA"], acronym="ALEPH")
    hashes = [submission_hash(Submission.objects.get())]
    assert hashes == [submission.sha256]
    for alter in (
        lambda: Result.objects.update(uncertainty="0.090"),
        lambda: Result.objects.update(include=False),
        lambda: Submission.objects.update(late=True),
        lambda: Submission.objects.update(method=""),
        lambda: Component.objects.update(value="28"),
        lambda: Attachment.objects.all().delete(),
    ):
        alter()
        hashes.append(submission_hash(Submission.objects.get()))
    assert len(set(hashes)) == 7


def test_the_record_holds_the_combined_budget(empty_world):
    submit(empty_world, **EVERYTHING)
    [record] = submission_records(empty_world.comparison)
    [budget] = record["budgets"]
    assert [budget["combined"], budget["expanded"], budget["dof"]] == pytest.approx(
        [45, 90, 69.444], rel=1e-4
    )
    assert budget["agrees"]
    assert [each["name"] for each in record["attachments"]] == ["c.pdf"]


def test_the_record_says_if_the_pilot_revised_its_own_values_unsealed(empty_world):
    def revised():
        return submission_records(empty_world.comparison)[0]["revised_after_seal"]

    empty_world.submit("pilot", "PILOT")
    submit(empty_world, [replace(ROWS[0], role="repeat")], person="pilot", lab="PILOT")
    assert not revised()
    empty_world.submit("pilot", "PILOT", "10.05", reason="Misread")
    empty_world.submit("pilot", "PILOT", "10.05", details={"method": "Comparator"})
    assert revised()


def test_required_details_are_asked_for_until_they_come(empty_world):
    def wanted():
        return [todo.text for todo in todos([empty_world.access("participant")])]

    change(empty_world, required_details=["method", "budget"])
    assert wanted() == ["Submit your results"]
    with pytest.raises(InputError, match="uncertainty budget, method"):
        submit(empty_world, details_to_follow=False)
    submit(empty_world, details={"method": "Comparator"})
    assert missing_details(empty_world.comparison) == {"ALPHA": ["budget"]}
    assert wanted() == ["Add the details that the protocol requires"]
    submit(empty_world, budgets=[BUDGET], details_to_follow=False)
    assert (missing_details(empty_world.comparison), wanted()) == ({}, [])


def test_the_pilot_and_the_laboratory_are_told_without_any_value(empty_world):
    submission = submit(empty_world, reason=f"It was {VALUES['ALPHA']}")
    bodies = {each.email.partition("@")[0]: each.subject + each.body for each in Notice.objects.all()}
    assert set(bodies) == {"pilot", "participant", "colleague"}
    assert submission.sha256 in bodies["colleague"]
    assert not any(VALUES["ALPHA"] in body for body in bodies.values())
