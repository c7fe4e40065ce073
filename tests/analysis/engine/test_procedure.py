"""The weighted-mean procedure. Expected figures are worked by hand; limits of χ² are from standard tables."""

from decimal import Decimal
from math import hypot, sqrt

import pytest
from pytest import approx

from analysis.engine import evaluate, rounding
from analysis.recipes import Recipe, parse_recipe
from common.problems import InputError
from common.rows import ProtocolPoint
from tests.analysis.engine.building import codes, column, point_of, row, rows_of, run

OUTLIER = rows_of([0, 0, 0, 8], [1, 1, 1, 1])  # mean 2, χ² = 3·4 + 36


def test_weights_reference_and_degrees_of_equivalence():
    point = point_of(rows_of([10, 11], [1, 2]))
    assert column(point, "weight") == approx([0.8, 0.2])
    assert (point["reference"], point["u_reference"], point["chi2"]) == approx((10.2, sqrt(0.8), 0.2))
    assert (point["chi2_critical"], point["p_value"]) == approx((3.841, 0.6547), abs=5e-4)
    assert column(point, "U_d") == approx([2 * sqrt(1 - 0.8), 2 * sqrt(4 - 0.8)])


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ("chi-squared", "χ² = 48.00 exceeds its limit of 7.81. D has the largest term, 36.00"),
        ("en", "D has the largest |En|, 3.46, which exceeds 1"),
        ("birge", "the Birge ratio 4.00 exceeds its limit of 1.62"),
        ("largest-subset", "D is not in the best subset of 3"),
    ],
)
def test_each_rule_drops_the_outlier_says_why_and_still_scores_it(rule, words):
    point = point_of(OUTLIER, exclusion=rule)
    (step,) = point["steps"]
    assert (step["lab"], step["chi2_before"], step["chi2_after"]) == ("D", approx(48), 0)
    assert words in step["message"]
    assert column(point, "left_out") == [None, None, None, "rule"]
    assert point["results"][3]["En"] == approx(8 / (2 * sqrt(1 + 1 / 3)))


@pytest.mark.parametrize("rule", ["chi-squared", "en", "birge", "largest-subset"])
def test_two_results_always_remain_and_their_disagreement_is_a_warning(rule):
    evaluation = run(rows_of([0, 10, 100, 1000, 10000], [1] * 5), exclusion=rule)
    assert column(evaluation["points"][0], "in_reference") == [True, True, False, False, False]
    assert codes(evaluation) == ["inconsistent", "majority-excluded"]


@pytest.mark.parametrize("rule", ["chi-squared", "en", "birge", "largest-subset"])
@pytest.mark.parametrize(("low", "high"), [("A", "B"), ("B", "A")])
def test_a_tie_goes_by_name_with_a_warning(rule, low, high):
    rows = [row(low, "0.08", "0.01"), row("C", "0.1", "0.01"), row(high, "0.12", "0.01")]
    evaluation = run(rows, exclusion=rule)
    assert [(step["lab"], step["tied_with"]) for step in evaluation["points"][0]["steps"]] == [("A", ["B"])]
    assert "tie" in codes(evaluation)


def test_the_minimal_added_uncertainty_just_passes():
    point = point_of(OUTLIER, exclusion="none", added_uncertainty="minimal")
    assert point["added_uncertainty"] == approx(sqrt(48 / 7.814728 - 1))
    assert point["consistent"] and point["p_value"] >= 0.05
    assert point_of(OUTLIER[:3], exclusion="none", added_uncertainty="minimal")["added_uncertainty"] == 0


def test_repeats_widen_every_uncertainty_and_are_no_participant():
    evaluation = run(
        [*rows_of([0, 0], [1, 2]), row("Monitor", 0, 3, role="repeat"), row("Monitor", 6, role="repeat")]
    )
    point = evaluation["points"][0]
    assert column(point, "u_adjusted") == approx([2, sqrt(7)])  # u_ad² = 36/12
    assert point["stability_limit"] == approx(0.9 * hypot(sqrt(28 / 11), 1))
    assert (point["stability"]["monitor"], point["stability"]["stable"]) == ("Monitor", False)
    assert "unstable" in codes(evaluation)
    assert [lab["lab"] for lab in evaluation["labs"]] == ["A", "B"]


