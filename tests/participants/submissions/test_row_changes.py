"""The laboratory's history and the record of editions pair rows in the same way."""

import datetime
from dataclasses import replace

import pytest

from analysis.editions.revisions import changed_rows
from common.rows import Row
from participants.submissions.differences import changes_between
from participants.submissions.statement import Statement

RESULT = Row(artefact="Ring", point="10", lab="A", value="5", unit="mm")


def repeats(values):
    return [replace(RESULT, role="repeat", value=value) for value in values]


def in_the_record(before, after, dated=True):
    changes = changed_rows(before, after, dated=dated)
    return [(lab, each["point"], each["before"], each["after"]) for lab, each in changes]


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        ("123", "312", []),
        ("123", "23", [(1, "1 mm", "")]),
        ("23", "123", [(1, "", "1 mm")]),
        ("123", "143", [(2, "2 mm", "4 mm")]),
        ("112", "12", [(2, "1 mm", "")]),
        ("123", "34", [(2, "1 mm", "4 mm"), (2, "2 mm", "")]),
    ],
)
def test_equal_repeats_are_paired_off_wherever_they_stand(before, after, expected):
    old, new = [RESULT, *repeats(before)], [RESULT, *repeats(after)]
    assert in_the_record(old, new) == [("A", f"10 (repeat {n})", was, now) for n, was, now in expected]
    history = changes_between(Statement(rows=old), Statement(rows=new))
    assert [(each.before, each.after) for each in history] == [(was, now) for _n, was, now in expected]
    assert [each.needs_reason for each in history] == [bool(was) for _n, was, _now in expected]


def test_a_row_is_paired_only_within_its_laboratory_and_role():
    after = [replace(RESULT, lab="B"), *repeats("5")]
    assert in_the_record([RESULT], after) == [
        ("B", "10", "", "5 mm"),
        ("A", "10 (repeat 1)", "", "5 mm"),
        ("A", "10", "5 mm", ""),
    ]


def test_the_wording_is_no_change_and_a_date_is_one_only_where_it_may_be_shown():
    assert in_the_record([RESULT], [replace(RESULT, typed_value="5000 µm")]) == []
    dated = replace(RESULT, date=datetime.date(2025, 3, 4))
    assert in_the_record([RESULT], [dated], dated=False) == []
    full = replace(dated, uncertainty="0.1", k="2", dof="9", include=False)
    assert in_the_record([RESULT], [full])[0][3] == "5 mm ± 0.1 mm (k = 2), ν = 9, 2025-03-04, left out"
    assert in_the_record([RESULT], [full], dated=False)[0][3] == "5 mm ± 0.1 mm (k = 2), ν = 9, left out"
