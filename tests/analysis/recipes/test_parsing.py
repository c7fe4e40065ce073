import json

import pytest

from analysis.recipes import KEYS, PRESETS, Recipe, Settings, parse_recipe, read_recipe, recipe_toml
from common.problems import InputError
from tests.analysis.engine.building import ROOT

LINK = {"parent": "P", "u_reference": 1, "labs": [{"lab": "A", "d": 0, "u": 2}]}


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("examples/**/recipe.toml")), ids=lambda path: path.parent.name
)
def test_a_recipe_survives_json_and_toml(path):
    recipe = read_recipe(path.read_bytes())
    assert parse_recipe(json.loads(json.dumps(recipe.to_data()))) == recipe
    assert read_recipe(recipe_toml(recipe).encode()) == recipe


def test_an_assigned_value_keeps_every_digit():
    recipe = read_recipe(
        b'estimator = "assigned"\nassigned_value = 429228004229873.012\nassigned_uncertainty = 0'
    )
    assert (
        read_recipe(recipe_toml(recipe).encode()).settings_for("", "1")["assigned_value"]
        == "429228004229873.012"
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_saved_on_windows_are_read(encoding):
    recipe = read_recipe(
        '[[exclude]]\r\nlab\xa0=\xa0"É"\r\npoints = [1.0]\r\nreason = "µ"\r\n'.encode(encoding)
    )
    assert (recipe.exclude[0].lab, recipe.exclude[0].points) == ("É", ("1.0",))


@pytest.mark.parametrize(
    "data", [b"alpha = 0,05", b"\xe9", b"alpha = nan", b"alpha = 1e999999999999999999999"]
)
def test_a_broken_file_is_refused(data):
    with pytest.raises(InputError):
        read_recipe(data)


def test_every_problem_is_listed_at_once():
    with pytest.raises(InputError) as raised:
        parse_recipe({"estimater": "mean", "alpha": 5, "exclude": [{"lab": "A"}], "override": [{"en": "no"}]})
    assert [problem.place for problem in raised.value.problems] == [
        "estimater",
        "alpha",
        "exclude 1",
        "override 1, en",
    ]
    assert "Did you mean “estimator”" in str(raised.value)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ({"format": 2}, "format 2"),
        ({"alpha": True}, "must be a number"),
        ({"estimator": ["mean"]}, "cannot be used for estimator"),
        ({"seed": 1.5}, "whole number"),
        ({"added_uncertainty": -1}, "0 or more"),
        ({"added_uncertainty": "minimal"}, 'exclusion = "none"'),
        ({"override": [{"points": ["1"], "added_uncertainty": "minimal"}]}, "override 1"),
        ({"override": [{"points": []}]}, "at least one"),
        ({"override": [{"points": "1"}]}, "square brackets"),
        ({"exclude": {"lab": "A"}}, "double square brackets"),
        ({"exclude": [{"lab": "A", "reason": " "}]}, "“reason” is missing"),
        ({"exclude": [{"lab": "A", "reason": "x", "alpha": 0.1}]}, "Move it above"),
        ({"estimator": "median", "reference_uncertainty": "propagated"}, "does not go with"),
        ({"reference_uncertainty": "bootstrap", "en": "uncorrelated"}, "bootstrap"),
        ({"assigned_value": 1}, "does not go with"),
        ({"estimator": "assigned"}, "no value to assign"),
        ({"estimator": "assigned", "assigned_value": 1}, "no assigned_uncertainty"),
        ({"estimator": "assigned", "assigned_value": 1, "reference_lab": "A"}, "only one"),
        ({"correlation": [{"labs": ["A", "B"]}]}, "either"),
        ({"loop": [{"artefacts": ["x", "y"]}]}, "“correlation” is missing"),
        ({"link": [{**LINK, "u_reference": 4}]}, "add up to 4.00"),
        ({"link": [{**LINK, "labs": LINK["labs"] * 2}]}, "twice"),
        ({"link": [{**LINK, "labs": [{"lab": "A", "d": 0}]}]}, "link 1, labs 1: “u” is missing"),
        ({"cmc": [{"lab": "A", "claim": "small"}]}, "cmc 1, claim"),
        ({"cmc": [{"lab": "A", "claim": 0}]}, "greater than 0"),
    ],
)
def test_what_makes_no_sense_is_named(data, words):
    with pytest.raises(InputError, match=words):
        parse_recipe(data)


def test_later_overrides_win_and_a_new_estimator_sheds_the_old_one_s_keys():
    overrides = [{"artefact": "x", "alpha": 0.01}, {"points": ["2"], "alpha": 0.1, "estimator": "median"}]
    recipe = parse_recipe({"reference_uncertainty": "propagated", "override": overrides})
    names = ("alpha", "exclusion", "reference_uncertainty")
    assert [recipe.settings_for("y", "1")[name] for name in names] == [0.05, "chi-squared", "propagated"]
    assert [recipe.settings_for("x", "1")[name] for name in names] == [0.01, "chi-squared", "propagated"]
    assert [recipe.settings_for("x", "2")[name] for name in names] == [0.1, "none", "weights"]


def test_slow_recipes_are_known():
    assert not Recipe().is_slow
    assert parse_recipe({"override": [{"estimator": "bayes"}]}).is_slow
    assert parse_recipe({"reference_uncertainty": "bootstrap"}).is_slow


def test_keys_presets_and_manual_agree():
    assert [key.name for key in KEYS] == list(Settings.__annotations__)
    manual = (ROOT / "docs/recipe.md").read_text(encoding="utf-8")
    for key in KEYS:
        assert all(f"`{word}`" in manual for word in (key.name, *(choice.value for choice in key.choices)))
    caliper = read_recipe((ROOT / "examples/cases/caliper/recipe.toml").read_bytes())
    assert [parse_recipe(preset.values).values == caliper.values for preset in PRESETS] == [
        False,
        False,
        True,
    ]
