"""The corrected verdicts, the switches back to release 1.0.0, and designs that cannot be solved."""

import csv
from dataclasses import replace
from math import exp, log, sqrt

import numpy as np
import pytest
from pytest import approx

from analysis.engine import all_bilateral, check_printed, compare_methods, evaluate, read_printed
from analysis.engine import corrections as switches
from analysis.engine.csv_tables import bilateral_csv, evaluation_csv
from analysis.engine.measured import gather
from analysis.engine.monitoring import monitoring_series, remove_drift
from analysis.engine.plain_text import bilateral_text, evaluation_text
from analysis.engine.preparation import prepare
from analysis.recipes import Recipe, parse_recipe
from analysis.stats.link import Parent, link
from analysis.stats.loops import Loop, solve_loops
from analysis.stats.sample import Method, Sample
from common.problems import InputError
from common.rows import ProtocolPoint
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
from tests.analysis.engine.designs import generated

VERDICTS, DESIGNS = ROOT / "tests/data/verdicts", ROOT / "tests/data/designs"
DRIFT = {"stability": "linear-drift"}
LOOP = [{"artefacts": ["X", "Y"], "correlation": 0.5}]
LINK = [{"parent": "P", "u_reference": 0.5, "labs": [{"lab": "A", "d": 0, "u": 1}]}]

pytestmark = pytest.mark.once


def evaluated(folder, *without):
    rows, recipe = example(folder)
    return evaluate(rows, switches.without(recipe, list(without)))


def of(figures, lab):
    return next(each for each in figures["results"] if each["lab"] == lab)


def warned(evaluation, code):
    return [each for each in evaluation["warnings"] if each["code"] == code]


def on(**artefacts):
    return [
        row(lab, i / 2, 1, artefact=name) for name, labs in artefacts.items() for i, lab in enumerate(labs)
    ]


# Each figure without its correction is the one that release 1.0.0 printed.


def test_a_lab_that_measures_on_the_day_of_a_repeat_is_compared_with_that_repeat():
    folder = VERDICTS / "drift-pilot-as-reference"
    result = of(evaluated(folder)["points"][0], "B")
    assert (result["U_d"], result["satisfactory"]) == (approx(2 * sqrt(0.5**2 + 1)), False)
    assert of(evaluated(folder, switches.DRIFT_COVARIANCE)["points"][0], "B")["U_d"] == approx(
        3.61, abs=0.005
    )


def test_the_monitors_covariance_moves_no_weight_reference_value_or_difference():
    folder = DESIGNS / "drift-from-the-monitor"
    now, before = (evaluated(folder, *off)["points"][0] for off in ([], [switches.DRIFT_COVARIANCE]))
    for name in ("weight", "d"):
        assert column(now, name) == approx(column(before, name))
    assert of(now, "Alder")["U_d"] < 0.95 * of(before, "Alder")["U_d"]


def test_a_source_shared_with_a_link_lab_was_in_the_parent_too():
    folder = VERDICTS / "link-traceable-lab"
    linked = [of(point["link"], "J") for point in evaluated(folder)["points"]]
    # With λ = 1, u²(D) = u² + v + u_R² − 2W(p² − ρpu) − 2Wc², where v = 2 − 2·0.81.
    assert [each["U_d"] for each in linked] == approx(
        [2 * sqrt(u**2 + 0.38 + 0.16 - 0.32 * 0.19 - 0.32 * 0.81) for u in (1.2, 1.1)]
    )
    assert all(each["satisfactory"] for each in linked)
    before = evaluated(folder, switches.LINK_SHARED_SOURCES)["points"][0]
    assert of(before["link"], "J")["U_d"] == approx(1.094, abs=0.0005)


def test_a_source_common_to_two_link_labs_cancels_in_their_check():
    folder = VERDICTS / "link-correlated-link-labs"
    assert evaluated(folder)["points"][0]["link"]["chi2"] == approx(1 / (4 * 0.36))
    assert evaluated(folder, switches.LINK_SHARED_SOURCES)["points"][0]["link"]["chi2"] == approx(6.25)