def test_a_repeat_can_be_set_aside_and_a_lone_one_is_reported():
    rows = [*rows_of([0, 1], [1, 1]), row("A", 9, role="repeat", include=False), row("M", 5, role="repeat")]
    evaluation = run(rows)
    assert evaluation["points"][0]["stability"] is None
    assert codes(evaluation) == ["repeat-not-used"]


def test_every_result_left_out_has_its_reason_and_a_warning():
    rows = [*rows_of([0, 0], [1, 3]), row("C", 5), row("D", 5, 1, include=False), row("E", 5, 1)]
    evaluation = run(rows, exclude=[{"lab": "E", "reason": "Dropped it."}])
    point = evaluation["points"][0]
    assert column(point, "left_out") == [None, None, "no-uncertainty", "not-included", "decision"]
    assert column(point, "d") == [0, 0, 5, 5, 5]
    assert [en is None for en in column(point, "En")] == [False, False, True, False, False]
    assert point["results"][4]["left_out_reason"] == "Dropped it."
    assert [(x["code"], x["lab"]) for x in evaluation["warnings"]] == [
        ("too-consistent", ""),
        ("dominant-lab", "A"),
        *(("result-not-used", lab) for lab in "CDE"),
    ]


def test_points_with_too_few_results_say_so_and_the_others_go_on():
    recipe = parse_recipe({"exclude": [{"lab": "Late", "points": ["later"], "reason": "Not due."}]})
    rows = [*rows_of([1, 3], [1, 1]), row("A", 1, 1, point="alone")]
    evaluation = evaluate(rows, recipe, points=[ProtocolPoint(point="later", unit="mm")], labs=["Late"])
    later, both, alone = evaluation["points"]
    assert (later["reference"], both["reference"], alone["reference"]) == (None, 2, None)
    assert "no results yet" in later["no_reference_reason"] and "only one" in alone["no_reference_reason"]
    assert evaluation["labs"][-1] == {
        "lab": "Late",
        "results": 0,
        "scored": 0,
        "unsatisfactory": 0,
        "largest_En": None,
    }


def test_an_optical_frequency_keeps_its_digits():
    point = point_of(rows_of(["429228004229873.012", "429228004229873.014"], ["0.001", "0.001"]))
    assert rounding.pair(point["reference_text"], point["U_reference"]) == ("429228004229873.0130", "0.0014")
    assert column(point, "d") == approx([-0.001, 0.001], rel=1e-12)
    charted = [Decimal(point["offset"]) + Decimal(repr(x)) for x in column(point, "value_from_offset")]
    assert charted == [Decimal("429228004229873.012"), Decimal("429228004229873.014")]
    assert point_of(rows_of([100.01, 100.02], [0.01, 0.01]))["offset"] == "0"


def test_en_of_exactly_one_is_satisfactory():
    for step in range(1, 60):  # 3-4-5 triangles, many of which miss 1 in binary
        u, u_assigned, value = (Decimal(n * step).scaleb(-3) for n in (3, 4, 10))
        point = point_of(
            [row("A", value, u)], estimator="assigned", assigned_value=0, assigned_uncertainty=u_assigned
        )
        assert (column(point, "En"), column(point, "satisfactory")) == ([1], [True])


def test_a_dominant_lab_gets_the_en_that_two_labs_must_share():
    assert column(point_of(rows_of([0, 1], [1e-9, 1])), "En") == approx([-0.5, 0.5], rel=1e-9)


@pytest.mark.parametrize(
    ("bad", "words"),
    [
        (row("A", 1, 1, unit="mm"), "already has a result"),
        (row("B", 1, 1, unit="m"), "unit"),
        (row("B", "NaN", 1), "value"),
        (row("B", "1e400", 1), "1e60"),
        (row("B", 1, 0), "greater than 0"),
        (row("B", 1, 1, k=""), "coverage factor"),
    ],
)
def test_rows_that_cannot_be_evaluated_are_refused(bad, words):
    with pytest.raises(InputError, match=words):
        evaluate([row("A", 1, 1, unit="mm"), bad], Recipe())


def test_a_laboratory_that_missed_the_first_point_keeps_its_place_among_the_others():
    rows = [row(lab, 1, 1) for lab in "AC"] + [row(lab, 1, 1, point="2") for lab in "ABCD"]
    assert [each["lab"] for each in run(rows)["labs"]] == ["A", "B", "C", "D"]
