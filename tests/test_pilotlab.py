"""`import pilotlab` and `python -m pilotlab`."""

import json
import os
import re
import subprocess
import sys

import pytest

import pilotlab
from tests.support.cases import CASES, assert_gives_expected_figures
from tests.support.site import ROOT

LINK = ROOT / "examples/link"
# With U = 0.2 at k = 2 for both, the mean is 1.1 and its u is 0.1/√2.
WITHOUT_K = "point,lab,Befund,uncertainty,unit\np,A,1.0,0.2,g\np,B,1.2,0.2,g\n"


def python(*arguments, folder, **environment):
    environment = os.environ | {"PYTHONPATH": str(ROOT)} | environment
    return subprocess.run(
        [sys.executable, *map(str, arguments)], cwd=folder, env=environment, capture_output=True, text=True
    )


def test_a_published_case_gives_its_independently_computed_figures():
    case = CASES[0]
    assert_gives_expected_figures(pilotlab.evaluate(case / "results.csv", str(case / "recipe.toml")), case)


def test_the_dictionary_is_the_json_of_the_command(capsys):
    files = [str(LINK / "results.csv"), "--recipe", str(LINK / "recipe.toml")]
    assert pilotlab.main(["evaluate", *files, "--bilateral", "--format", "json"]) == 0
    called = pilotlab.evaluate(
        LINK / "results.csv", recipe=LINK / "recipe.toml", bilateral=True, compare=False
    )
    assert called == json.loads(capsys.readouterr().out)
    assert called["bilateral"]


def test_a_question_says_which_option_answers_it(tmp_path):
    path = tmp_path / "results.csv"
    path.write_text(WITHOUT_K)
    column = {"Befund": "value"}
    with pytest.raises(pilotlab.InputError) as refusal:
        pilotlab.evaluate(path, column=column)
    assert refusal.value.problems[0].place.startswith(str(path))
    assert "Answer with the option k" in refusal.value.__notes__[0]
    point = pilotlab.evaluate(path, column=column, k=2)["points"][0]
    assert (point["reference"], point["u_reference"]) == pytest.approx((1.1, 0.1 / 2**0.5))


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"dec": ","}, TypeError, "no option 'dec'. Its options are .*decimal"),
        ({"date_order": "ymd"}, ValueError, "invalid choice: 'ymd'"),
        ({"format": "csv"}, ValueError, "Leave `format` out"),
        ({"recipe": "absent.toml"}, pilotlab.InputError, "absent.toml: The file cannot be read"),
    ],
)
def test_a_wrong_option_is_an_exception_and_never_an_exit(options, error, words):
    with pytest.raises(error, match=words):
        pilotlab.evaluate(LINK / "results.csv", **options)


def test_the_example_of_the_manual_runs_and_loads_no_django():
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    example, printed = re.search(r"```python\n(.*?)```\n\n```text\n(.*?)```", page, re.DOTALL).groups()
    done = python("-c", f"{example}import sys; print('django' in sys.modules)", folder=ROOT)
    assert done.stdout == f"{printed}False\n", done.stderr


@pytest.mark.parametrize("name", ["config", "analysis", "common"])
def test_a_file_of_the_user_with_the_name_of_a_package_is_named_and_not_run(tmp_path, name):
    (tmp_path / f"{name}.py").write_text("print('mine ran')")
    done = python("-c", "import pilotlab; pilotlab.evaluate('results.csv')", folder=tmp_path)
    assert f"a package called '{name}', but Python finds {tmp_path / name}.py" in done.stderr
    assert done.stdout == ""


def test_the_command_runs_beside_such_a_file_and_explains_one_on_the_path(tmp_path):
    (tmp_path / "config.py").write_text("raise SystemExit('mine ran')")
    assert (
        python("-m", "pilotlab", "--version", folder=tmp_path).stdout == f"PilotLab {pilotlab.__version__}\n"
    )
    done = python("-m", "pilotlab", "--version", folder=tmp_path, PYTHONPATH=f"{tmp_path}{os.pathsep}{ROOT}")
    assert done.returncode == 2
    assert done.stderr.startswith("PilotLab has a package called 'config'")
    assert "pipx" in done.stderr


def test_the_settings_of_another_project_are_ignored(tmp_path):
    done = python(
        *("-m", "pilotlab", "manage", "diffsettings"),
        folder=tmp_path,
        DJANGO_SETTINGS_MODULE="another_project.settings",
        PILOTLAB_DATA_DIR=str(tmp_path / "data"),
    )
    assert "SETTINGS_MODULE = 'config.settings'" in done.stdout, done.stderr