def test_a_coefficient_reaches_the_parent_as_the_source_that_it_amounts_to():
    rows, recipe = example(VERDICTS / "link-traceable-lab")
    data = recipe.to_data() | {"correlation": [{"labs": ["K", "J"], "coefficient": 0.81 / 1.2}]}
    assert of(point_of(rows, **data)["link"], "J")["U_d"] == approx(2.577, abs=0.0005)


def test_a_link_lab_that_is_left_out_still_links_with_a_warning():
    evaluation = evaluated(VERDICTS / "link-uses-excluded-lab")
    (notice,) = warned(evaluation, "link-lab-left-out")
    assert (notice["lab"], of(evaluation["points"][0]["link"], "A")["d"]) == ("K", approx(-50))
    assert "take K out of the link" in notice["message"]
    assert warned(run(rows_of([9, 0, 0, 0], [1] * 4), link=LINK), "link-lab-left-out")  # by the rule


def test_a_correlation_counts_across_loops():
    folder = VERDICTS / "cross-loop-correlation-dropped"
    # The sum and the difference of the two reference values are weighted means of independent pairs.
    variances = [1 / (1 / (1 + sign * 0.5) + 1 / (1 + sign * 0.81) + 1) for sign in (1, -1)]
    point = evaluated(folder)["points"][0]
    assert (point["u_reference"] ** 2, point["correlations"][0]["labs"]) == (
        approx(sum(variances) / 2),
        ["A", "D"],
    )
    before = evaluated(folder, switches.CORRELATION_ACROSS_LOOPS)["points"][0]
    assert (before["u_reference"] ** 2, before["correlations"]) == (approx((3 / 8 + 1 / 4) / 2), [])


def test_a_link_over_a_loop_reaches_an_artefact_with_no_link_lab_unless_it_names_the_other():
    folder = DESIGNS / "link-through-loops"
    assert evaluated(folder)["points"][1]["link"]["artefacts"] == ["A", "B"]
    assert evaluated(folder, switches.LINK_OVER_LOOP)["points"][1]["link"] is None
    points = run(on(X="ABC", Y="BDE"), loop=LOOP, link=[LINK[0] | {"artefact": "X"}])["points"]
    assert (column(points[0]["link"], "lab"), points[1]["link"]) == (list("ABC"), None)


def test_a_loop_that_exclusion_parts_is_solved_apart_there_and_only_there():
    evaluation = evaluated(VERDICTS / "loop-exclusion-aborts")
    assert [(each["point"], each["loop"] is None) for each in evaluation["points"]] == [
        *[("p", True)] * 2,
        *[("q", False)] * 2,
    ]
    assert [each["u_reference"] for each in evaluation["points"][:2]] == approx([sqrt(1 / 3)] * 2)
    assert [each["point"] for each in warned(evaluation, "loop-alone")] == ["p", "p"]


def test_few_degrees_of_freedom_are_warned_of_only_where_they_change_a_verdict():
    rows = file_rows(VERDICTS / "dof-ignored" / "results.csv")
    assert [each["lab"] for each in warned(run(rows), "few-degrees-of-freedom")] == ["A"]
    student = run(rows, coverage="student")
    assert of(student["points"][0], "A")["satisfactory"]
    assert not warned(student, "few-degrees-of-freedom")
    assert not warned(run([replace(rows[0], value="9"), *rows[1:]]), "few-degrees-of-freedom")


