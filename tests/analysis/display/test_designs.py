"""The linear model's designs on the pages. The expected figures are derived by hand, beside each."""

import datetime
import html
import re

import plotly.graph_objects as go
import pytest
from django.template.loader import render_to_string

from analysis import engine
from analysis.display import matrix, own_results, point_detail
from analysis.display.studies import method_detail, pair_tables
from analysis.recipes import parse_recipe
from common.rows import Row


def row(lab, value, u="1", artefact="A", day=None, point="1", **fields):
    date = None if day is None else datetime.date(2024, 1, 1) + datetime.timedelta(day)
    fields |= {"uncertainty": u, "k": "1", "unit": "mg", "date": date}
    return Row(artefact=artefact, point=point, lab=lab, value=value, **fields)


def evaluated(rows, **recipe):
    return engine.evaluate(rows, parse_recipe({"exclusion": "none"} | recipe))


def words(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", markup)).split())


def point_page(point):
    return words(render_to_string("analysis/point_detail.html", {"detail": point_detail(point)}))


def own_page(figures, lab):
    points = figures["points"]
    context = own_results(points, lab, link=str, shown=range(len(points)))
    context["own"] = next(each for each in figures["labs"] if each["lab"] == lab)
    return words(render_to_string("editions/own_results.html", context))


# Alder's repeat gives 0.1 mg a day. The results' mean day is 50.
DRIFTING = [
    row("Alder", "10", day=0),
    row("Birch", "25", day=100),
    row("Alder", "30", day=200, role="repeat"),
]


def test_a_row_holds_both_corrections_and_adds_up():
    correct = [{"lab": "Birch", "value": -3, "reason": "Too warm."}]
    figures = evaluated(DRIFTING, stability="linear-drift", correct=correct)
    # 25 − 3 − 5 = 17, and Alder's is 15. The reference value is 16.
    page = point_page(figures["points"][0])
    assert "Birch 25 1 1 −3 −5.0 17.0 50.0 1.0 " in page
    assert "d is the corrected value minus the reference value." in page
    own = own_page(figures, "Birch")
    assert "25 1 1 −3 −5.0 17.0 16.0 1.0 " in own
    assert "Corrected by the pilot: Too warm." in own
    assert "d is your value minus" not in own


def test_the_drift_chart_has_every_laboratory_in_a_released_edition_too():
    [point] = evaluated(DRIFTING, stability="linear-drift")["points"]
    for lacking in ((), ("measurements", "reference_line", "source")):
        drift = {key: figure for key, figure in point["drift"].items() if key not in lacking}
        chart = go.Figure(point_detail(point | {"drift": drift})["charts"]["monitoring"])
        results, repeats = chart.data[-2:]
        assert list(zip(results.text, results.x, strict=True)) == [
            ("Alder", "2024-01-01"),
            ("Birch", "2024-04-10"),
        ]
        assert repeats.x == ("2024-07-19",)


def test_a_drift_from_all_has_its_chart_without_repeats():
    rows = [row(lab, str(day), day=day) for lab, day in (("Alder", 0), ("Birch", 10), ("Cedar", 30))]
    [point] = evaluated(rows, stability="linear-drift", drift_from="all")["points"]
    assert "Fitted drift" in point_page(point)


@pytest.mark.parametrize("released", [False, True])
def test_leave_one_out_shows_the_value_that_d_is_from(released):
    figures = evaluated([row("Alder", "10"), row("Birch", "12"), row("Cedar", "17")], en="leave-one-out")
    if released:
        for result in figures["points"][0]["results"]:
            del result["reference_without_text"]
    # Without Cedar the mean is 11, and U(d) = 2√1.5.
    assert "Cedar 17 1 1 11.0 33.3 6.0 2.4" in point_page(figures["points"][0])
    own = own_page(figures, "Cedar")
    assert "11.0 of the others 6.0 2.4" in own
    assert "d is your value minus the other laboratories' reference value." in own


def test_relative_figures_are_in_per_cent_on_every_page():
    # ln(1010/1000) = 0.995 %, and each has a relative u of 0.1 %.
    rows = [row("Alder", "1000", "1"), row("Birch", "1010", "1.01")]
    recipe = parse_recipe({"relative": True, "exclusion": "none"})
    figures = engine.evaluate(rows, recipe)
    page = point_page(figures["points"][0])
    assert "d / % U(d) / %" in page
    assert "50.0 0.50 0.14" in page
    assert "mg 0.50 0.14 %" in own_page(figures, "Birch")
    assert "minus" not in page + own_page(figures, "Birch")
    [pairs] = pair_tables(engine.bilateral(rows, recipe, artefact="A", point="1"))
    assert (pairs["per_unit"], words(pairs["rows"][1][1])) == (" / %", "▲ 1.00 0.28")
    # τ² = (0.995² − 2·0.1²)/2 for two results.
    methods = method_detail(engine.compare_methods(rows, recipe)[0])["methods"]
    assert next(m["tau"] for m in methods if m["name"] == "paule-mandel") == pytest.approx(0.6965, abs=1e-4)
    changes = engine.differences(evaluated(rows), figures)
    [d] = [each for each in changes if (each["lab"], each["quantity"]) == ("Birch", "d")]
    assert (d["before_text"], d["after_text"]) == ("5.0 mg", "0.50 %")


def test_each_sentence_names_its_points_where_they_differ():
    rows = [row(lab, "10", point=point) for lab in ("Alder", "Birch") for point in "123"]
    own = own_page(evaluated(rows, override=[{"points": ["2"], "relative": True}]), "Alder")
    assert "At A, 2: d is relative" in own
    assert "At the other points: d is your value minus" in own


def test_students_factor_is_shown():
    # Two equal terms of 2 degrees of freedom give 4, and t = 2.776.
    rows = [row("Alder", "10", dof="2"), row("Birch", "11", dof="2")]
    figures = evaluated(rows, coverage="student")
    assert "k = 2.78, from Student's t" in point_page(figures["points"][0])
    assert "0.5 2.0 2.78" in own_page(figures, "Birch")


def test_a_laboratory_that_fails_only_over_the_loop_is_counted():
    # On each artefact d = 1.2 and U(d) = 2√0.5. Over two independent ones U(d) = 1.
    rows = [
        row(lab, value, artefact=name) for name in "AB" for lab, value in (("Alder", "0"), ("Birch", "2.4"))
    ]
    loop = [{"artefacts": ["A", "B"], "correlation": 0}]
    figures = evaluated(rows, loop=loop)
    table = words(render_to_string("analysis/matrix.html", {"matrix": matrix(figures)}))
    assert "▼ −1.20 ▲ 1.20 Results with |En| > 1 0 of 2 0 of 2 Over a loop, |En| > 1 1 of 1 1 of 1" in table
    assert "0 of 2. Over a loop: 1 of 1." in own_page(figures, "Birch")
    assert "Birch A (50.0 %) , B (50.0 %) 1.2 1.0 ▲ 1.20" in point_page(figures["points"][1])
    pairs = pair_tables(engine.bilateral(rows, parse_recipe({"loop": loop}), artefact="B", point="1"))
    assert (pairs[1]["loop"], words(pairs[1]["rows"][1][1])) == ("A + B", "▲ 2.4 2.0")

    for point in figures["points"]:  # as release 1.0.0 froze it
        del point["loop"]["results"]
    assert "Over a loop" not in own_page(figures, "Birch") + point_page(figures["points"][0])
    assert not matrix(figures)["loops"]


def test_a_point_that_cannot_be_solved_says_why():
    rows = [row("Alder", "-1"), row("Birch", "1")]
    figures = evaluated(rows, relative=True)
    reason = figures["points"][0]["no_reference_reason"]
    assert "Alder" in reason
    assert reason in point_page(figures["points"][0])
    assert reason in own_page(figures, "Birch")
    assert (
        pair_tables(engine.bilateral(rows, parse_recipe({"relative": True}), artefact="A", point="1")) == []
    )
