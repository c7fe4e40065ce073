import csv
import io
import json

import pytest

from config.cli import main
from tests.analysis.engine.building import ROOT
from tests.support.cases import CASES


def checked(case, against, *flags):
    inputs = [str(case / "results.csv"), "--recipe", str(case / "recipe.toml")]
    return main(["check", *inputs, "--against", str(against), *flags])


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_exactly_the_known_departures_are_found(case, capsys):
    lines = list(csv.DictReader(io.StringIO((case / "expected.csv").read_text(encoding="utf-8"))))
    status = checked(case, case / "expected.csv", "--format", "json")
    found = json.loads(capsys.readouterr().out)

    def keys(figures):
        return [(x["artefact"], x["point"], x["lab"], x["quantity"], x["printed"]) for x in figures]

    departures = [line for line in lines if line["departure"]]
    assert keys(found["differences"]) == keys(departures)
    assert (found["checked"], status) == (sum(bool(line["printed"]) for line in lines), int(bool(departures)))


def test_the_table_gives_both_figures_and_the_explanation(capsys):
    cases = ROOT / "examples/cases"
    assert checked(cases / "micrometers", cases / "micrometers-as-analysed/expected.csv") == 1
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert "u_reference 0.0007 0.00033 row 3 [1]" in lines
    assert "[1] It follows if every uncertainty is read at k = 1." in lines


def test_a_point_is_found_with_a_decimal_comma(tmp_path, capsys):
    (tmp_path / "printed.csv").write_text("point;quantity;printed\n0,5;reference;0,5012\n", encoding="utf-8")
    assert checked(ROOT / "examples/cases/dial-gauge", tmp_path / "printed.csv", "--format", "json") == 0
    assert json.loads(capsys.readouterr().out)["checked"] == 1


@pytest.mark.parametrize(
    "table", ["a,b\n1,2\n", "point,quantity,printed\n", "point,lab,quantity,printed\n77,,reference,1\n"]
)
def test_a_bad_table_of_figures_is_the_file_blamed(table, tmp_path, capsys):
    (tmp_path / "printed.csv").write_text(table, encoding="utf-8")
    assert checked(CASES[0], tmp_path / "printed.csv") == 2
    assert "printed.csv" in capsys.readouterr().err
