"""Generated text is true, and figures are set as a metrologist sets them."""

import io
from dataclasses import replace

import openpyxl
import pytest
from django.template.loader import render_to_string

from analysis.display import point_detail
from analysis.editions.content import presentation_of
from analysis.reports.chapters.report import report
from analysis.reports.chapters.writing import numbers
from analysis.reports.document.model import Equation, Figure, Table
from analysis.reports.document.text import plain
from analysis.reports.render import make
from analysis.reports.subject import Subject
from tests.analysis.reports.contents import CASES, content_of, eventful, example, invented_rows
from tests.analysis.reports.test_documents import words
from tests.analysis.reports.test_equations import KEEP_ALL, ROWS, SHARED


def chosen(content, **options):
    return content | {"presentation": presentation_of(content) | options}


def table(content, start):
    """By the first cell of each row, with the heading under "Laboratory" or "Point"."""
    blocks = (block for block in report(Subject(content)).blocks if isinstance(block, Table))
    found = next(each for each in blocks if plain(each.caption).replace("\u00a0", " ").startswith(start))
    rows = ([plain(cell.text).replace("\u00a0", " ") for cell in row] for row in found.head + found.rows)
    return {row[0]: row[1:] for row in rows}


def test_a_pass_does_not_hide_the_failure_before_the_added_uncertainty():
    """The figures are `chi2_initial` of feeler-gauges-by-exclusion/expected.csv, which adds nothing."""
    content = example("feeler-gauges")
    abstract, conclusions = (
        words(content).partition("Contents")[0],
        words(content).rpartition("Conclusions")[2],
    )
    for text in (abstract, conclusions):
        assert (
            "initially fail the χ2 check of consistency at every point, with χ2 = 16.3, 26.3, 415.5," in text
        )
        assert "With the added uncertainty, the remaining results pass" in text
    assert table(content, "Feeler gauges: consistency")["0.6"][:2] == ["415.49", "338.94"]
    page = render_to_string(
        "analysis/point_detail.html", {"detail": point_detail(content["figures"]["points"][0])}
    )
    assert "Without the added uncertainty it fails: χ² = 16.3" in page


@pytest.mark.parametrize("added", ["0.004", '"minimal"'])
@pytest.mark.parametrize("rest", ["", 'stability = "linear-drift"\n', SHARED])
def test_chi2_before_added_is_that_of_the_recipe_without_it(added, rest):
    [plain_point], [point] = (
        content_of(ROWS, KEEP_ALL + start + rest)["figures"]["points"]
        for start in ("", f"added_uncertainty = {added}\n")
    )
    assert point["chi2_before_added"] == pytest.approx(plain_point["chi2_initial"], rel=1e-12)
    assert plain_point["chi2_before_added"] == plain_point["chi2_initial"]
    assert (point["chi2_initial"] < point["chi2_before_added"]) == (point["added_uncertainty"] > 0)


def test_a_released_edition_says_what_it_does_not_record():
    content = example("feeler-gauges")
    for point in content["figures"]["points"]:
        del point["chi2_before_added"]
    text = words(content)
    assert (
        "This edition does not record χ2 without it, which is larger and may fail" in text
        and "415.5" not in text
    )
    assert "The results pass" not in text and "The remaining results pass" not in text
    assert "includes the added" in render_to_string(
        "analysis/point_detail.html", {"detail": point_detail(content["figures"]["points"][0])}
    )


def test_a_deviation_is_not_given_as_a_value():
    content = example("mass")
    for point in content["artefacts"][0]["points"]:
        point["deviation"] = True
    text = words(content)
    assert "The reference value, as a deviation from the nominal value, is (4.29 ± 0.16) mg (k = 2)." in text
    assert "The reference value is (" not in text and "reference values, as deviations from" in text


def test_the_pilot_replaces_a_gap_but_no_finding():
    statements = {"stability": "NMISA watched them for a year."}
    gap, told = (words(chosen(example("micrometers"), statements=each)) for each in ({}, statements))
    assert (
        gap.count("stability is not assessed") == told.count("NMISA watched") == 2
    )  # its chapter, and the end
    assert "not assessed" not in told
    assert words(chosen(example("caliper"), statements=statements)).count("exceeds the stability limit") == 2


def test_the_abstract_gives_the_pilot_and_the_best_dates_on_record():
    content = eventful(labs=("One", "Two", "Three", "Four"), points=1)
    assert (
        "One (Stated by the laboratory.). The measurements were made between January 2024 and March 2024."
        in words(content)
    )
    content["rows"] = [row | {"date": None} for row in content["rows"]]  # Four then has no date
    assert "The circulation took place between January 2024 and February 2024." in words(content)
    for stop in content["circulation"]["packages"][0]["stops"]:
        stop |= {"received": None, "dispatched": None}
    assert "The circulation was scheduled to take place in January 2024." in words(content)


@pytest.mark.parametrize("name", [*CASES, "link"])
def test_no_software_talks_and_k_is_only_the_coverage_factor(name):
    content = example(name)
    content["comparison"]["seal"] |= {"opening": "imported", "statement": "So no seal applied."}
    document = report(Subject(content))
    texts = [text.replace("\u00a0", " ") for text in document.texts()]
    assert not any(talk in text for text in texts for talk in ("seal", "recipe", " of Setting piece"))
    assert all("k = " in text or "95 %" in text for text in texts if "±" in text)
    assert not any("k" in block.source for block in document.blocks if isinstance(block, Equation))


