"""Real comparisons, against figures from R metafor, metRology, JAGS and the BIPM, at their tolerances."""

import statistics

import pytest
from pytest import approx

from analysis.engine import rounding
from tests.analysis.engine.building import (
    OUTSIDE,
    codes,
    column,
    file_rows,
    outside_expected,
    point_of,
    rows_of,
    run,
)


def data_sets(method):
    found = [
        (n, file_rows(OUTSIDE / f"{n}.csv"), x[method]) for n, x in outside_expected().items() if method in x
    ]
    assert found
    return found


@pytest.mark.parametrize(
    ("estimator", "tolerance"),
    [
        *((name, 1e-4) for name in ("weighted-mean", "dersimonian-laird", "paule-mandel", "reml")),
        *((name, 1e-4) for name in ("mean", "median", "power-moderated")),
        ("bayes", 0.03),
    ],
)
def test_estimators_agree_with_their_peers(estimator, tolerance):
    for name, rows, expected in data_sets(estimator):
        point = point_of(rows, estimator=estimator, exclusion="none")
        for quantity in expected.keys() & {"reference", "u_reference", "tau"}:
            assert abs(point[quantity] - expected[quantity]) <= tolerance * expected["u_reference"], name
        if "chi2" in expected:
            assert point["chi2"] == approx(expected["chi2"], rel=1e-8), name


def test_algorithm_a_agrees_with_metrology():
    for name, rows, expected in data_sets("algorithm-a"):
        spread = statistics.stdev(float(row.value) for row in rows if row.include)
        assert (
            abs(point_of(rows, estimator="algorithm-a")["reference"] - expected["reference"]) < 0.01 * spread
        ), name


def test_the_largest_subset_is_that_found_by_enumeration():
    for name, rows, expected in data_sets("largest-subset"):
        evaluation = run(rows, exclusion="largest-subset")
        assert sorted(evaluation["points"][0]["excluded_by_rule"]) == sorted(expected["excluded"]), name
        assert ("subset-not-unique" in codes(evaluation)) == (expected["subsets_of_that_size"] > 1), name


def test_the_power_moderated_mean_prints_as_the_bipm_published_it():
    for _, rows, expected in data_sets("power-moderated"):
        point, official = point_of(rows, estimator="power-moderated"), expected["official"]
        shown = rounding.pair(point["reference_text"], point["u_reference"])
        assert list(map(float, shown)) == [official["reference"], official["u_reference"]]
        results = {result["lab"]: result for result in point["results"]}
        for lab, printed in official["results"].items():
            shown = rounding.pair(results[lab]["d"], results[lab]["U_d"])
            assert list(map(float, shown)) == [printed["d"], printed["U_d"]]


# The figures below are R metafor 3.8.1's for these invented results: rma(test = "knha"), rstudent(rma())
# and rstandard(rma.mv()). Its standardised residuals are 2·En.
INVENTED = rows_of([10.1, 12.4, 9.2, 11, 15.3], [0.4, 1.1, 0.7, 0.5, 2])


@pytest.mark.parametrize(
    ("estimator", "knapp_hartung", "left_out"),
    [
        (
            "dersimonian-laird",
            (10.8675251, 0.8020707, 2.2269053),
            (-0.6975700, 1.1376790, -1.4830713, -0.0106734, 2.1839528),
        ),
        (
            "reml",
            (11.0105453, 0.8679123, 2.4097109),
            (-0.6285799, 0.8870881, -1.3296051, -0.1064374, 2.1452070),
        ),
    ],
)
def test_knapp_hartung_and_leave_one_out_agree_with_metafor(estimator, knapp_hartung, left_out):
    point = point_of(INVENTED, estimator=estimator, reference_uncertainty="knapp-hartung")
    assert (point["reference"], point["u_reference"], point["reference_interval"][1]) == approx(knapp_hartung)
    scores = column(point_of(INVENTED, estimator=estimator, en="leave-one-out"), "En")
    assert [2 * en for en in scores] == approx(left_out, abs=1e-7)


def test_generalised_least_squares_agrees_with_metafor():
    point = point_of(
        INVENTED, exclusion="none", correlation=[{"labs": ["A", "B"], "shared_uncertainty": 0.3}]
    )
    assert (point["reference"], point["u_reference"], point["chi2"]) == approx(
        (10.4093985, 0.2805415, 14.99956)
    )
    assert [2 * en for en in column(point, "En")] == approx(
        (-1.085131, 1.871527, -1.885784, 1.426988, 2.469718)
    )
