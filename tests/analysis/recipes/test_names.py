from dataclasses import replace

import pytest

from analysis.engine import evaluate
from analysis.recipes import check_names, parse_recipe, read_recipe, recipe_toml, renamed, restricted
from common.problems import InputError
from common.rows import ProtocolPoint
from tests.analysis.engine.building import ROOT, example, rows_of
from tests.support.cases import CASES

POINTS = [("x", "1.0"), ("x", "5 mΩ"), ("y", "1.0"), ("y", "2"), ("y", "2.0")]
LABS = ["Alder", "pine", "PINE"]


def excluding(lab="Alder", **scope):
    return parse_recipe({"exclude": [{"lab": lab, "reason": "Late.", **scope}]})


def covered(recipe, points):
    return [pair for pair in points if any(table.covers(*pair) for table in recipe.exclude)]


def test_names_are_forgiven_where_only_one_label_can_be_meant():
    checked = check_names(excluding(" alder", artefact="X", points=["1", "5mΩ"]), points=POINTS, labs=LABS)
    assert checked == excluding(artefact="x", points=["1.0", "5 mΩ"])
    assert check_names(excluding("pine", points=["2"]), points=POINTS, labs=LABS) == excluding(
        "pine", points=["2"]
    )


@pytest.mark.parametrize(
    ("recipe", "words"),
    [
        (excluding("Pine"), "no laboratory “Pine”"),
        (excluding("Adler"), "Did you mean “Alder”"),
        (excluding(artefact="z"), "no artefact “z”"),
        (excluding(points=["2.00"]), "no point"),
        (excluding(points=["5 MΩ"]), "no point"),
        (excluding(artefact="x", points=["2"]), "no point “2”"),
        (parse_recipe({"estimator": "assigned", "reference_lab": "Oak"}), "reference_lab"),
        (
            parse_recipe({"estimator": "mean", "correlation": [{"labs": LABS, "coefficient": 0.1}]}),
            "weighted mean",
        ),
        (parse_recipe({"loop": [{"artefacts": ["x", "y"], "correlation": 0}] * 2}), "More than one loop"),
    ],
)
def test_other_names_and_overlapping_tables_are_refused(recipe, words):
    with pytest.raises(InputError, match=words):
        check_names(recipe, points=POINTS, labs=LABS)


@pytest.mark.parametrize(("old", "new"), [("1.0", "one"), ("5 mΩ", "five"), ("5 mΩ", "2")])
@pytest.mark.parametrize("scope", [{}, {"artefact": "x"}, {"artefact": "y"}])
def test_renaming_a_point_leaves_the_same_points_covered(old, new, scope):
    recipe = excluding(points=["1.0"] if scope.get("artefact") == "y" else ["1.0", "5 mΩ"], **scope)

    def moved(pairs):
        return [("x", new) if pair == ("x", old) else pair for pair in pairs]

    after = renamed(recipe, kind="point", artefact="x", old=old, new=new, points=POINTS)
    assert covered(check_names(after, points=moved(POINTS), labs=LABS), moved(POINTS)) == moved(
        covered(recipe, POINTS)
    )


@pytest.mark.parametrize(("kind", "old"), [("lab", "Alder"), ("lab", "Elm"), ("point", "1 kg")])
def test_renaming_reaches_every_table(kind, old):
    rows, recipe = example(ROOT / "examples/link")
    changed = [replace(row, **{kind: "New"}) if getattr(row, kind) == old else row for row in rows]
    after = evaluate(changed, renamed(recipe, kind=kind, old=old, new="New"))
    assert [x["largest_En"] for x in after["labs"]] == [
        x["largest_En"] for x in evaluate(rows, recipe)["labs"]
    ]
    assert old not in str(after)


def test_renaming_an_artefact_reaches_loops_and_scopes():
    def recipe(name):
        return parse_recipe(
            {"loop": [{"artefacts": [name, "y"], "correlation": 0}], "override": [{"artefact": name}]}
        )

    assert renamed(recipe("x"), kind="artefact", old="x", new="z") == recipe("z")


@pytest.mark.parametrize("folder", [*CASES, ROOT / "examples/link"], ids=lambda folder: folder.name)
def test_restricting_to_the_results_at_hand_changes_no_figure(folder):
    everything, recipe = example(folder)
    labs = sorted({row.lab for row in everything})
    points = list(
        {
            (r.artefact, r.point): ProtocolPoint(artefact=r.artefact, point=r.point) for r in everything
        }.values()
    )
    rows = [r for r in everything if (r.artefact, r.point) == (points[0].artefact, points[0].point)]
    rows = [row for row in rows if row.lab not in ("Birch", "Elm", "INNOQ")]
    smaller = parse_recipe(restricted(recipe, points=points[:1], labs={row.lab for row in rows}).to_data())
    assert (
        evaluate(rows, smaller)["points"][0] == evaluate(rows, recipe, points=points, labs=labs)["points"][0]
    )


def test_an_absent_reference_lab_does_not_let_another_value_in():
    general = {"estimator": "assigned", "assigned_value": 5, "assigned_uncertainty": 1}
    recipe = parse_recipe({**general, "override": [{"reference_lab": "Absent"}]})
    smaller = parse_recipe(restricted(recipe, points=[("", "1")], labs="AB").to_data())
    assert evaluate(rows_of([1, 2], [1, 1]), smaller)["points"][0]["reference"] is None


def test_the_labs_of_corrections_and_of_a_loops_own_correlations_follow_their_names():
    recipe = parse_recipe(
        {
            "relative": True,
            "stability": "linear-drift",
            "drift_from": "all",
            "correct": [{"lab": "birch", "value": "0.1000000000000000001", "reason": "Warm."}],
            "loop": [
                {"artefacts": ["X", "Y"], "correlation": 0.5, "correlations": {"birch": 0.2, 'É "1"': 0}}
            ],
        }
    )
    assert read_recipe(recipe_toml(recipe).encode()) == parse_recipe(recipe.to_data()) == recipe
    points = [("X", "1"), ("Y", "1")]
    exact = check_names(recipe, points=points, labs=["Birch", 'É "1"'])
    changed = renamed(exact, kind="lab", old="Birch", new="Beech")
    assert (changed.correct[0].lab, changed.loop[0].correlations) == ("Beech", {"Beech": 0.2, 'É "1"': 0})
    without = restricted(exact, points=points, labs=['É "1"'])
    assert (without.correct, without.loop[0].correlations) == ((), {'É "1"': 0})
