import csv
import io
import json
import subprocess
import sys

import pytest

from config.cli import main
from tests.analysis.engine.building import ROOT
from tests.support.cases import CASES, assert_gives_expected_figures

INPUTS, LINK = ROOT / "tests/data/inputs", ROOT / "examples/link"


def evaluated(capsys, folder, *flags):
    assert (
        main(["evaluate", str(folder / "results.csv"), "--recipe", str(folder / "recipe.toml"), *flags]) == 0
    )
    return capsys.readouterr().out


def written(folder, results, recipe=""):
    (folder / "results.csv").write_text(results, encoding="utf-8")
    (folder / "recipe.toml").write_text(recipe, encoding="utf-8")
    return folder


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_published_cases_give_their_independently_computed_figures(case, capsys):
    assert len(CASES) == 7
    assert_gives_expected_figures(json.loads(evaluated(capsys, case, "--format", "json")), case)


def test_the_table_shows_an_en_just_over_one_as_failing(capsys):
    lines = evaluated(capsys, ROOT / "examples/cases/feeler-gauges").splitlines()
    assert sum("LPEE/LNM" in line and "1.04  |En| > 1" in line for line in lines) == 2


def test_the_table_shows_drift_link_claims_pairs_and_methods(capsys):
    text = evaluated(capsys, LINK, "--bilateral", "--compare")
    for words in (
        "drifts by",
        "INVENTED-K1 only",
        "Elm claims",
        "Alder − Birch",
        "Hierarchical Bayes",
        "Warning",
    ):
        assert words in text


@pytest.mark.parametrize(
    ("flags", "count", "heading"),
    [([], 10, "linked_d"), (["--bilateral"], 40, "other_lab"), (["--compare"], 34, "method")],
)
def test_csv_is_one_plain_table(flags, count, heading, capsys):
    rows = list(csv.DictReader(io.StringIO(evaluated(capsys, LINK, "--format", "csv", *flags))))
    assert len(rows) == count and all(row[heading] for row in rows)


def test_json_gains_pairs_and_methods_only_when_asked(capsys):
    plain, more = (
        json.loads(evaluated(capsys, LINK, "--format", "json", *x))
        for x in ([], ["--bilateral", "--compare"])
    )
    assert more.keys() - plain.keys() == {"bilateral", "methods"}


def test_labels_stay_text_and_values_keep_their_digits(tmp_path, capsys):
    lines = [
        "point,lab,value,uncertainty,k,unit",
        "1,=A1,429228004229873.012,0.001,1,Hz",
        "1,B,429228004229873.014,0.001,1,Hz",
    ]
    first = next(
        csv.DictReader(io.StringIO(evaluated(capsys, written(tmp_path, "\n".join(lines)), "--format", "csv")))
    )
    assert (first["lab"], first["value"], first["reference"]) == (
        "'=A1",
        "429228004229873.012",
        "429228004229873.013",
    )


@pytest.mark.parametrize(
    "path", [*sorted(INPUTS.glob("refused/*")), INPUTS / "absent.csv", INPUTS], ids=lambda p: p.name
)
def test_bad_input_names_its_file_and_exits_with_2(path, capsys):
    assert main(["evaluate", str(path)]) == 2
    output = capsys.readouterr()
    assert output.out == "" and path.name in output.err


def test_a_missing_coverage_factor_is_asked_for_by_its_flag(capsys):
    path = str(INPUTS / "refused/no-coverage-factor.csv")
    assert main(["evaluate", path]) == 2
    assert "--k" in capsys.readouterr().err
    assert main(["evaluate", path, "--k", "2"]) == 0


@pytest.mark.parametrize("recipe", ['estimator = "mode"', '[[exclude]]\nlab = "mode"\nreason = "x"'])
def test_a_bad_recipe_names_its_file_and_the_word(recipe, tmp_path, capsys):
    written(tmp_path, "", recipe)
    assert main(["evaluate", str(INPUTS / "clean.csv"), "--recipe", str(tmp_path / "recipe.toml")]) == 2
    error = capsys.readouterr().err
    assert "recipe.toml" in error and "“mode”" in error


@pytest.mark.processes
def test_evaluating_loads_neither_django_nor_the_slow_libraries():
    script = (
        "import sys; from config.cli import main; main(sys.argv[1:]); print(*sys.modules, file=sys.stderr)"
    )
    command = [sys.executable, "-c", script, "evaluate", str(ROOT / "examples/cases/caliper/results.csv")]
    loaded = set(
        subprocess.run(command, capture_output=True, encoding="utf-8", check=True, cwd=ROOT).stderr.split()
    )
    assert "numpy" in loaded and not loaded & {"django", "scipy"}
