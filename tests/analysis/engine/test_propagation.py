"""Correlation, drift, loops and links, against simulated comparisons whose truth is known.

Each simulation builds its results from physical causes, not from a covariance matrix. With 2000 repeats a
standard deviation is good to 1.6 %, so 6 % is nearly four of its standard errors.
"""

from math import sqrt

import numpy as np
import pytest
from pytest import approx

from analysis.engine import bilateral, evaluate
from analysis.recipes import parse_recipe
from common.problems import InputError
from tests.analysis.engine.building import codes, column, point_of, row, rows_of, run

REPEATS, TOLERANCE = 2000, 0.06


def simulated(comparison, figures):
    """One point for each repeat, so that a single evaluation does them all. Gives (spread, stated u)."""
    rng = np.random.default_rng(20)
    pairs = np.array([figures(point) for point in comparison(rng)])
    errors, stated = pairs[:, 0], pairs[0, 1]
    assert np.all(np.abs(errors.mean(0)) < 4 * stated / sqrt(REPEATS))
    return errors.std(0), stated


def reference_and_d(point):
    return [point["reference"], *column(point, "d")], [point["u_reference"], *column(point, "u_d")]


def test_shared_traceability():
    u, shares = np.array([1.0, 1.1, 1.3, 1.5, 1.2]), np.array([1, 1, 1, 0, 1])
    recipe = {
        "exclusion": "none",
        "correlation": [{"labs": list("ABCE"), "shared_uncertainty": 0.9}],
        "exclude": [{"lab": "E", "reason": "Scored only."}],
    }
    chi2 = []

    def comparison(rng):
        x = 0.9 * shares * rng.normal(size=(REPEATS, 1)) + rng.normal(
            0, np.sqrt(u**2 - 0.81 * shares), (REPEATS, 5)
        )
        points = run([r for i in range(REPEATS) for r in rows_of(x[i], u, point=str(i))], **recipe)["points"]
        chi2.extend(point["chi2"] for point in points)
        return points

    spread, stated = simulated(comparison, reference_and_d)
    assert spread == approx(stated, rel=TOLERANCE)
    assert np.mean(chi2) == approx(3, rel=TOLERANCE)


@pytest.mark.exhaustive
def test_drift():
    days, u = [0, 100, 500, 700], [0.5, 0.6, 0.8, 0.5]

    def comparison(rng):
        rows = []
        middle = np.average(days, weights=np.power(u, -2))
        for i in map(str, range(REPEATS)):
            for lab, day, own in zip("ABCD", days, u, strict=True):
                rows.append(row(lab, rng.normal(0.01 * (day - middle), own), own, day=day, point=i))
            rows += [
                row("M", rng.normal(7 + 0.01 * t, 1), 1, day=t, point=i, role="repeat") for t in (0, 200, 600)
            ]
        return run(rows, exclusion="none", stability="linear-drift")["points"]

    def figures(point):
        errors, stated = reference_and_d(point)
        return [*errors, point["drift"]["slope_per_day"] - 0.01], [*stated, point["drift"]["u_slope_per_day"]]

    spread, stated = simulated(comparison, figures)
    assert spread == approx(stated, rel=TOLERANCE)


@pytest.mark.exhaustive
def test_loops():
    def comparison(rng):
        rows = []
        for i in map(str, range(REPEATS)):
            bias = rng.normal(0, sqrt(0.8))  # of the linking lab, whose u is 1
            for artefact, u in (("left", 0.3), ("right", 2)):
                rows.append(row("Link", bias + rng.normal(0, sqrt(0.2)), 1, artefact=artefact, point=i))
                rows.append(row(artefact, rng.normal(0, u), u, artefact=artefact, point=i))
        loop = {"artefacts": ["left", "right"], "correlation": 0.8}
        return run(rows, exclusion="none", loop=[loop])["points"][1::2]

    spread, stated = simulated(comparison, reference_and_d)
    assert spread == approx(stated, rel=TOLERANCE)
    assert stated[0] < 0.7 * sqrt(0.8)  # alone, the right loop has u² = 1/(1 + 1/4)


@pytest.mark.exhaustive
def test_link():
    p, u, rho = np.array([1.0, 1.5, 2.0]), np.array([1.2, 1.0, 0.7]), np.array([0.6, 0.3])
    u_parent = sqrt(1 / (1 + 1 / 4))  # A and a third lab made its reference value; B was left out

    def comparison(rng):
        for _ in range(REPEATS):
            there, fresh = rng.normal(size=(2, 3))
            here = u * np.append(rho * there[:2] + np.sqrt(1 - rho**2) * fresh[:2], fresh[2])
            d = p * there - np.average(p * there, weights=[1, 0, 1 / 4])
            labs = [
                {"lab": "A", "d": d[0], "u": 1.0, "correlation": 0.6},
                {"lab": "B", "d": d[1], "u": 1.5, "correlation": 0.3, "weight": 0},
            ]
            link = {"parent": "P", "u_reference": u_parent, "labs": labs}
            yield point_of(rows_of(here + 50, u), exclusion="none", link=[link])["link"]

    spread, stated = simulated(comparison, lambda link: (column(link, "d"), column(link, "u_d")))
    assert spread == approx(stated, rel=TOLERANCE)


