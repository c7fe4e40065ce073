import json
from decimal import Decimal

import plotly.graph_objects as go
import pytest

from analysis import engine
from analysis.display import matrix, point_detail
from analysis.display.method_charts import heat_map, methods_chart
from analysis.recipes import Recipe, parse_recipe, read_recipe
from common.rows import Row
from config.paths import RESOURCES
from participants.readers import read_results


def example(folder):
    path = RESOURCES / "examples" / folder
    rows = read_results((path / "results.csv").read_bytes(), name="results.csv").rows
    return rows, read_recipe((path / "recipe.toml").read_bytes())


def rows_of(values, uncertainty="1"):
    return [
        Row(point="1", lab=lab, value=value, uncertainty=uncertainty, k="2") for lab, value in values.items()
    ]


def all_charts(rows, recipe):
    charts = [
        chart
        for point in engine.evaluate(rows, recipe)["points"]
        for chart in point_detail(point)["charts"].values()
        if chart
    ]
    charts += [heat_map(table) for table in engine.all_bilateral(rows, recipe)]
    return [*charts, methods_chart(engine.compare_methods(rows, recipe, point=rows[0].point)[0])]


@pytest.mark.parametrize("folder", ["link", "cases/dial-gauge"])
def test_plotly_accepts_every_chart(folder):
    charts = all_charts(*example(folder))
    assert len(charts) > 8
    for chart in charts:
        assert len(go.Figure(chart).data) == len(chart["data"])


def test_a_laboratorys_name_stays_text_in_every_chart():
    drawn = json.dumps(all_charts(rows_of({"<b>A</b>": "1", "%{x}": "2", "C": "3"}), Recipe()))
    assert "&lt;b&gt;A" in drawn
    assert "<b>" not in drawn
    assert '"%{x}' not in drawn


def test_a_chart_keeps_the_digits_that_a_float_would_lose():
    rows = rows_of({"A": "429228004229873.012", "B": "429228004229873.013"}, "0.002")
    [point] = engine.evaluate(rows, Recipe())["points"]
    chart = point_detail(point)["charts"]["results"]
    low, high = chart["data"][-1]["y"]
    assert high - low == pytest.approx(0.001, rel=1e-9)
    offset = chart["layout"]["yaxis"]["title"]["text"].removeprefix("(Value − ").removesuffix(")")
    assert Decimal(offset) + Decimal(f"{low:.6f}") == Decimal("429228004229873.012")


def test_the_matrix_marks_trouble_in_text_and_never_rounds_it_away():
    # Against an exact zero with U = 1, En is the value.
    recipe = parse_recipe({"estimator": "assigned", "assigned_value": 0, "assigned_uncertainty": 0})
    figures = engine.evaluate(rows_of({"A": "1.004", "B": "-2", "C": "1"}), recipe)
    cells = matrix(figures, first_lab="C")["rows"][0]["cells"]
    assert [cell.rpartition(">")[2] for cell in cells.split("</td>")[:-1]] == ["1.00", "▲ 1.004", "▼ −2.00"]
