"""A program written against a release finds its modules, names and arguments where they were."""

import importlib
import json
import operator
import subprocess
import sys

import pytest

from common.moves import MOVES
from tests.data.interface.make import parameters
from tests.support.site import ROOT

RELEASES = sorted((ROOT / "tests/data/interface").glob("*.json"))


def test_an_old_path_gives_the_very_module_of_the_new_one():
    for old, new in MOVES.items():
        assert importlib.import_module(old) is importlib.import_module(new)
        assert sys.modules[new].__spec__.name == new
        assert not (ROOT / f"{old.replace('.', '/')}.py").exists()


def test_an_old_path_can_be_the_first_import_and_loads_no_django():
    program = """
import sys
from participants.readers.rows import Row
from participants.readers import units
import analysis.engine.checking
print(Row.__module__, units.__name__, analysis.engine.checking.__name__, "django" in sys.modules)
"""
    done = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    assert done.stdout == "common.rows common.quantities.units analysis.engine.audit.departures False\n"


def still_takes(released, present):
    """Whether every call that fitted the `released` parameters fits the `present` ones."""
    old, new = (text.split(", ") if text else [] for text in (released, present))
    old_by_position, new_by_position = ([p.strip("=") for p in each if p[0] != "*"] for each in (old, new))
    old_needed, new_needed = ({p.strip("*") for p in each if p[-1] != "="} for each in (old, new))
    return (
        new_by_position[: len(old_by_position)] == old_by_position
        and {p.strip("*=") for p in old} <= {p.strip("*=") for p in new}
        and new_needed <= old_needed
    )


@pytest.mark.parametrize(
    ("present", "fits"),
    [("a, b=, c=, *k=, *m=", True), ("b=, a, *k=", False), ("a, b, *k=", False), ("a, b=", False)],
)
def test_the_comparison_of_parameters(present, fits):
    assert still_takes("a, b=, *k=", present) is fits


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_every_released_name_is_there_and_takes_its_arguments(release):
    broken = []
    for path, names in json.loads(release.read_text()).items():
        module = importlib.import_module(path)
        for name, released in names.items():
            try:
                present = parameters(operator.attrgetter(name)(module))
            except AttributeError:
                broken.append(f"{path}.{name} is gone")
                continue
            if released is not None and not still_takes(released, present):
                broken.append(f"{path}.{name}({released}) became ({present})")
    assert broken == []
