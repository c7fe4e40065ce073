"""Small comparisons for the tests of the evaluation."""

import datetime
import json
from pathlib import Path

import pytest

from analysis.engine import evaluate
from analysis.recipes import parse_recipe, read_recipe
from common.rows import Row
from participants.readers import read_results

ROOT = Path(__file__).parents[3]
OUTSIDE = ROOT.parent / "shared" / "outside" / "sets"


def row(lab, value, u=None, *, point="1", day=None, **more):
    """One result, with its standard uncertainty."""
    stated = {} if u is None else {"uncertainty": str(u), "k": "1"}
    date = None if day is None else datetime.date(2024, 1, 1) + datetime.timedelta(int(day))
    return Row(**{"point": point, "lab": lab, "value": str(value), "date": date, **stated, **more})


def rows_of(values, uncertainties, **more):
    """Labs A, B, C and so on."""
    return [
        row(chr(65 + i), x, u, **more) for i, (x, u) in enumerate(zip(values, uncertainties, strict=True))
    ]


def run(rows, **recipe):
    evaluation = evaluate(rows, parse_recipe(recipe))
    json.dumps(evaluation, allow_nan=False)
    return evaluation


def point_of(rows, **recipe):
    return run(rows, **recipe)["points"][0]


def column(figures, name):
    return [result[name] for result in figures["results"]]


def codes(evaluation):
    return [notice["code"] for notice in evaluation["warnings"]]


def file_rows(path):
    return read_results(path.read_bytes(), name=path.name).rows


def example(folder):
    return file_rows(folder / "results.csv"), read_recipe((folder / "recipe.toml").read_bytes())


def outside_expected():
    if not OUTSIDE.exists():
        pytest.skip("the third-party data sets are not beside this checkout")
    return json.loads((OUTSIDE / "expected.json").read_text(encoding="utf-8"))