def test_a_column_has_the_same_decimals_and_hides_no_small_difference():
    """At 5 kg ZMA reported 4.70 with u = 6, and NIS 4.38 with u = 0.12. The reference value is 4.29."""
    rows = table(example("mass"), "Degrees of equivalence at 5 kg")
    assert rows["ZMA"][:2] + rows["ZMA"][3:5] == ["4.70", "12.00", "0.41", "12.00"]
    assert rows["NIS"][:2] == ["4.38", "0.24"]


def test_differences_are_in_the_chosen_unit_and_values_in_their_own():
    """Two results of equal weight, 4 µm apart, each with u = 1 µm: d = ±2 µm and U(d) = √2 µm."""
    values = {"Lab 01": "10.000", "Lab 02": "10.004"}
    rows = [
        replace(r, value=values[r.lab], uncertainty="0.002")
        for r in invented_rows(2, 1)
        if r.role == "result"
    ]
    content = chosen(content_of(rows), difference_units={"mm": "nm"})
    shown = table(content, "Degrees of equivalence at 10")
    assert shown["Laboratory"][:5] == ["x / mm", "U / nm", "w / %", "d / nm", "U(d) / nm"]
    assert shown["Lab 01"][:5] == ["10.000", "2000", "50.0", "−2000", "1414"]
    assert "The reference value is 10.0020 mm, with Uref = 1414 nm (k = 2)." in words(content)
    [figure] = (block for block in report(Subject(content)).blocks if isinstance(block, Figure))
    assert figure.chart.markers[1].value == pytest.approx(2000) and "nm" in figure.chart.axis


@pytest.mark.parametrize(
    ("column", "grouped"),
    [
        (["1234.5678"], ["1234.5678"]),
        (["-12345.6", "1234.5", ""], ["−12_345.6", "1_234.5", "–"]),
        (["429228004229873.01234"], ["429_228_004_229_873.012_34"]),
    ],
)
def test_digits_are_grouped_as_the_si_brochure_has_it(column, grouped):
    assert [each.replace("\u202f", "_") for each in numbers(column)] == grouped


def test_a_budgets_figures_have_their_units():
    content = eventful(labs=("One", "Two", "Three"), points=1)
    assert table(content, "The uncertainty budget of One")["Component"][0] == "Value / mm"
    components = content["submissions"][0]["budgets"][0]["components"]
    components.append(components[0] | {"name": "Temperature", "value": "0.5", "sensitivity": "0.000115"})
    rows = table(content, "The uncertainty budget of One")
    assert (rows["Stated by the laboratory."][0], rows["Temperature"][0]) == ("0.004 mm", "0.5")
    assert "which the sensitivity coefficient converts to mm" in words(content)


def test_a_laboratory_that_is_not_listed_keeps_its_finding_and_its_scores():
    content = chosen(example("link"), unlisted=["Elm"], unlisted_reason="It is a guest")
    for start in ("Degrees of equivalence at 1 kg", "Degrees of equivalence with", "Invented weights: En"):
        assert "Fir" in table(content, start) and "Elm" not in table(content, start)
    text = words(content)
    assert "do not list Elm. It is a guest." in text and "Elm has |En| > 1 at 1 kg." in text
    assert "Elm" in table(content, "Results that are not listed")
    charts = [block.chart for block in report(Subject(content)).blocks if isinstance(block, Figure)]
    assert not any("Elm" in marker.place for chart in charts for marker in chart.markers)
    book = openpyxl.load_workbook(io.BytesIO(make(Subject(content), "xlsx").data))
    sheets = {sheet.title for sheet in book if "Elm" in str(list(sheet.values))}
    assert sheets == {"About", "Results", "Formulas", "Not listed"}


def test_a_warnings_advice_to_the_pilot_is_not_printed():
    """At 0 mm every laboratory reported 0.00."""
    content = example("caliper")
    assert any("Look for overstated" in each["message"] for each in content["figures"]["warnings"])
    assert "agree better than their uncertainties" in words(content) and "Look for" not in words(content)


def test_the_workbook_has_both_chi_squared_and_the_same_decimals_at_a_point():
    book = openpyxl.load_workbook(io.BytesIO(make(Subject(example("feeler-gauges")), "xlsx").data))
    head, first, *_ = book["Reference values"].values
    assert first[head.index("χ² without s")] == pytest.approx(16.3, abs=0.05)
    head, *rows = book["Degrees of equivalence"].rows
    columns = [i for i, cell in enumerate(head) if cell.value in ("d", "U(d)")]
    assert {row[i].number_format for row in rows if row[1].value == "0.2" for i in columns} == {"0.00000"}


def test_the_laboratories_that_gave_no_method_or_budget_are_named():
    text = " ".join(report(Subject(eventful(labs=("A", "B", "C", "D", "E")))).texts())
    assert "No statement is on record from D and E." in text
    assert "No budget is on record from D and E." in text


def test_a_scatter_that_the_exclusion_rule_removed_is_not_stated_of_the_remaining_results():
    text = " ".join(report(Subject(example("dial-gauge"))).texts())
    assert "Before the rule leaves any out, the results scatter more" in text
    assert "The results scatter more" not in text
