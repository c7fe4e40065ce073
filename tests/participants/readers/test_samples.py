"""The sample files: one data set as people save it, and files to refuse."""

import csv
import subprocess
import sys

import pytest

from tests.participants.readers.support import INPUTS, ROOT, brief, figures, read, refused

CLEAN = (INPUTS / "clean.csv").read_bytes()


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("examples/cases/*/results.csv")), ids=lambda p: p.parent.name
)
def test_the_plain_table_is_read_letter_for_letter(path):
    expected = list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))
    names = ("artefact", "point", "lab", "value", "uncertainty", "k", "unit", "role")
    assert [[getattr(row, name) for name in names] for row in read(path.read_bytes())] == [
        [line[name] for name in names] for line in expected
    ]


@pytest.mark.parametrize("path", sorted((INPUTS / "same").iterdir()), ids=lambda path: path.name)
def test_every_way_of_saving_gives_the_clean_figures(path):
    assert figures(read(path.read_bytes())) == figures(read(CLEAN))


@pytest.mark.parametrize(
    ("name", "place", "cause"),
    [
        ("no-coverage-factor.csv", "D1", "coverage factor"),
        ("ambiguous-comma.tsv", "C2", "1.002 or 1002"),
        ("zero-uncertainty.csv", "row 4", "greater than zero"),
        ("same-lab-twice.csv", "row 4", "B has two results"),
        ("wrong-dimension.csv", "F4", "“kg” cannot be converted to “mm”"),
        ("spreadsheet-error.csv", "C4", "#DIV/0!"),
    ],
)
def test_a_bad_file_is_refused_with_place_cause_and_remedy(name, place, cause):
    problem = refused((INPUTS / "refused" / name).read_bytes()).problems[0]
    assert place in problem.place
    assert cause in problem.cause
    assert problem.remedy


def test_an_answer_settles_the_question():
    assert (
        brief((INPUTS / "refused/no-coverage-factor.csv").read_bytes(), k="2")[0] == "10 A 10.001 0.002 2 mm"
    )
    ambiguous = (INPUTS / "refused/ambiguous-comma.tsv").read_bytes()
    assert read(ambiguous, decimal=",")[0].value == "1.002"
    assert read(ambiguous, decimal=".")[0].value == "1002"


def test_a_text_file_with_prefixed_units_loads_no_heavy_library():
    code = (
        "import sys, pathlib, participants.readers as r, participants.readers.template;"
        "r.read_results(pathlib.Path(sys.argv[1]).read_bytes(), name='');"
        "print(*{'openpyxl', 'xlrd', 'xlsxwriter', 'numpy', 'django'} & set(sys.modules))"
    )
    command = [sys.executable, "-c", code, INPUTS / "same/unicode-text-micrometres.txt"]
    assert subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout.strip() == ""
