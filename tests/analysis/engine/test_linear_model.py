"""Correlation, drift, loops and links together, against figures that were found without PilotLab."""

import csv
import math
import random

import pytest
from pytest import approx

from analysis.engine import all_bilateral
from analysis.recipes import parse_recipe
from tests.analysis.engine.brute_force import BruteForce
from tests.analysis.engine.building import ROOT, example, run
from tests.analysis.engine.designs import generated
from tests.support.validation import computed

DESIGNS = sorted(path.parent for path in (ROOT / "tests/data/designs").glob("*/recipe.toml"))
SEEDS = range(40)

pytestmark = pytest.mark.once


def close(expected):
    return approx(expected, rel=1e-7, abs=1e-10)


@pytest.mark.parametrize("folder", DESIGNS, ids=lambda folder: folder.name)
def test_a_design_gives_the_figures_of_its_independent_calculation(folder):
    rows, recipe = example(folder)
    evaluation = run(rows, **recipe.to_data())
    lines = list(csv.DictReader((folder / "expected.csv").read_text(encoding="utf-8").splitlines()))
    found = [float(computed(evaluation, line)) for line in lines]
    assert found == approx([float(line["value"]) for line in lines], rel=1e-6, abs=0)


def test_the_designs_are_all_there_and_the_generated_ones_meet_every_pair_of_features():
    assert len(DESIGNS) == 8
    met = []
    for _, recipe in map(generated, SEEDS):
        features = {
            name for name in ("loop", "link", "correlation", "correct", "relative") if recipe.get(name)
        }
        met.append(features | {recipe.get(key) for key in ("drift_from", "estimator", "en", "coverage")})
    named = ["loop", "link", "correlation", "correct", "relative", "cutoff", "leave-one-out", "student"]
    for one in [*named, "monitor", "all"]:
        assert all(any({one, other} <= each for each in met) for other in named), one


def counted_in(points):
    return {(p["artefact"], each["lab"]) for p in points for each in p["results"] if each["in_reference"]}


@pytest.mark.parametrize("seed", SEEDS)
def test_any_combination_gives_the_figures_of_a_brute_force_fit(seed):
    rows, recipe = generated(seed)
    points, model = run(rows, **recipe)["points"], BruteForce(rows, recipe)
    counted = counted_in(points)
    forms, chi2, dof = model.consensus(counted, recipe["estimator"])
    for number, point in enumerate(points):
        value, U = model.figure(forms[number])
        expected = (math.exp(value), U * math.exp(value)) if recipe["relative"] else (value, U)
        assert (point["reference"], point["U_reference"]) == close(expected)
        for each in point["results"]:
            assert (each["d"], each["U_d"]) == close(
                model.difference(counted, each["lab"], point["artefact"])
            )
        if recipe.get("drift_from") == "all":
            assert point["drift"]["slope_per_day"] == close(forms[len(points) + number] @ model.x)
        elif "drift_from" in recipe:
            assert point["drift"]["slope_per_day"] == close(model.slopes[point["artefact"]])
    first = points[0]
    if "loop" in recipe:
        assert (first["loop"]["chi2"], first["loop"]["dof"]) == close((chi2, dof))
        assert {each["lab"] for each in first["loop"]["results"]} == {
            r.lab for r in rows if r.role == "result"
        }
        for each in first["loop"]["results"]:
            assert (each["d"], each["U_d"]) == close(model.difference(counted, each["lab"]))
    else:
        assert (first["chi2"], first["chi2_dof"]) == close((chi2, dof))
    if "link" in recipe:
        linked, chi2 = model.linked(counted)
        for point in points:
            assert {each["lab"]: (each["d"], each["U_d"]) for each in point["link"]["results"]} == {
                lab: close(figures) for lab, figures in linked.items()
            }
            assert (point["link"]["chi2"] or 0) == close(chi2)
    pairs = all_bilateral(rows, parse_recipe(recipe))[0]
    for table, artefact in [(pairs, "X"), *([(pairs["loop"], None)] if "loop" in recipe else [])]:
        for (i, j), expected in model.pairs(counted, table["labs"], artefact).items():
            assert (table["d"][i][j], table["U_d"][i][j]) == close(expected)


@pytest.mark.parametrize("seed", SEEDS)
def test_each_step_of_a_rule_is_that_of_a_brute_force_fit_to_its_artefact(seed):
    rows, recipe = generated(seed)
    rows, recipe = [row for row in rows if row.artefact == "X"], recipe | {"loop": [], "link": [None]}
    (point,), model = run(rows, **recipe | {"link": []})["points"], BruteForce(rows, recipe)
    counted = counted_in([point]) | {("X", lab) for lab in point["excluded_by_rule"]}
    assert point["chi2_initial"] == close(model.consensus(counted, "weighted-mean")[1])
    for step in point["steps"]:
        assert step["n_before"] == len(counted)
        if recipe["exclusion"] != "chi-squared":
            scores = {lab: model.difference(counted, lab, "X") for _, lab in counted}
            assert step["lab"] == max(scores, key=lambda lab: abs(scores[lab][0] / scores[lab][1]))
        counted.remove(("X", step["lab"]))
        assert step["chi2_after"] == close(model.consensus(counted, "weighted-mean")[1])


@pytest.mark.parametrize("seed", SEEDS)
def test_every_row_adds_up(seed):
    rows, recipe = generated(seed)
    points = run(rows, **recipe)["points"]
    for point in points:
        reference, size = point["reference"], point["reference"] if point["relative"] else 1
        for each in point["results"]:
            corrections = (
                each[name] or 0 for name in ("pilot_correction", "correction", "series_correction")
            )
            corrected = each["value"] + sum(corrections)
            assert float(each["corrected_text"] or each["value_text"]) == close(corrected)
            own = float(each["reference_without_text"] or reference)
            assert each["d"] == close(math.log(corrected / own) if point["relative"] else corrected - own)
            from_all = size * math.log(corrected / reference) if point["relative"] else corrected - reference
            assert each["z"] == close(from_all / recipe["sigma_pt"])
        if point["drift"]:
            assert len(point["drift"]["measurements"]) == sum(
                row.artefact == point["artefact"] for row in rows
            )
    if "loop" in recipe and recipe.get("drift_from") != "all":
        d = {(p["artefact"], each["lab"]): each["d"] for p in points for each in p["results"]}
        for each in points[0]["loop"]["results"]:
            parts = zip(each["artefacts"], each["weights"], strict=True)
            assert each["d"] == close(sum(weight * d[artefact, each["lab"]] for artefact, weight in parts))


def scores(evaluation):
    found = {}
    for point in evaluation["points"]:
        for name, part in (("point", point), ("loop", point["loop"]), ("link", point["link"])):
            for each in part["results"] if part else []:
                found[point["artefact"], name, each["lab"]] = each["En"]
        claim = next(each for each in point["results"] if each["cmc"])["cmc"]
        found[point["artefact"], "claim"] = claim["U_smallest"] / claim["U_claimed"]
    return found


@pytest.mark.parametrize("seed", SEEDS[:20])
def test_neither_the_order_of_the_rows_nor_the_unit_matters(seed):
    rows, recipe = generated(seed)
    expected = scores(run(rows, **recipe))
    rows, recipe = generated(seed, unit=(1e-9, 1e9)[seed % 2])
    random.Random(seed).shuffle(rows)
    assert scores(run(rows, **recipe)) == approx(expected, abs=1e-8)
