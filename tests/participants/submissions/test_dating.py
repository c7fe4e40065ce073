"""A figure never takes a date that was given for another. The middles of the periods are worked by hand."""

import datetime
from dataclasses import replace

import pytest

from participants.submissions.actions import submit_results
from participants.submissions.current import current_results
from tests.analysis.editions.steps import url
from tests.participants.pages import Page
from tests.support.world import rows_of

JANUARY = {"measured_from": "2024-01-10", "measured_to": "2024-01-20"}
ROWS = [{"point": point, "value": f"{point}.07", "uncertainty": "0.09", "k": "2"} for point in ("10", "20")]


def send(world, person="participant", **body):
    answer = world.api(person).post(url(world, "api-submissions"), body, "application/json")
    assert answer.status_code == 201, answer.json()
    return [(each["code"], each["point"]) for each in answer.json()["warnings"] if "date" in each["code"]]


def dates(world):
    return [str(row.date) for row in current_results(world.comparison).rows]


@pytest.fixture
def begun(empty_world):
    assert send(empty_world, rows=ROWS[:1], **JANUARY) == []
    return empty_world


@pytest.mark.parametrize(
    ("more", "second", "warned"),
    [
        ({}, "None", True),
        (JANUARY, "None", True),
        ({"measured_to": "2024-09-20"}, "None", True),
        ({"measured_from": "2024-09-10", "measured_to": "2024-09-20"}, "2024-09-15", False),
        ({"rows": [ROWS[0], ROWS[1] | {"date": "2024-09-01"}]}, "2024-09-01", False),
    ],
    ids=["carried over", "sent again", "stretched", "new dates", "its own date"],
)
def test_an_added_result_neither_takes_nor_moves_the_date_of_an_earlier_one(begun, more, second, warned):
    warnings = send(begun, **{"rows": ROWS, "reason": "One more."} | more)
    assert dates(begun) == ["2024-01-15", second]
    assert warnings == ([("date-missing", "20")] if warned else [])


def test_a_correction_of_the_dates_alone_reaches_the_results_that_had_them(begun):
    send(begun, rows=ROWS, measured_from="2024-09-10", measured_to="2024-09-20", reason="One more.")
    send(begun, measured_to="2024-09-30", reason="A slip.")
    assert dates(begun) == ["2024-01-15", "2024-09-20"]


def test_dates_that_follow_the_results_serve_them_all(empty_world):
    send(empty_world, rows=ROWS)
    send(empty_world, **JANUARY)
    assert dates(empty_world) == ["2024-01-15"] * 2


def test_the_api_says_that_a_changed_value_keeps_its_date(begun):
    assert send(begun, rows=[ROWS[0] | {"value": "10.08"}], reason="A slip.") == [("date-kept", "10")]
    assert dates(begun) == ["2024-01-15"]


def review_of(world, typed, person="participant", lab="ALPHA"):
    return Page.of(world, person, "enter-results", lab=lab).send(typed, next="review-results")


def test_the_review_asks_for_the_date_of_an_added_result(begun):
    key = begun.points[1].pk
    refused = review_of(begun, {f"value-{key}": "20.07", f"uncertainty-{key}": "0.09"}).send(reason="Late.")
    assert "Give the date that is asked for" in refused.text
    assert dates(begun) == ["2024-01-15"]
    refused.send({f"measured-{key}": "2024-09-01"})
    assert dates(begun) == ["2024-01-15", "2024-09-01"]


@pytest.mark.parametrize(("answer", "date"), [("", "2024-01-15"), ("2024-09-01", "2024-09-01")])
def test_the_review_asks_whether_a_changed_value_was_measured_again(begun, answer, date):
    key = begun.points[0].pk
    review = review_of(begun, {f"value-{key}": "10.08"})
    assert "Leave this empty to keep 15 Jan 2024" in review.text
    review.send({f"measured-{key}": answer}, reason="See the date.")
    assert (begun.labs["ALPHA"].submissions.count(), dates(begun)) == (2, [date])


def test_a_stability_measurement_typed_into_an_earlier_series_is_asked_about(empty_world):
    pilot = empty_world.access("pilot")
    repeat = replace(rows_of("PILOT")[0], role="repeat", date=datetime.date(2024, 3, 1))
    submit_results(access=pilot, lab=pilot.participation, rows=[repeat])
    key = f"{empty_world.points[1].pk}r1"
    review = review_of(empty_world, {f"value-{key}": "20.02", f"uncertainty-{key}": "0.09"}, "pilot", "PILOT")
    assert "Leave this empty to keep 1 Mar 2024" in review.text
    review.send({f"measured-{key}": "2024-11-01"})
    assert dates(empty_world) == ["2024-03-01", "2024-11-01"]
