"""No one result flattens a chart, and each laboratory has a chart of its own."""

from dataclasses import replace

import pytest

from analysis.reports.chapters.report import report
from analysis.reports.document.charts import draw
from analysis.reports.document.model import Figure
from analysis.reports.document.text import plain
from analysis.reports.document.window import ends_of
from analysis.reports.subject import Subject
from tests.analysis.reports.contents import content_of, example, invented_rows


def figures(content):
    return [block for block in report(Subject(content)).blocks if isinstance(block, Figure)]


def with_outlier(recipe, labs=5, **changes):
    rows = [replace(row, **changes) if row.lab == "Lab 02" else row for row in invented_rows(labs, 1)]
    [figure] = figures(content_of(rows, recipe))
    return figure


def test_one_very_long_bar_does_not_flatten_a_chart():
    """At 5 kg ZMA's U(d) is 12 mg, and the next largest 2.5 mg. At 10 g the bars are more alike."""
    cut, _, whole, *_ = figures(example("mass"))
    low, high = cut.chart.window
    assert [each.place for each in cut.chart.markers if ends_of(each)[1] > high] == ["ZMA"]
    assert high - low < 8 and "arrow" in plain(cut.caption)
    assert whole.chart.window is None and "arrow" not in plain(whole.caption)
    assert draw(cut.chart, "svg") != draw(replace(cut.chart, window=None), "svg")


@pytest.mark.parametrize("labs", [3, 5, 12])
@pytest.mark.parametrize("recipe", ["", 'exclusion = "none"', 'estimator = "median"'])
def test_a_slip_of_a_decimal_point_leaves_the_other_bars_readable(recipe, labs):
    figure = with_outlier(recipe, labs, value="100")
    low, high = figure.chart.window
    outside = [each for each in figure.chart.markers if not low <= each.value <= high]
    assert [each.place for each in outside] == ["Lab 02*"]
    assert high - low < 0.2  # the others lie within 0.03 mm, and the outlier 90 mm away
    assert "A triangle with a figure" in plain(figure.caption)
    assert ("reference value lies beyond" in plain(figure.caption)) == (recipe == 'exclusion = "none"')
    assert f"<!-- {outside[0].value:.1f} -->".encode() in draw(figure.chart, "svg")


def test_a_result_that_is_merely_unsatisfactory_stays_on_the_scale():
    figure = with_outlier("", value="10.04")
    assert "Lab 02*" in [each.place for each in figure.chart.markers] and figure.chart.window is None


def test_each_laboratory_has_its_differences_across_the_points():
    content = example("micrometers")
    [own] = (each for each in figures(content) if plain(each.caption).startswith("TBS: "))
    results = [r for point in content["figures"]["points"] for r in point["results"] if r["lab"] == "TBS"]
    assert [(m.value, m.bar) for m in own.chart.markers] == [(r["d"], r["U_d"]) for r in results]
    assert [count for _, count in own.chart.groups] == [10, 4, 1]


def test_points_as_unlike_as_5_kg_and_500_mg_are_charted_by_their_scores():
    content = example("mass")
    [own] = (each for each in figures(content) if plain(each.caption).startswith("NMISA: En"))
    scores = [
        r["En"] for point in content["figures"]["points"] for r in point["results"] if r["lab"] == "NMISA"
    ]
    assert [each.value for each in own.chart.markers] == scores and own.chart.band == 1
    assert own.chart.markers[-1].place == "500 mg*"


def test_of_a_laboratorys_two_results_the_one_that_slipped_does_not_flatten_the_other():
    rows = [
        replace(r, value="100") if (r.lab, r.point) == ("Lab 02", "10") else r for r in invented_rows(5, 2)
    ]
    [own] = (each for each in figures(content_of(rows)) if plain(each.caption).startswith("Lab 02: "))
    low, high = own.chart.window
    assert low < own.chart.markers[1].value < high < 0.1
