"""The published cases, and the figures computed for them independently of PilotLab."""

import csv
from pathlib import Path

from pytest import approx

CASES = sorted(path.parent for path in Path(__file__).parents[2].glob("examples/cases/*/expected.csv"))


def assert_gives_expected_figures(evaluation, case):
    points = {(point["artefact"], point["point"]): point for point in evaluation["points"]}
    expected = list(csv.DictReader((case / "expected.csv").read_text(encoding="utf-8").splitlines()))
    assert len(expected) > 100
    for line in expected:
        figures = points[line["artefact"], line["point"]]
        if line["lab"]:
            (figures,) = (result for result in figures["results"] if result["lab"] == line["lab"])
        if line["quantity"] == "excluded_by_rule":
            assert ";".join(figures["excluded_by_rule"]) == line["expected"], line
        else:
            assert figures[line["quantity"]] == approx(float(line["expected"]), rel=1e-6, abs=1e-9), line
