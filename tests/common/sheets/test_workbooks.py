import datetime
import io

import openpyxl
import pytest
import xlsxwriter

from tests.participants.readers.support import INPUTS, asked, brief, read, reading, refused

HEADINGS = ["point", "lab", "value", "uncertainty", "k", "unit"]
ROW = [10, "A", 10.01, 0.02, 2, "mm"]


def workbook(change=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if change:
        change(book.worksheets[0])
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_formats_merges_formulas_and_dates_are_read_as_meant(suffix):
    """Saved by LibreOffice: 0.000 and 0.0% formats, a merged uncertainty, a formula and a hidden sheet."""
    data = (INPUTS / "workbooks" / f"formatted.{suffix}").read_bytes()
    assert brief(data) == [
        "0.3 A 0.300 0.002 2 mm",
        "10 A 10.01234 0.002 2 mm",
        "20 A 20.000 0.1 2 mm",
        "30 A 30.000 0.004 2 mm",
    ]
    assert read(data)[0].date == datetime.date(2024, 3, 4)


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_errors_hidden_rows_and_numbers_turned_into_dates_are_refused(suffix):
    problems = refused((INPUTS / "workbooks" / f"spoilt.{suffix}").read_bytes()).problems
    causes = {problem.place: problem.cause for problem in problems}
    assert len(causes) == 4
    assert "#DIV/0!" in causes["row 2, cell C2"]
    assert "into a date" in causes["row 3, cell C3"]
    assert "into a date" in causes["row 4, cell A4"]
    assert "hidden" in causes["row 5"]


def test_a_formula_saved_without_its_result_is_not_an_empty_cell():
    assert "result was not saved" in str(refused(workbook(Data=[HEADINGS, [10, "A", "=1+1", 0.1, 2, "mm"]])))


def test_a_formula_saved_with_a_placeholder_zero_is_not_a_zero():
    output = io.BytesIO()
    with xlsxwriter.Workbook(output) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADINGS)
        sheet.write_row(1, 0, [10, "A", "=1+1", 0.1, 2, "mm"])
    assert "result was not saved" in str(refused(output.getvalue()))


def test_a_stored_number_is_never_ambiguous_but_text_may_be():
    assert read(workbook(Data=[HEADINGS, [1, "A", 1.002, "0,5", 2, "V"]]))[0].value == "1.002"
    assert asked(workbook(Data=[HEADINGS, [1, "A", "1,002", 0.5, 2, "V"]])) == ["decimal"]


def test_a_value_merged_with_the_uncertainty_is_not_also_the_uncertainty():
    data = workbook(lambda sheet: sheet.merge_cells("C2:D2"), Data=[HEADINGS, ROW])
    assert "no uncertainty" in str(refused(data))


def test_the_one_sheet_of_results_is_found_among_others():
    budget = [["Source", "Value", "Standard uncertainty"], ["Scale", 0.1, 0.05]]
    found = reading(workbook(Cover=[["Our report"]], Budget=budget, Data=[HEADINGS, ROW]))
    assert [row.place for row in found.rows] == ["sheet “Data”, row 2"]
    assert "Sheets not read: Cover, Budget." in found.notes


def test_of_several_sheets_of_results_the_person_chooses():
    headings = ["point", "value", "U (k=2)"]
    data = workbook(NIS=[headings, [1, 1.5, 0.1]], PTB=[headings, [1, 1.6, 0.1]])
    assert [choice.value for choice in refused(data).questions[0].choices] == ["NIS", "PTB", "*"]
    assert brief(data, sheet="PTB", lab="PTB") == ["1 PTB 1.6 0.1 2"]
    assert brief(data, sheet="*") == ["1 NIS 1.5 0.1 2", "1 PTB 1.6 0.1 2"]
    assert asked(data, sheet="Other") == ["sheet"]
