"""Printed figures. Those of the small comparison are worked by hand."""

import pytest

from analysis.engine import check_printed, read_printed
from analysis.recipes import parse_recipe
from common.problems import InputError
from tests.analysis.engine.building import ROOT, example, row, rows_of

ROWS = rows_of([10, 11, 14], [2, 4, 4], k="2")  # u = 1, 2, 2: weights 2/3, 1/6, 1/6 and a mean of 10.8333


def check(*lines, rows=ROWS, **recipe):
    table = "\n".join(["point,lab,quantity,printed", *lines]).encode()
    return check_printed(rows, parse_recipe(recipe), read_printed(table, name="printed.csv"))


@pytest.mark.parametrize(
    ("line", "agrees"),
    [
        ("1,,reference,10.84", True),
        ("1,,reference,10.82", False),
        ("1,,reference,10.840", False),
        ("1,,reference,1.08e1", True),
        ("1,A,value,10.1", True),
        ("1,A,d,|0.83|", True),
        ("1,A,d,0.83", False),
        ("1,a,d,−0.83", True),
        ("1,,n,2", False),
        ("1,,tau,0", False),
        ("1,,consistent,Yes", True),
        ("1,C,satisfactory,no", False),
        ("1,,excluded_by_rule,none", True),
        ("1,,excluded_by_rule,C", False),
    ],
)
def test_a_figure_agrees_within_one_unit_of_its_last_digit(line, agrees):
    found = check(line, "1,,chi2,", "1,,chi2,–")
    assert (found["checked"], not found["differences"]) == (1, agrees)


@pytest.mark.parametrize(
    ("lines", "recipe", "words"),
    [
        (["1,,reference,10.833", "1,,u_reference,1.633"], {}, "every uncertainty is read at k = 1"),
        (["1,,reference,10.3810", "1,,n,3"], {}, "C's uncertainty is read at k = 1"),
        (["1,,reference,10.833", "1,A,U_d,2.582"], {}, 'the recipe has en = "uncorrelated"'),
        (["1,,reference,10.200"], {}, "C is left out"),
        (["1,,reference,10.833"], {"exclude": [{"lab": "C", "reason": "Late."}]}, "C is kept in"),
    ],
)
def test_one_change_explains_a_difference(lines, recipe, words):
    (difference,) = check(*lines, **recipe)["differences"]
    assert words in difference["explanations"][0]


def test_a_change_that_spoils_another_figure_is_no_explanation():
    (difference,) = check("1,,reference,10.200", "1,,u_reference,0.8165")["differences"]
    assert difference["explanations"] == []


def test_the_published_slips_of_coverage_factor_are_found():
    def differences(results, report):
        printed = read_printed((ROOT / "examples/cases" / report / "expected.csv").read_bytes(), name="a.csv")
        return check_printed(*example(ROOT / "examples/cases" / results), printed)["differences"]

    assert differences("micrometers", "micrometers-as-analysed")[0]["explanations"] == [
        "It follows if every uncertainty is read at k = 1."
    ]
    assert "SIRDC-NMI and BOBS are read at k = 1" in differences("caliper", "caliper")[0]["explanations"][0]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("2,,reference,1", "row 2: The results have no point “2”"),
        ("1,Q,d,1", "no laboratory “Q”"),
        ("1,,refrence,1", "Did you mean “reference”"),
        ("1,,En,1", "Name its laboratory"),
        ("1,A,chi2,1", "whole point"),
        ("1,,chi2,about 3", "D2"),
        ("1,,consistent,perhaps", "yes or no"),
    ],
)
def test_a_figure_that_cannot_be_checked_is_refused_with_its_place(line, words):
    with pytest.raises(InputError, match=words):
        check(line)


def test_a_point_label_shared_by_two_artefacts_needs_the_artefact():
    with pytest.raises(InputError, match="Name the artefact"):
        check("1,,reference,1", rows=[row("A", 1, 1, artefact=name) for name in "xy"])


def test_a_table_with_decimal_commas_is_read():
    table = "Point;Lab;Quantity;Printed\r\n1;A;d;|0,83|\r\n1;;reference;10,9\r\n".encode("utf-8-sig")
    assert check_printed(ROWS, parse_recipe({}), read_printed(table, name="a.csv")) == {
        "checked": 2,
        "differences": [],
    }
