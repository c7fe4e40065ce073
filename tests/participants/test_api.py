import json

import pytest

from participants.models import Submission
from tests.participants.pages import TABLE, figures, upload

ROWS = [{"point": "10", "value": "10.070", "uncertainty": "90 µm", "k": 2}]
BUDGETS = [{"point": "10", "components": [{"name": "All", "value": 0.045, "distribution": "normal"}]}]


def address(world, rest=""):
    return f"/api/v1/comparisons/{world.id}/submissions/{rest}"


def post(world, person="participant", **data):
    return world.api(person).post(address(world), data)


def post_json(world, **data):
    return world.api("participant").post(address(world), data, content_type="application/json")


def places(response):
    assert response.status_code == 400
    return [problem["place"] for problem in response.json()["problems"]]


def test_a_file_is_submitted_once_however_often_it_is_sent(empty_world):
    first, second = (post(empty_world, file=upload()) for _attempt in range(2))
    assert (first.status_code, second.status_code) == (201, 201)
    assert first.json()["sha256"] == second.json()["sha256"] == Submission.objects.get().sha256
    assert second.json()["changes"] == []


def test_every_problem_is_named_by_its_row(empty_world):
    lines = ["10,ten,0.09,2", "20,NaN,0.09,2", "10,10,0,2", "30,30,0.09,2", "20,20,0.09,"]
    response = post(empty_world, file=upload("\n".join(["point,value,uncertainty,k", *lines])), unit="mm")
    assert {place.partition(",")[0] for place in places(response)} == {f"row {n}" for n in range(2, 7)}
    assert "Answer in the field “k”" in response.text
    assert not Submission.objects.exists()


def test_reader_options_come_with_the_file(empty_world):
    columns = json.dumps({"A": "point", "B": "value", "C": "uncertainty"})
    response = post(
        empty_world, file=upload("10;10,073;1\n"), k=2, unit="mm", decimal=",", header_row=0, columns=columns
    )
    assert response.status_code == 201, response.text
    assert figures(Submission.objects.get()) == [("10", 0, "10.073", "1", "2")]


def test_a_dry_run_warns_and_stores_nothing(empty_world):
    response = post_json(empty_world, rows=[ROWS[0] | {"value": "10070"}], dry_run=True)
    assert response.status_code == 200
    assert [each["point"] for each in response.json()["warnings"]] == ["10", "20"]
    assert not Submission.objects.exists()


def test_rows_can_be_json(empty_world):
    assert places(post_json(empty_world, rows=[*ROWS, {"point": "20", "value": "x"}])) == ["rows[1].value"]
    assert places(post_json(empty_world, rows=[ROWS[0] | {"include": False}])) == ["rows[0].include"]
    [row] = post_json(empty_world, rows=ROWS).json()["rows"]
    assert (row["value"], float(row["uncertainty"])) == ("10.070", 0.09)


def test_details_budgets_and_attachments_are_read_back(world):
    sent = {"method": "Comparator", "budgets": json.dumps(BUDGETS), "attachments": upload("signed", "c.pdf")}
    receipt = post(world, **sent).json()
    stored = world.api("pilot").get(address(world, f"{receipt['id']}/")).json()
    assert (stored["method"], stored["budgets"][0]["agrees"], len(stored["rows"])) == ("Comparator", True, 2)
    assert world.api("colleague").get(stored["attachments"][0]["url"]).getvalue() == b"signed"


def test_a_change_needs_a_reason(world):
    changed = TABLE.replace("10.0731", "10.08")
    assert places(post(world, file=upload(changed))) == ["reason"]
    assert post(world, file=upload(changed), reason="Misread").json()["revision"] == 2


def test_only_the_unsealed_pilot_names_another_laboratory(empty_world):
    for person in ("rival", "pilot"):
        for lab in ("ALPHA", "NOBODY"):
            assert post(empty_world, person, file=upload(), lab=lab).status_code == 403
    empty_world.submit("pilot", "PILOT")
    assert places(post(empty_world, "pilot", file=upload(), lab="NOBODY")) == ["lab"]
    assert post(empty_world, "pilot", file=upload(), lab="alpha").json()["on_behalf"]


def test_the_list_holds_what_the_caller_may_see(world):
    def labs(person):
        return [each["lab"] for each in world.api(person).get(address(world)).json()["results"]]

    assert (labs("rival"), labs("pilot")) == (["BETA"], ["ALPHA", "BETA", "PILOT", "GAMMA"])


def test_the_template_holds_the_latest_revision(world):
    template = world.api("participant").get(address(world, "template.xlsx")).getvalue()
    assert post(world, file=upload(template, "template.xlsx")).json()["changes"] == []


@pytest.mark.parametrize(
    "data",
    [
        {},
        {"rows": "[", "columns": "3"},
        {"rows": json.dumps([{"point": "10"}])},
        {"rows": json.dumps(ROWS), "budgets": json.dumps([BUDGETS[0] | {"point": "30"}])},
        {"rows": json.dumps(ROWS), "budgets": json.dumps([BUDGETS[0] | {"unit": "kg"}])},
        {"rows": json.dumps(ROWS), "measured_from": "2025-02-01", "measured_to": "2025-01-01"},
        {"rows": json.dumps(ROWS), "reason": "\x00"},
    ],
)
def test_a_malformed_request_is_refused(empty_world, data):
    assert places(post(empty_world, **data))
    assert not Submission.objects.exists()


def test_a_whole_table_is_imported(empty_world):
    table = upload("lab,point,value,uncertainty,k\nA,1,1.0,0.1,2\nB,1,1.1,0.1,2\n")
    data = {"file": table, "identifier": "NEW", "title": "New", "pilot_lab": "A"}
    client = empty_world.api("pilot")
    made = client.post("/api/v1/comparisons/import-results/", data).json()
    progress = client.get(f"/api/v1/comparisons/{made['id']}/submissions/progress/").json()["results"]
    assert [(each["lab"], each["revision"]) for each in progress] == [("A", 1), ("B", 1)]
