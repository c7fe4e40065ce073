"""Reports, workbooks and summaries of the linear model's designs."""

import io
import math

import numpy as np
import openpyxl
import pytest
from pytest import approx

from analysis.recipes import parse_recipe, recipe_toml
from analysis.reports.chapters.printed import printed
from analysis.reports.chapters.report import report
from analysis.reports.chapters.summary import summary
from analysis.reports.document.model import Cell, Equation, Figure, Table
from analysis.reports.document.text import plain
from analysis.reports.render import make
from analysis.reports.subject import Subject
from tests.analysis.engine.building import ROOT, file_rows
from tests.analysis.engine.designs import generated
from tests.analysis.reports.contents import content_of

pytestmark = pytest.mark.once


def design(name):
    folder = ROOT / "tests/data/designs" / name
    return Subject(content_of(file_rows(folder / "results.csv"), (folder / "recipe.toml").read_text("utf-8")))


def words(text):
    return " ".join(plain(text.text if isinstance(text, Cell) else text).split())


def tables(document, start=""):
    """Each as its rows by their first cell, and each row by the headings."""
    return [
        {
            words(row[0]): dict(zip(map(words, block.head[-1]), map(words, row), strict=True))
            for row in block.rows
        }
        for block in document.blocks
        if isinstance(block, Table) and block.head and words(block.caption).startswith(start)
    ]


def text_of(document):
    return " ".join(" ".join(document.texts()).split())


def sheets(subject):
    book = openpyxl.load_workbook(io.BytesIO(make(subject, "xlsx").data))
    return {sheet.title: list(sheet.values) for sheet in book}


# The figures are those of each design's expected.csv, rounded.


def test_a_loop_gives_each_laboratory_one_figure_in_report_summary_and_workbook():
    subject = design("one-figure-for-each-lab")
    document = report(subject)
    (table,) = tables(document, "Degrees of equivalence at 1 kg, over A, B and C")
    assert (table["Birch"]["d / mg"], table["Birch"]["U(d) / mg"], table["Birch"]["C / %"]) == (
        "0.21",
        "0.62",
        "–",
    )
    assert "0.6 (but 0.2 for Birch) times" in text_of(document)
    assert "over A, B and C, d = (0.21 ± 0.62) mg (k = 2)" in text_of(summary(subject, "Birch", "Birch"))
    book = sheets(subject)
    assert any("Birch" in row and approx(0.2110130171) in row for row in book["Loops"])
    assert any(row[0] == "Birch" and approx(0.2110130171 - 0.3392241769) in row for row in book["Bilateral"])


def test_a_link_over_a_loop_is_tabulated_once():
    (table,) = tables(report(design("link-through-loops")), "Degrees of equivalence with INVENTED-K1")
    assert (table["Oak"]["D / mg"], table["Oak"]["U(D) / mg"]) == ("0.7", "2.7")


def test_relative_figures_are_in_per_cent_and_values_in_their_unit():
    subject = design("link-by-ratio")
    document, (point,) = report(subject), subject.points
    (table,) = tables(document, "Degrees of equivalence at")
    assert [table["Elm"][head] for head in ("x / mg", "U / mg", "d / %", "U(d) / %")] == [
        "518.6",
        "11.0",
        "3.79",
        "2.04",
    ]
    assert tables(document, "Degrees of equivalence with")[0]["Elm"]["D / %"] == "4.7"
    assert [row["d / %"] for row in tables(summary(subject, "Elm", "Elm"))[0].values()] == ["3.8"]
    live = [printed(subject, "d", point["results"][3], point, with_unit=unit) for unit in (True, False)]
    assert list(map(words, live)) == ["3.79 %", "0.0379"]
    assert any("relative, as a pure number" in row for row in sheets(subject)["Degrees of equivalence"])


def test_a_correction_stands_in_its_row_and_its_reason_in_a_table():
    subject = design("cutoff-with-a-correction")
    document = report(subject)
    elm = tables(document, "Degrees of equivalence at")[0]["Elm"]
    assert [elm[head] for head in ("Pilot's correction / mg", "x / mg", "d / mg")] == [
        "−0.30",
        "−0.15",
        "−0.32",
    ]
    assert tables(document, "The pilot's corrections")[0]["Elm"]["Reason"] == "Measured at 25 °C."
    assert [row["Corrections / mg"] for row in tables(summary(subject, "Elm", "Elm"))[0].values()] == ["−0.3"]


def test_students_factor_stands_beside_every_expanded_uncertainty():
    subject = design("few-degrees-of-freedom")
    document, (point,) = report(subject), subject.points
    birch = tables(document, "Degrees of equivalence at")[0]["Birch"]
    assert float(birch["k"]) == approx(3.490010586 / point["results"][1]["u_d"], abs=0.005)
    assert f"mg (k = {point['k_reference']:.2f})" in text_of(document)
    assert not any("=2\\sqrt" in block.source for block in document.blocks if isinstance(block, Equation))


def test_a_drift_from_all_is_what_its_equation_says_and_its_chart_has_every_laboratory():
    subject = design("drift-from-all")
    document, (point,) = report(subject), subject.points
    equations = [block.source for block in document.blocks if isinstance(block, Equation)]
    assert 'θ=(X^"T"V^{−1}X)^{−1}X^"T"V^{−1}y' in equations
    assert not any("n−1" in source or "C" in source for source in equations)
    rows = file_rows(ROOT / "tests/data/designs/drift-from-all/results.csv")
    y, u, t = np.array([[float(r.value), float(r.uncertainty), r.date.toordinal()] for r in rows]).T
    same = np.array([[one.lab == other.lab for one in rows] for other in rows])
    inverse = np.linalg.inv(np.outer(u, u) * (0.6 * same + 0.4 * np.eye(len(rows))))
    X = np.column_stack([np.ones(len(t)), t - np.average(t[:6], weights=u[:6] ** -2)])
    theta = np.linalg.inv(X.T @ inverse @ X) @ X.T @ inverse @ y
    assert (point["reference"], point["drift"]["slope_per_day"]) == approx(theta)
    (checks,) = tables(document, "A: consistency checks")
    assert (checks["1 kg"]["n"], checks["1 kg"]["ν"]) == ("6", "6")
    chart = next(block.chart for block in document.blocks if isinstance(block, Figure) and block.chart.dated)
    assert [(each.label, each.value) for each in chart.markers] == [(r.lab, float(r.value)) for r in rows]


@pytest.mark.parametrize("seed", range(12))
def test_in_any_design_a_printed_row_leads_from_the_reported_value_to_d(seed):
    rows, recipe = generated(seed)
    subject = Subject(content_of(rows, recipe_toml(parse_recipe(recipe))))
    document = report(subject)
    summary(subject, "A", "A")
    for point, table in zip(subject.points, tables(document, "Degrees of equivalence at"), strict=False):
        for result in point["results"]:
            row = {
                head.split(" /")[0]: float(cell.replace("−", "-"))
                for head, cell in table[result["lab"]].items()
                if cell[-1].isdigit()
            }
            corrections = (
                row.get(head, 0) for head in ("Pilot's correction", "Drift correction", "To its series' mean")
            )
            # Each of up to four figures is rounded, to 0.1 at worst.
            assert row["x"] == approx(result["value"] + sum(corrections), abs=0.2)
            reference = row.get("Others' xref", point["reference"])
            d = 100 * math.log(row["x"] / reference) if point["relative"] else row["x"] - reference
            assert row["d"] == approx(d, abs=0.15)
