"""What qualifies a verdict stands beside it: on the command line, pages, report, summary and workbook."""

import io

import openpyxl
import plotly.graph_objects as go
import pytest
from django.template.loader import render_to_string

from analysis.display import matrix, point_detail
from analysis.engine.plain_text import evaluation_text
from analysis.reports.chapters.executive import executive_report
from analysis.reports.chapters.report import report
from analysis.reports.chapters.summary import summary
from analysis.reports.render import make
from analysis.reports.subject import Subject
from tests.analysis.engine.building import ROOT, file_rows, rows_of
from tests.analysis.reports.contents import content_of

INPUTS = ROOT / "tests/data/verdicts"


def content_from(folder):
    recipe = INPUTS / folder / "recipe.toml"
    text = recipe.read_text(encoding="utf-8") if recipe.exists() else ""
    return content_of(file_rows(INPUTS / folder / "results.csv"), text)


def shown(content):
    figures, subject = content["figures"], Subject(content)
    book = openpyxl.load_workbook(io.BytesIO(make(subject, "xlsx").data))
    texts = {
        "terminal": " ".join(evaluation_text(figures)),
        "matrix": render_to_string("analysis/matrix.html", {"matrix": matrix(figures)}),
        "point": render_to_string(
            "analysis/point_detail.html", {"detail": point_detail(figures["points"][0])}
        ),
        "report": " ".join(report(subject).texts()),
        "summary": " ".join(summary(subject, "A", "A").texts()),
        "workbook": " ".join(str(cell) for sheet in book for row in sheet.values for cell in row),
    }
    return {name: text.replace("\u00a0", " ").replace("−", "-").lower() for name, text in texts.items()}


def lacking(texts, *phrases):
    return {name for name, text in texts.items() if not any(phrase in text for phrase in phrases)}


def test_no_repeats_and_a_method_that_cannot_fail_are_never_shown_as_a_plain_pass():
    texts = shown(content_from("random-effects-cannot-fail"))
    assert lacking(texts, "not assessed") == set()
    assert lacking(texts, "however far out", "cannot fail") == {
        "point",
        "workbook",
    }  # the page lists warnings
    executive = executive_report(Subject(content_from("random-effects-cannot-fail")))
    assert "not credited with the spread" in " ".join(executive.texts())


def test_the_significance_of_a_change_stands_beside_its_verdict():
    texts = shown(content_from("stable-called-unstable"))
    assert lacking(texts, "not significant", "not statistically significant") == {"workbook"}
    assert "change is significant" in texts["workbook"]


def test_tau_of_zero_is_explained_where_tau_is_shown():
    texts = shown(content_of(rows_of([0, 1, -1, 0.5, -0.5, 0], [1] * 6, artefact="X"), 'estimator = "reml"'))
    assert lacking(texts, "scatter no more than") == {"matrix", "summary"}


def test_an_interval_that_is_not_centred_is_printed_and_drawn():
    content = content_from("mc-median-verdict")
    point = content["figures"]["points"][0]
    low, high = point["results"][0]["d_interval"]
    texts = shown(content)
    assert high == 0 and lacking(texts, f"[{low:.1f}, 0]") == {"matrix", "workbook"}
    assert "95 % interval from" in texts["workbook"]
    chart = point_detail(point)["charts"]["equivalence"]
    bars = go.Figure(chart).data[0]
    assert (bars.y[0] - bars.error_y.arrayminus[0], bars.y[0] + bars.error_y.array[0]) == pytest.approx(
        (low, 0)
    )
