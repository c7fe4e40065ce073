import json
from dataclasses import replace
from pathlib import Path

import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from accounts.models import Laboratory, User
from common.problems import InputError
from common.rows import Row
from comparisons.models import Comparison, SealOpening
from participants.models import Submission
from participants.protocol import points_of
from participants.readers import read_results
from participants.submissions.current import current_results
from participants.submissions.revision import submission_hash
from participants.submissions.snapshot import submission_records
from participants.submissions.table_import import import_results, labs_in_order

CASES = Path(__file__).parents[3] / "examples" / "cases"
ROWS = [Row(point="5 kg", lab=lab, value="1.50", uncertainty="0.10", k="2", unit="mg") for lab in "AB"]


@pytest.fixture
def imported(db):
    user = User.objects.create_user("pilot@example.org", may_pilot=True)
    return lambda rows, **given: import_results(
        rows=rows, **{"user": user, "identifier": "K1", "title": "Weights", "pilot_lab": "A"} | given
    )


def figures(rows):
    return sorted((r.artefact, r.point, r.lab, r.role, r.value, r.uncertainty, r.k, r.unit) for r in rows)


@pytest.mark.parametrize("case", ["caliper", "mass", "micrometers"])
def test_a_published_table_comes_back_as_it_went_in(imported, case):
    rows = read_results((CASES / case / "results.csv").read_bytes(), name="results.csv").rows
    comparison = imported(rows, pilot_lab=rows[0].lab).comparison
    stored = current_results(comparison)
    assert figures(stored.rows) == figures(rows)
    assert [(p.artefact, p.point) for p in stored.points] == list(
        dict.fromkeys((row.artefact, row.point) for row in rows)
    )
    assert not stored.unused
    assert comparison.seal_opening == SealOpening.IMPORTED
    assert all(submission_hash(each) == each.sha256 for each in Submission.objects.all())


def test_the_pilot_need_not_be_in_the_table(imported):
    access = imported(ROWS, pilot_lab="HOST", names={"B": {"country": "KE"}}, deviations=True)
    assert not access.participation.measures
    assert access.comparison.participations.get(acronym="B").country == "KE"
    records = json.loads(json.dumps(submission_records(access.comparison)))
    assert [(each["lab"], each["on_behalf"]) for each in records] == [("A", True), ("B", True)]
    point = points_of(access.comparison).get()
    assert (point.artefact.name, point.nominal, point.nominal_unit) == ("Weights", "5", "kg")
    assert point.deviation


def test_a_table_with_no_unit_takes_nominal_values_from_their_column(imported):
    point = points_of(
        imported([replace(r, point="R1", unit="", nominal="10") for r in ROWS]).comparison
    ).get()
    assert (point.nominal, point.unit) == ("10", "")


def test_a_laboratory_with_only_repeats_monitors_without_taking_part(imported):
    comparison = imported([*ROWS, replace(ROWS[0], lab="M", role="repeat")]).comparison
    monitor = comparison.artefacts.get().monitor
    assert (monitor.acronym, monitor.measures) == ("M", False)


def test_a_laboratory_that_missed_the_first_point_keeps_its_place():
    rows = [
        Row(point=point, lab=lab, value="1") for point, labs in [("1", "AC"), ("2", "ABCD")] for lab in labs
    ]
    assert labs_in_order(rows) == list("ABCD")


@pytest.mark.parametrize(
    "bad",
    [
        [ROWS[0]],
        [replace(ROWS[0], lab="C", unit="g")],
        [replace(ROWS[0], lab="")],
        [replace(row, role="repeat") for row in ROWS],
        [replace(ROWS[0], point="x" * 201)],
    ],
)
def test_a_refused_table_leaves_nothing_behind(imported, bad):
    with pytest.raises((InputError, ValidationError)):
        imported(ROWS + bad)
    assert not Comparison.objects.exists()
    assert not Laboratory.objects.exists()


def test_only_those_who_may_pilot_import(imported):
    with pytest.raises(PermissionDenied):
        imported(ROWS, user=User.objects.create_user("other@example.org"))
