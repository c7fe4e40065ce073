"""Verdicts that say less than they seem to: methods that cannot fail, few results, intervals, stability."""

from math import hypot, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from analysis.engine import compare_methods, corrections, differences, evaluate
from analysis.recipes import Recipe, parse_recipe
from analysis.recipes.keys import CONSENSUS
from common.problems import InputError
from tests.analysis.engine.building import (
    ROOT,
    codes,
    column,
    example,
    file_rows,
    point_of,
    row,
    rows_of,
    run,
)

INPUTS = ROOT / "tests/data/verdicts"


def scattered(n, last=0.9):
    return rows_of([*np.linspace(-0.6, 0.6, n - 1).round(3), last], [1] * n)


def message(evaluation, code):
    (found,) = [each["message"] for each in evaluation["warnings"] if each["code"] == code]
    return found


def test_a_result_that_widens_its_own_limit_is_warned_of_and_supports_no_small_claim():
    evaluation = evaluate(*example(INPUTS / "random-effects-cannot-fail"))
    far = evaluation["points"][0]["results"][4]
    assert far["satisfactory"]
    assert "E," in message(evaluation, "cannot-fail") and "leave-one-out" in message(
        evaluation, "cannot-fail"
    )
    # With equal uncertainties, Paule-Mandel's u² + τ² is the sample variance.
    assert far["cmc"]["U_smallest"] == approx(2 * np.std([0, 0.5, -0.5, 0.2, 1000], ddof=1))
    assert (far["cmc"]["supported"], far["cmc"]["flags"]) == (False, ["below-tau"])
    assert "cmc" in codes(evaluation)


# The most equal results with which a far one passes, by hand. Its En tends to √(n − 1)/2 with a fitted τ,
# and to (n − 1)/2 where only u_ref grows. The pool's 95 % takes in a result whose share exceeds 5 %.
# "minimal" stops at √(χ² limit)/2.
@pytest.mark.parametrize(
    ("recipe", "most"),
    [
        ({"estimator": "paule-mandel"}, 5),
        ({"estimator": "dersimonian-laird"}, 5),
        ({"estimator": "reml"}, 5),
        ({"estimator": "paule-mandel", "reference_uncertainty": "bootstrap"}, 4),
        ({"estimator": "mean"}, 3),
        ({"estimator": "power-moderated"}, 3),
        ({"estimator": "median"}, 2),
        ({"estimator": "linear-pool"}, 19),
        ({"reference_uncertainty": "knapp-hartung", "exclusion": "none"}, 3),
        ({"added_uncertainty": "minimal", "exclusion": "none"}, 2),
    ],
)
def test_the_warning_stops_where_a_far_result_starts_to_fail(recipe, most):
    assert "cannot-fail" in codes(run(scattered(most), **recipe))
    assert "cannot-fail" not in codes(run(scattered(most + 2), **recipe))
    if recipe.get("estimator") != "linear-pool":  # at 20 the share is exactly 5 %
        assert "cannot-fail" not in codes(run(scattered(most + 1), **recipe))


@pytest.mark.parametrize("estimator", ["paule-mandel", "bayes", "algorithm-a", "monte-carlo-median", "mean"])
@pytest.mark.parametrize("more", [{}, {"en": "leave-one-out"}, {"exclusion": "chi-squared"}])
@pytest.mark.parametrize("n", [4, 7])
def test_the_warning_tells_what_becomes_of_a_far_result(estimator, more, n):
    far = point_of(scattered(n, last=5000), estimator=estimator, **more)["results"][-1]
    assert ("cannot-fail" in codes(run(scattered(n), estimator=estimator, **more))) == far["satisfactory"]


@pytest.mark.parametrize("estimator", CONSENSUS)
def test_it_does_so_with_very_unequal_uncertainties(estimator):
    for n in range(3, 9):
        u = [0.3, *np.geomspace(1, 5, n - 1)[::-1]]
        values = np.linspace(0, 0.2, n - 1)
        for order in (u, u[::-1]):
            near, far = (
                run(rows_of([*values, x], order), estimator=estimator) for x in (0.5 + order[-1], 1e5)
            )
            en = far["points"][0]["results"][-1]["En"]
            assert ("cannot-fail" in codes(far)) == (abs(en) <= 1)
            assert ("cannot-fail" in codes(near)) == (abs(en) <= 1.001)


def test_a_general_scatter_is_warned_of_but_not_one_clear_outlier():
    general, outlier = rows_of([-2.6, -1.5, 0, 1.5, 2.7, 0], [1] * 6), scattered(6, last=9)
    for recipe in ({}, {"estimator": "power-moderated"}, {"estimator": "reml", "en_uncertainty": "reported"}):
        assert "excess-scatter" in codes(run(general, **recipe))
        assert "excess-scatter" not in codes(run(outlier, **recipe))
    assert codes(run(general, exclusion="none")) == ["inconsistent"]
    assert codes(run(general, estimator="reml")) == []


@pytest.mark.parametrize("n", [2, 3, 4, 5, 7])
def test_the_advice_is_a_method_by_which_a_far_result_fails(n):
    values = [5 * stats.norm.ppf((i + 0.5) / n) for i in range(n)]
    (advice,) = compare_methods(rows_of(values, [1] * n), Recipe())
    (method,) = [each for each in advice["methods"] if each["name"] == advice["supported"]]
    recipe = {"estimator": method["estimator"], "exclusion": "none", "en": advice["supported_en"]}
    assert point_of(rows_of([*values[:-1], 1e5], [1] * n), **recipe)["results"][-1]["satisfactory"] is False
    assert ("leave-one-out" in advice["why"]) == (advice["supported_en"] == "leave-one-out")


