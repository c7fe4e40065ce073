"""Methods side by side, and the differences between two evaluations."""

from dataclasses import replace
from statistics import NormalDist

import pytest
from pytest import approx

from analysis.engine import compare_methods, differences
from analysis.recipes import Recipe
from analysis.recipes.keys import CONSENSUS
from common.problems import InputError
from tests.analysis.engine.building import point_of, row, rows_of, run

NORMAL = [NormalDist().inv_cdf((i + 0.5) / 14) for i in range(14)]


def compared(values):
    return compare_methods(rows_of(values, [1] * len(values)), Recipe())[0]


@pytest.mark.parametrize(
    ("values", "supported", "passed"),
    [
        (NORMAL, "weighted-mean", [True, True, True]),
        ([5 * x for x in NORMAL], "paule-mandel", [False, True, True]),
        ([5 * x for x in NORMAL[::2]], "bayes", [False, True, True]),
        ([*NORMAL, -30, 30], "algorithm-a", [False, True, False]),
        ([*NORMAL, 20, 25, 30], "median", [False, False, False]),
        ([x / 20 for x in NORMAL] + [-2, 2], "monte-carlo-median", [True, True, False]),
    ],
)
def test_the_advice_follows_the_shape_of_the_data(values, supported, passed):
    comparison = compared(values)
    assert (comparison["supported"], [test["passed"] for test in comparison["diagnostics"]]) == (
        supported,
        passed,
    )
    assert comparison["too_few"] == (len(values) < 8)


def test_each_method_gives_what_its_recipe_would_and_dependent_verdicts_are_named():
    rows = rows_of([0, 0.5, -0.5, 0.2, 4], [1] * 5)
    (comparison,) = compare_methods(rows, Recipe(), point="1")
    assert len(comparison["methods"]) == 1 + 4 + len(CONSENSUS)  # the recipe, each rule, each estimator
    for method in comparison["methods"]:
        own = point_of(rows, estimator=method["estimator"], exclusion=method["exclusion"])
        assert (method["reference"], method["U_reference"]) == (own["reference"], own["U_reference"])
    (dependent,) = comparison["dependent"]
    assert dependent["lab"] == "E"
    assert "recipe" in dependent["unsatisfactory_under"] and "linear-pool" in dependent["satisfactory_under"]


def test_too_few_or_identical_results_are_not_tested():
    assert compared([1])["supported"] is None
    assert [test["passed"] for test in compared([1] * 9)["diagnostics"]] == [True, None, None]
    with pytest.raises(InputError, match="no point “2”"):
        compare_methods([row("A", 1, 1)], Recipe(), point="2")


def test_differences_name_settings_figures_and_verdicts():
    rows = rows_of([0, 0, 0, 8], [1] * 4)
    found = {(x["lab"], x["quantity"]): x for x in differences(run(rows), run(rows, exclusion="none"))}
    assert (found["", "exclusion"]["before_text"], found["", "exclusion"]["after_text"]) == (
        "χ² check",
        "None",
    )
    assert (found["", "reference"]["before"], found["", "reference"]["after"]) == approx((0, 2))
    assert {key for key in found if found[key]["verdict"]} == {("", "consistent")} | {
        (x, "satisfactory") for x in "ABC"
    }
    assert ("A", "value") not in found


def test_differences_ignore_order_and_notice_the_last_digit_and_what_came_or_went():
    rows = rows_of(["429228004229873.012", "429228004229873.014"], [0.001, 0.001])
    assert differences(run(rows), run(rows[::-1])) == []
    changed = [replace(rows[0], value="429228004229873.01201"), rows[1], row("C", rows[1].value)]
    found = {
        (x["point"], x["lab"], x["quantity"]): x
        for x in differences(run(rows), run([*changed, row("A", 1, point="2")]))
    }
    assert found["1", "A", "value"]["after_text"] == "429228004229873.01201"
    assert found["1", "", "reference"]["after_text"] == "429228004229873.01301"
    assert found["1", "C", "result"]["after_text"] == found["2", "", "point"]["after_text"] == "present"


def test_a_median_with_no_uncertainty_is_not_suggested():
    rows = rows_of([40] * 9 + [40.04, 40.05], [0.005] * 11)
    [comparison] = compare_methods(rows, Recipe())
    assert comparison["supported"] == "monte-carlo-median"
