"""The other estimators' degrees of equivalence and scores, worked by hand."""

from math import pi, sqrt

import pytest
from pytest import approx

from common.problems import InputError
from tests.analysis.engine.building import codes, column, point_of, row, rows_of, run

SPREAD = rows_of([0, 3, 6], [1, 1, 1])  # sample variance 9


@pytest.mark.parametrize("estimator", ["dersimonian-laird", "paule-mandel", "reml"])
def test_with_equal_uncertainties_tau_is_the_excess_variance(estimator):
    point = point_of(SPREAD, estimator=estimator)
    assert (point["tau"], point["u_reference"]) == approx((sqrt(8), sqrt(3)))
    assert column(point, "u_d") == approx([sqrt(9 - 3)] * 3)
    reported = point_of(SPREAD, estimator=estimator, en_uncertainty="reported")
    assert column(reported, "u_d") == approx([sqrt(1 / 3 + 3)] * 3)


@pytest.mark.parametrize(
    ("estimator", "u2_reference", "u2_d"),
    [
        ("mean", 3, 1 / 3 + 3),
        ("median", pi / 6 * (1.4826 * 3) ** 2, 1 + pi / 6 * (1.4826 * 3) ** 2),
        ("algorithm-a", (1.25 * 1.134 * 3) ** 2 / 3, 1 + (1.25 * 1.134 * 3) ** 2 / 3),
        ("linear-pool", 1 + 6, 1 + 7),
    ],
)
def test_unweighted_estimators(estimator, u2_reference, u2_d):
    point = point_of(SPREAD, estimator=estimator)
    assert (point["reference"], point["u_reference"]) == approx((3, sqrt(u2_reference)))
    assert column(point, "u_d") == approx([sqrt(u2_d)] * 3)


def test_the_pool_of_identical_results_is_their_distribution():
    point = point_of(rows_of([5, 5], [1, 1]), estimator="linear-pool")
    assert point["reference_interval"] == approx([-1.959964, 1.959964])
    assert column(point, "U_d") == approx([1.959964 * sqrt(2)] * 2)


def test_leaving_one_out_changes_d_but_not_the_weighted_mean_s_en():
    rows = rows_of([0, 1, 3], [1, 2, 2])
    apart = point_of(rows, en="leave-one-out")
    assert (apart["results"][0]["d"], apart["results"][0]["u_d"]) == approx((-2, sqrt(1 + 2)))
    assert column(apart, "En") == approx(column(point_of(rows), "En"))


def test_leaving_one_out_estimates_tau_again():
    first = point_of(SPREAD, estimator="paule-mandel", en="leave-one-out")["results"][0]
    assert (first["d"], first["u_d"]) == approx((-4.5, sqrt(4.5 + 4.5 / 2)))
    too_few = point_of(SPREAD, estimator="bayes", en="leave-one-out")["results"][0]
    assert too_few["En"] is None and "too few" in too_few["no_score_reason"]


def test_knapp_hartung_with_equal_weights_is_student_s_interval():
    point = point_of(SPREAD, exclusion="none", reference_uncertainty="knapp-hartung")
    assert point["u_reference"] == approx(sqrt(3))
    assert point["reference_interval"][1] == approx(4.302653 * sqrt(3))  # t(0.975, 2)
    close = run(rows_of([0, 0.1, 0.2], [1, 1, 1]), reference_uncertainty="knapp-hartung")
    assert "knapp-hartung-small" in codes(close)


def test_scores_against_an_assigned_value():
    rows = [*rows_of([10.8, 11, 8.8], [0.4, 0.4, 0.4]), row("D", 10.4)]
    evaluation = run(rows, estimator="assigned", assigned_value=10, assigned_uncertainty=0.3, sigma_pt=0.4)
    point = evaluation["points"][0]
    assert column(point, "z") == approx([2, 2.5, -3, 1])
    assert column(point, "z_verdict") == ["satisfactory", "questionable", "unsatisfactory", "satisfactory"]
    assert column(point, "z_prime") == approx([1.6, 2, -2.4, 0.8])
    assert column(point, "zeta") == approx([1.6, 2, -2.4, None])
    assert column(point, "En") == approx([0.8, 1, -1.2, None])
    assert not any(column(point, "in_reference")) and "use-z-prime" in codes(evaluation)


def test_a_reference_lab_sets_the_value_and_is_not_scored():
    evaluation = run(rows_of([1, 6], [3, 4]), estimator="assigned", reference_lab="A")
    point = evaluation["points"][0]
    assert (point["reference"], point["u_reference"]) == approx((1, 3))
    assert (column(point, "En"), column(point, "zeta")) == (approx([None, 0.5]), approx([None, 1]))
    assert codes(evaluation) == []
    missing = point_of([row("A", 1), row("B", 1, 1)], estimator="assigned", reference_lab="A")
    assert "A, has no usable result" in missing["no_reference_reason"]


@pytest.mark.parametrize("estimator", ["median", "algorithm-a"])
def test_a_mad_of_zero_is_a_warning(estimator):
    evaluation = run(rows_of([1, 1, 1, 1, 1, 2], [1] * 6), estimator=estimator)
    assert (evaluation["points"][0]["reference"], codes(evaluation)) == (1, ["zero-spread"])


def test_methods_that_cannot_answer_say_why():
    assert "three results" in point_of(SPREAD[:2], estimator="bayes")["no_reference_reason"]
    heavy = rows_of([0, 1, 2], [1, 1, 1], dof="2")
    assert "degrees of freedom" in point_of(heavy, estimator="monte-carlo-median")["no_reference_reason"]
    many = rows_of(range(21), [1] * 21)
    assert (
        "replicates"
        in point_of(many, estimator="monte-carlo-median", replicates=10**6)["no_reference_reason"]
    )


def test_the_largest_subset_refuses_too_many_results():
    with pytest.raises(InputError, match="at most 300"):
        run([row(f"L{i}", i, 1) for i in range(301)], exclusion="largest-subset")