@pytest.mark.parametrize(
    ("recipe", "k_d", "k_reference"),
    [
        # From a table of Student's t: 2.776 for ν = 4, 2.306 for 8, 2.179 for 12, 4.303 for 2, and 1.960.
        ({"estimator": "assigned", "assigned_value": 0, "assigned_uncertainty": 0}, 2.776, 1.960),
        ({"estimator": "assigned", "reference_lab": "C"}, 2.306, 2.776),
        ({}, 2.306, 2.179),  # (2/3)²/(((4/9)² + 2·(1/9)²)/4) = 8, and three equal terms give 12
        ({"estimator": "paule-mandel"}, 2.306, 2.179),
        ({"estimator": "mean"}, 2.517, 4.303),  # (2/3)²/((1/3)²/4 + (1/3)²/2) = 16/3
    ],
)
def test_students_factors(recipe, k_d, k_reference):
    point = point_of(rows_of([-1, 1, 0], [1, 1, 1], dof="4"), coverage="student", **recipe)
    assert (of(point, "A")["k_d"], point["k_reference"]) == approx((k_d, k_reference), abs=0.007)
    assert point["U_reference"] == approx(point["k_reference"] * point["u_reference"])


def test_a_relative_evaluation_takes_the_recipes_quantities_in_the_points_unit():
    recipe = {"estimator": "assigned", "assigned_value": 200, "assigned_uncertainty": 8, "sigma_pt": 20}
    correct = [{"lab": "A", "value": 10, "u": 4, "reason": "Warm."}] * 2
    point = point_of(
        [row("A", 80, 2)], relative=True, correct=correct, cmc=[{"lab": "A", "claim": "5"}], **recipe
    )
    (result,) = point["results"]
    assert (point["u_reference"], point["u_reference_relative"]) == approx((8, 0.04))
    assert (result["corrected_text"], result["u_adjusted"]) == ("100.0", approx(6))
    assert (result["d"], result["u_d"], result["z"]) == approx(
        (log(0.5), sqrt(0.06**2 + 0.04**2), log(0.5) / 0.1)
    )
    assert result["cmc"]["U_smallest"] == approx(100 * sqrt(0.04**2 + log(0.5) ** 2 - result["U_d"] ** 2))


def test_a_relative_evaluation_keeps_every_digit():
    point = point_of(rows_of(["429228004229873.012", "429228004229873.014"], [0.001, 0.001]), relative=True)
    assert point["reference_text"] == "429228004229873.013"
    assert column(point, "En") == approx([-sqrt(0.5), sqrt(0.5)])


def test_the_reference_line_follows_the_drift():
    rows = [row("A", 100, 1, day=0), row("B", 110, 1.1, day=200), row("A", 110, 1.1, day=200, role="repeat")]
    point = point_of(rows, relative=True, estimator="assigned", reference_lab="A", **DRIFT)
    line = point["drift"]["reference_line"]
    assert point["drift"]["slope_per_day"] == approx(log(1.1) / 200)
    assert [(line[i]["value_from_offset"], line[i]["U"]) for i in (0, -1)] == [
        approx((100, 2)),
        approx((110, 2.2)),
    ]
    assert point["reference"] == approx(100 * exp(log(1.1) / 2))


DATED = [row(lab, i, 1, day=100 * i) for i, lab in enumerate("ABC")]
REPEAT = row("A", 3, 1, day=300, role="repeat")
ALL = DRIFT | {"drift_from": "all"}
SHARED = {"correlation": [{"labs": ["A", "B"], "shared_uncertainty": 0.5}]}


