"""Invented data against other programs' figures. Each line in examples/validation names its peer."""

import json
import re
from decimal import Decimal

import pytest

from config.cli import main
from tests.support.validation import EXPECTED, FOLDER, departures, name_of, read_expected, recipe_of

ROOT = FOLDER.parents[1]
RECIPES = sorted(FOLDER.glob("*/*.toml"))

pytestmark = pytest.mark.once


def evaluated(capsys, recipe, lines):
    arguments = [
        "evaluate",
        str(recipe.with_name("results.csv")),
        "--recipe",
        str(recipe),
        "--format",
        "json",
    ]
    if any(line["quantity"].startswith("bilateral.") for line in lines):
        arguments.append("--bilateral")
    assert main(arguments) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize("recipe", RECIPES, ids=name_of)
def test_a_method_gives_its_peers_figures(recipe, capsys):
    lines = [line for path in EXPECTED if recipe_of(path) == recipe for line in read_expected(path)]
    evaluation = evaluated(capsys, recipe, lines)
    assert departures(evaluation, lines) == []
    points = {(point["artefact"], point["point"]) for point in evaluation["points"]}
    assert {(line["artefact"], line["point"]) for line in lines} == points


def test_a_figure_beyond_its_tolerance_is_noticed(capsys):
    recipe = FOLDER / "consensus" / "largest-subset.toml"
    lines = read_expected(FOLDER / "consensus" / "expected" / "largest-subset.own.csv")
    for line in lines:
        if line["tolerance"]:
            line["expected"] = str(Decimal(line["expected"]) + 2 * Decimal(line["tolerance"]))
        else:
            line["expected"] = {"yes": "no", "no": "yes"}[line["expected"]]
    assert len(departures(evaluated(capsys, recipe, lines), lines)) == len(lines) > 0


def test_every_file_of_figures_has_its_recipe_and_names_its_peer():
    assert {recipe_of(path) for path in EXPECTED} == set(RECIPES)
    for path in EXPECTED:
        for line in read_expected(path):
            assert re.search(r"\w \d+\.\d+", line["peer"]), (path.name, line)


def test_the_manual_lists_every_method_and_only_tests_that_exist():
    page = (ROOT / "docs" / "validation.md").read_text(encoding="utf-8")
    assert [name_of(recipe) for recipe in RECIPES if f"`{name_of(recipe)}`" not in page] == []
    cited = re.findall(r"\btests/[\w/-]+(?:\.py)?", page)
    assert cited
    assert [path for path in cited if not (ROOT / path).exists()] == []