@pytest.mark.parametrize("en", ["correlated", "leave-one-out"])
def test_a_failing_result_must_claim_tau_and_its_excess(en):
    values = [-3, 3, -3, 3, -3, 3, -3, 3, 30]
    recipe = {"estimator": "paule-mandel", "en": en, "cmc": [{"lab": "I", "claim": "2"}]}
    result = point_of(rows_of(values, [1] * 9), **recipe)["results"][-1]
    # En = 1 with the claim in place of 2√(u² + τ²), whose square is four sample variances.
    used = values if en == "correlated" else values[:-1]
    u2_reference = np.var(used, ddof=1) / len(used) * (-1 if en == "correlated" else 1)
    assert result["cmc"]["U_smallest"] == approx(sqrt((30 - np.mean(used)) ** 2 - 4 * u2_reference))


def test_a_spread_from_few_results_is_warned_of_and_zero_is_explained():
    assert "only 2 results" in message(
        evaluate(*example(INPUTS / "random-effects-unexplained")), "few-results"
    )
    assert "τ = 0 means" in message(run(scattered(5), estimator="reml"), "few-results")
    assert "the median" in message(run(scattered(5), estimator="median"), "few-results")
    assert "few-results" not in codes(run(scattered(6), estimator="median")) + codes(run(scattered(3)))


def test_results_that_agree_too_well_are_warned_of():
    edge = sqrt(stats.chi2.ppf(0.001, 2) / 2)  # χ² of (−e, 0, e) is 2e²
    for factor, warned in ((0.99, True), (1.01, False)):
        rows = rows_of([-edge * factor, 0, edge * factor], [1] * 3)
        assert ("too-consistent" in codes(run(rows))) == warned


def test_the_monte_carlo_median_passes_a_result_whose_interval_holds_zero():
    points = evaluate(*example(INPUTS / "mc-median-verdict"))["points"]
    assert column(points[0], "satisfactory") == [True, True, False]
    assert points[3]["results"][1]["d_interval"] == [0, 0]  # B is the median in 98 % of the draws
    for result in (result for point in points for result in point["results"]):
        low, high = result["d_interval"]
        assert result["satisfactory"] == (low <= 0 <= high)
        assert result["En"] == approx((low + high) / (high - low) if high > low else 0)


@pytest.mark.parametrize(
    ("folder", "name", "lab", "quantity"),
    [
        ("mc-median-verdict", "median-interval", "B", "satisfactory"),
        ("random-effects-cannot-fail", "cmc-with-tau", "E", "cmc_supported"),
    ],
)
def test_a_correction_can_be_switched_off_and_the_figures_say_so(folder, name, lab, quantity):
    rows, recipe = example(INPUTS / folder)
    off = [each for each in corrections.CORRECTIONS if each.name == name]
    before, now = evaluate(rows, corrections.without(recipe, off)), evaluate(rows, recipe)
    assert (corrections.made_since(before), corrections.made_since(now)) == (off, [])
    assert (lab, quantity) in {(each["lab"], each["quantity"]) for each in differences(before, now)}


def test_a_change_beyond_the_limit_may_be_no_more_than_chance():
    rows = file_rows(INPUTS / "stable-called-unstable/results.csv")
    point = point_of(rows)
    assert (point["stability_verdict"], point["stability"]["test"]["significant"]) == ("not stable", False)
    assert point["stability"]["test"]["chi2"] == approx(1.1**2 / 2)
    assert "not significant" in message(run(rows), "unstable")
    shared = point_of(rows, repeat_correlation=0.9)["stability"]["test"]
    assert (shared["chi2"], shared["significant"]) == (approx(1.1**2 / 0.2), True)


def test_the_series_is_tested_by_generalised_least_squares_with_a_constant_for_each_monitor():
    y, u = np.array([1, 2.5, 0.2]), np.array([1, 0.5, 2])
    rows = [row("A", y[0], u[0]), row("B", 7, 1), row("B", 8, role="repeat")]
    rows += [row("A", y[i], u[i], role="repeat") for i in (1, 2)]
    inverse = np.linalg.inv(0.6 * np.outer(u, u) + 0.4 * np.diag(u**2))
    residuals = y - (inverse @ y).sum() / inverse.sum()
    # B's repeat takes the largest uncertainty, 2.
    expected = residuals @ inverse @ residuals + 1 / (hypot(1, 2) ** 2 - 2 * 0.6 * 2)
    test = point_of(rows, repeat_correlation=0.6)["stability"]["test"]
    assert (test["chi2"], test["dof"], test["p_value"]) == approx((expected, 3, stats.chi2.sf(expected, 3)))


def test_stability_is_not_assessed_without_repeats_and_not_tested_without_uncertainties():
    assert point_of(scattered(3))["stability_verdict"] == "not assessed"
    point = point_of([*scattered(3), row("M", 1, role="repeat"), row("M", 1.1, role="repeat")])
    assert (point["stability_verdict"], point["stability"]["test"]) == ("stable", None)


@pytest.mark.parametrize("value", [1, -0.1, "high"])
def test_the_correlation_of_repeats_is_from_zero_to_below_one(value):
    with pytest.raises(InputError, match="repeat_correlation"):
        parse_recipe({"repeat_correlation": value})