@pytest.mark.parametrize(
    ("rows", "recipe", "why", "remedy"),
    [
        ([*DATED, REPEAT, row("D", 1, 1)], DRIFT, "some by D have none", "Add the dates"),
        ([*DATED, row("D", 1, 1)], ALL, "some by D have none", "Add the dates"),
        (DATED, {"relative": True}, "not so for A", "set relative = false"),
        (rows_of([1, 2, 3], [1, 1, 1], day=5), ALL, "all have one date", "Add a repeat"),
        (DATED[:2], ALL, "cannot be told from their biases", "Add a repeat"),
        (
            DATED,
            ALL | {"estimator": "cutoff"},
            "cannot be told from the laboratories' biases",
            "Add a repeat",
        ),
        (rows_of([1, 2], [0.1, 1]), SHARED, "whole uncertainty of A", "standard uncertainty"),
    ],
)
def test_a_point_that_cannot_be_solved_says_why_and_stops_no_other(rows, recipe, why, remedy):
    sound = [replace(each, point="2", value=f"1{each.value}") for each in (*DATED, REPEAT)]
    evaluation = run([*rows, *sound], link=LINK, **recipe)
    stopped, other = evaluation["points"]
    assert why in stopped["no_reference_reason"]
    assert remedy in stopped["no_reference_reason"]
    assert (stopped["reference"], stopped["link"], set(column(stopped, "d"))) == (None, None, {None})
    assert [each["point"] for each in warned(evaluation, "no-reference-value")] == ["1"]
    assert None not in (other["reference"], other["link"])
    assert (
        compare_methods([*rows, *sound], parse_recipe(recipe), point="1")[0]["methods"][0]["reference"]
        is None
    )


def test_a_link_says_why_it_cannot_be_made():
    (notice,) = warned(run(DATED, link=LINK, **ALL), "link-not-made")
    assert "cannot be told from the laboratories' biases" in notice["message"]
    evaluation = run(on(X="ABC", Y="DEF"), loop=LOOP, link=LINK)
    assert [each["artefact"] for each in warned(evaluation, "link-not-made")] == ["Y"]
    # Two independent results cannot both be correlated by 0.9 with a third.
    labs = [{"lab": "A", "d": 0, "u": 1, "correlation": 0.9}]
    loop = [LOOP[0] | {"correlation": 0}]
    evaluation = run(on(X="ABC", Y="ADE"), loop=loop, link=[LINK[0] | {"labs": labs}])
    assert len(warned(evaluation, "link-not-made")) == 2


def test_artefacts_in_different_units_get_no_common_figure():
    rows = [replace(each, unit="g" if each.artefact == "X" else "mg") for each in on(X="ABC", Y="ADE")]
    point = point_of(rows, loop=LOOP, link=LINK)
    assert (point["loop"]["results"], point["link"]["artefacts"]) == ([], ["X"])


def test_what_could_mislead_is_warned_of():
    correct = [{"lab": "A", "value": 1, "reason": "Warm."}]
    evaluation = run([*DATED, REPEAT], correct=correct)
    assert (evaluation["points"][0]["stability_change"], codes(evaluation).count("correction-in-series")) == (
        2,
        1,
    )
    deviations = [ProtocolPoint(artefact="", point="1", unit="", deviation=True)]
    evaluation = evaluate(rows_of([1, 2], [1, 1]), parse_recipe({"relative": True}), points=deviations)
    assert warned(evaluation, "relative-of-deviations")


def test_the_table_the_csv_and_the_check_have_the_new_figures():
    rows, recipe = example(DESIGNS / "one-figure-for-each-lab")
    text = "\n".join(evaluation_text(evaluate(rows, recipe)))
    assert text.count("One degree of equivalence for each laboratory") == 1
    assert "Birch 0.21 0.62 0.34 A, B" in " ".join(text.split())
    birch = list(csv.DictReader(evaluation_csv(evaluate(rows, recipe)).splitlines()))[1]
    assert float(birch["loop_d"]) == approx(0.2110130171)
    pairs = all_bilateral(rows, recipe)
    assert bilateral_csv(pairs).count("A + B + C") == 7 * 6
    assert any(line.split()[:4] == ["Birch", "−", "Larch", "-0.1"] for line in bilateral_text(pairs[0]))
    table = b"artefact,point,lab,quantity,printed\nA,1 kg,Larch,loop.d,0.339\nA,1 kg,Birch,loop.U_d,0.70\n"
    check = check_printed(rows, recipe, read_printed(table, name="printed.csv"))
    assert [(each["lab"], each["computed_text"]) for each in check["differences"]] == [("Birch", "0.617")]
    text = " ".join(" ".join(evaluation_text(evaluated(DESIGNS / "link-by-ratio"))).split())
    assert "D % U(D) %" in text
    assert "Elm 4.7 2.5" in text
    text = " ".join(" ".join(evaluation_text(evaluated(DESIGNS / "cutoff-with-a-correction"))).split())
    assert "Elm 0.15 1.7 -0.3 -0.2" in text
    assert "Measured at 25 °C." in text