def test_drift_by_hand():
    # β = 2/200 per day with u = √2/200; the weighted mean date is day 100.
    rows = [row("A", 10, 1, day=0), row("B", 12.5, 1, day=200), row("A", 12, 1, day=200, role="repeat")]
    point = point_of(rows, stability="linear-drift")
    assert (point["drift"]["slope_per_year"], point["drift"]["reference_date"]) == (
        approx(3.6525),
        "2024-04-10",
    )
    assert [float(text) for text in column(point, "corrected_text")] == approx([11, 11.5])
    # A's result becomes the mean of its two measurements; B's gains half their difference.
    assert column(point, "u_adjusted") == approx([sqrt(0.5), sqrt(1.5)])
    assert [point["drift"]["line"][i]["value_from_offset"] for i in (0, -1)] == approx([10, 12])
    pairs = bilateral(rows, parse_recipe({"stability": "linear-drift"}), point="1")
    # Their difference is that of B and A's repeat, which have the same date.
    assert (pairs["d"][0][1], pairs["U_d"][0][1]) == approx((-0.5, 2 * sqrt(1 + 1)))
    assert "correlation-ignored" in codes(run(rows, stability="linear-drift", estimator="mean"))


def test_drift_is_never_guessed():
    rows = [row("A", 10, 1, day=0), row("B", 12, 1)]
    assert codes(run(rows, stability="linear-drift")) == ["drift-not-fitted"]
    undated = point_of([*rows, row("A", 12, 1, day=9, role="repeat")], stability="linear-drift")
    assert undated["reference"] is None
    assert "some by B have none" in undated["no_reference_reason"]
    vague = [row("A", 0, 1e-9, day=0), row("B", 0, 1e-9, day=9), row("A", 0, 1e4, day=9, role="repeat")]
    with pytest.raises(InputError, match="million times"):
        run(vague, stability="linear-drift")
    bent = [row("A", 0, 1, day=0), row("B", 0, 1, day=0)]
    bent += [row("A", 20, 1, day=5, role="repeat"), row("A", 0, 1, day=10, role="repeat")]
    assert "drift-not-linear" in codes(run(bent, stability="linear-drift"))


def test_a_series_with_no_uncertainties_takes_the_slope_s_from_its_scatter():
    series = [row("M", x, day=day, role="repeat") for day, x in ((0, 0), (1, 2), (2, 1))]
    drift = point_of([*rows_of([0, 0], [1, 1], day=1), *series], stability="linear-drift")["drift"]
    assert (drift["slope_per_day"], drift["u_slope_per_day"]) == approx((0.5, sqrt(1.5 / 2)))


def test_bilateral_tables_are_antisymmetric_and_allow_for_correlation():
    recipe = parse_recipe({"correlation": [{"labs": ["A", "B"], "shared_uncertainty": 2}]})
    table = bilateral([*rows_of([9, 1, 2], [3, 4, 4]), row("D", 0)], recipe, point="1")
    assert table["d"][0] == [None, 8, 7, 9]
    assert [line[0] for line in table["d"]] == [None, -8, -7, -9]
    assert table["U_d"][0] == approx([None, 2 * sqrt(9 + 16 - 8), 10, None])
    assert table["U_d"][0] == [line[0] for line in table["U_d"]]


def test_the_minimal_added_uncertainty_allows_for_correlation():
    # χ² = 10² / (2 − 2·0.5 + 2s²) must come to 3.841459.
    correlation = [{"labs": ["A", "B"], "coefficient": 0.5}]
    point = point_of(
        rows_of([0, 10], [1, 1]), exclusion="none", added_uncertainty="minimal", correlation=correlation
    )
    assert point["added_uncertainty"] == approx(sqrt((100 / 3.841459 - 1) / 2))


@pytest.mark.parametrize(
    ("table", "words"),
    [({"shared_uncertainty": 1.5}, "whole uncertainty of A"), ({"coefficient": -0.9}, "at once")],
)
def test_impossible_correlations_are_refused(table, words):
    with pytest.raises(InputError, match=words):
        run(rows_of([0, 0, 0], [1, 2, 2]), correlation=[{"labs": list("ABC"), **table}])


def test_loops_are_joined_as_far_as_laboratories_connect_them():
    def rows(**loops):
        return [row(lab, 0, 1, artefact=name) for name, labs in loops.items() for lab in labs]

    recipe = parse_recipe({"loop": [{"artefacts": ["x", "y", "z"], "correlation": 0.5}]})
    assert evaluate(rows(x="AB", y="CD", z="BC"), recipe)["points"][0]["loop"]["linking_labs"] == ["B", "C"]
    apart = evaluate(rows(x="AB", y="CD", z="BE"), recipe)
    assert [point["loop"] and point["loop"]["artefacts"] for point in apart["points"]] == [
        ["x", "z"],
        None,
        ["x", "z"],
    ]
    assert codes(apart).count("loop-alone") == 3


def test_a_link_lists_both_comparisons_and_warns_if_its_labs_disagree():
    labs = [{"lab": "A", "d": 0, "u": 1, "U_d": 1.7}, {"lab": "B", "d": 8, "u": 1}]
    link = {"parent": "P", "u_reference": 0.5, "labs": labs, "others": [{"lab": "Z", "d": 3, "U_d": 2}]}
    evaluation = run([*rows_of([100, 100, 101], [1, 1, 1]), row("D", 102)], link=[link])
    figures = evaluation["points"][0]["link"]
    assert (figures["delta"], figures["u_delta"], figures["chi2"]) == approx((-96, 1, 16))
    assert column(figures, "source") == ["link", "link", "this", "this", "parent"]
    assert column(figures, "d") == approx([0, 8, 5, 6, 3])
    assert column(figures, "U_d") == approx([1.7, 2 * sqrt(0.75), 2 * sqrt(1 + 1 + 0.25 - 0.5), None, 2])
    assert "link-inconsistent" in codes(evaluation)
    assert "link-not-made" in codes(run([row("A", 1), row("B", 1)], link=[link]))