@pytest.mark.parametrize("seed", [0, 2, 3])
def test_every_method_can_be_compared_in_any_design(seed):
    rows, recipe = generated(seed)
    (compared,) = compare_methods(rows, parse_recipe(recipe | {"coverage": "k2"}), artefact="X")
    own, *others = compared["methods"]
    assert all(abs(each["reference"] - own["reference"]) < 6 for each in others)


def test_the_released_functions_are_cases_of_the_model():
    parent = Parent(
        d=np.array([0.0, 8]), u=np.ones(2), weights=np.full(2, 0.25), cross=np.zeros(2), u_reference=0.5
    )
    found = link(np.array([100.0, 100, 101]), np.eye(3), [0, 1], parent)
    assert (found.delta, found.u_delta, found.chi2, *found.d) == approx((-96, 1, 16, 0, 8, 5))
    assert found.u_d**2 == approx([0.75, 0.75, 1.75])
    loops = [
        Loop(Sample.of(np.zeros(3), np.ones(3)), np.ones(3, bool), list(labs), Method())
        for labs in ("PAB", "PCD")
    ]
    assert solve_loops(loops, 0.5)[0][0].u ** 2 == approx((3 / 8 + 1 / 4) / 2)
    (point,) = gather(
        [row("A", 10, 1, day=0), row("B", 12.5, 1, day=200), row("A", 12, 1, day=200, role="repeat")]
    )
    plain = prepare(point, Recipe(values={"stability": "none"}))
    moved = remove_drift(
        point, monitoring_series(point, []), plain.usable, plain.sample, plain.eligible, 0.05, []
    )
    assert (*moved[0].variance, *moved[2]) == approx((0.5, 1.5, 1, -1))


@pytest.mark.parametrize(
    ("recipe", "words"),
    [
        ({"drift_from": "all"}, "no drift is fitted"),
        (ALL | {"estimator": "median"}, "does not go with the estimator"),
        (ALL | {"exclusion": "largest-subset"}, "takes the results as independent"),
        ({"coverage": "student", "estimator": "bayes"}, "does not go with the estimator"),
        ({"coverage": "student", "reference_uncertainty": "bootstrap"}, "simulates U"),
        ({"relative": "yes"}, "true or false"),
        (
            {"relative": True, "estimator": "assigned", "assigned_value": 0, "assigned_uncertainty": 0},
            "above 0",
        ),
        ({"correct": [{"lab": "A", "reason": "Warm."}]}, "corrects nothing"),
        ({"correct": [{"lab": "A", "value": 1, "reason": " "}]}, "“reason” is missing"),
        ({"correct": [{"lab": "Q", "value": 1, "reason": "Warm."}]}, "no laboratory “Q”"),
        ({"loop": [LOOP[0] | {"correlations": {"Q": 0.2}}]}, "no laboratory “Q”"),
        ({"loop": [LOOP[0] | {"correlations": {"A": 0.2, "a": 0.3}}]}, "A is listed twice"),
        ({"loop": [LOOP[0] | {"correlations": {"A": 1}}]}, "See “A”"),
        ({"loop": [LOOP[0] | {"correlations": 0.2}]}, "in braces"),
        ({"loop": LOOP, "override": [{"artefact": "X", "relative": True}]}, "differ in “relative”"),
        ({"loop": LOOP, "override": [{"artefact": "X", "estimator": "cutoff"}]}, "differ in “estimator”"),
    ],
)
def test_what_has_no_sound_meaning_is_refused(recipe, words):
    with pytest.raises(InputError, match=words):
        run(on(X="ABC", Y="ADE"), **recipe)
