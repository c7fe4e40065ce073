"""Each expected text is what a spreadsheet shows, with every stored digit.

`number-formats.xls` and `.ods` are `formats_workbook()` as LibreOffice saves it.
"""

import io
import re
import zipfile

import pytest

from participants.readers import read_cells
from tests.common.sheets.test_workbooks import HEADINGS, ROW, workbook
from tests.participants.readers.support import INPUTS, asked, brief, reading, refused

DISGUISED = "disguised"
CASES = [
    (0.5, '"± "0.0" µm"', "0.5 µm"),
    (0.5, "\\±\\ 0.0\\ \\µ\\m", "0.5 µm"),
    (0.5, '0.00" mm"_);[Red]\\(0.00" mm"\\)', "0.50 mm"),
    (-0.5, '0.00" mm"_);[Red]\\(0.00" mm"\\)', "-0.50 mm"),
    (-0.5, '+0.0" µm";-0.0" µm";0" µm"', "-0.5 µm"),
    (10001, '0.000," kN"', "10.001 kN"),
    (10001234, '#,##0.000,," MΩ"', "10.001234 MΩ"),
    (10001, "0.000,", "10.001"),
    (10001, '#,##0" N"', "10001 N"),
    (10001, '0.0,"k"', "10001"),
    (0.005, "0.00%", "0.50 %"),
    (0.5, '0.00" %"', "0.50 %"),
    (0.502, '0.0%" rh"', "50.2 % rh"),
    (0.00125, '0.00E+00" mm"', "0.00125 mm"),
    (998.2, '0.0" kg/m³"', "998.2 kg/m³"),
    (12.5, '0.0" N m"', "12.5 N m"),
    (60, '0" Shore A"', "60 Shore A"),
    (1.5, '0.0" t"', "1.5 t"),
    (2.5, '0.0" ×10⁻⁶"', "2.5 ×10⁻⁶"),
    (2.5, '0.0" 10⁻³ mm"', "2.5 × 10⁻³ mm"),
    (2.5, 'General" nm"', "2.5 nm"),
    (2.5, '"µm "0.0', "2.5 µm"),
    (2500, '[>=1000]0.000," kN";0.0" N"', "2.500 kN"),
    (250, '[>=1000]0.000," kN";0.0" N"', "250.0 N"),
    (2500000, '[>=1000000]0.0,," MHz";[>=1000]0.0," kHz";0" Hz"', "2.500000 MHz"),
    (2500, '[>=1000000]0.0,," MHz";[>=1000]0.0," kHz";0" Hz"', "2.500 kHz"),
    (25, '[>=1000000]0.0,," MHz";[>=1000]0.0," kHz";0" Hz"', "25 Hz"),
    (0.5, '"<"0.0', "<0.5"),
    (0.2, '[<0.5]"<0.5";0.00', "<0.5"),
    (0, '0.0;-0.0;"n/a"', "n/a"),
    (0, '0.0;-0.0;"-"', "0"),
    (0.02, '0.00" (k=2)"', "0.02 (k=2)"),
    (1.5, '0.0"*"', "1.5"),
    (12, '"L"000', "12"),
    (0.5, '"-"0.0', DISGUISED),
    (300001, '0"°"00"′"00"″"', DISGUISED),
    (10001, '0"."000', DISGUISED),
]


def formats_workbook():
    def formatted(sheet):
        for number, (_value, code, _text) in enumerate(CASES, 1):
            sheet.cell(number, 1).number_format = code

    return workbook(formatted, Data=[[value] for value, _code, _text in CASES])


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_a_format_gives_the_unit_and_the_scale(suffix):
    saved = INPUTS / "workbooks" / f"number-formats.{suffix}"
    [sheet] = read_cells(formats_workbook() if suffix == "xlsx" else saved.read_bytes(), name="")
    found = [DISGUISED if cell.kind == DISGUISED else cell.text for [cell] in sheet.rows]
    assert [(case, text) for case, text in zip(CASES, found, strict=True) if text != case[2]] == []


def with_format(cell, code):
    return workbook(lambda sheet: setattr(sheet[cell], "number_format", code), Data=[HEADINGS, ROW])


def test_a_figure_that_is_shown_as_another_is_refused():
    assert "cell C2: The cell holds 10.01, but its number format" in str(
        refused(with_format("C2", '"-"0.00'))
    )


def test_a_unit_in_a_format_is_never_dropped():
    assert brief(with_format("D2", '0.00" ×10⁻³"')) == ["10 A 10.01 0.02e-3 2 mm"]
    assert asked(with_format("D2", '0.00" divisions"')) == ["answers"]


def test_a_strict_workbook_keeps_its_formats():
    output = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(with_format("D2", '0.00" µm"'))) as usual,
        zipfile.ZipFile(output, "w") as strict,
    ):
        for name in usual.namelist():
            pattern = rb"schemas.openxmlformats.org/(spreadsheetml|officeDocument|drawingml)/2006"
            strict.writestr(name, re.sub(pattern, rb"purl.oclc.org/ooxml/\1", usual.read(name)))
    assert brief(output.getvalue()) == ["10 A 10.01 0.00002 2 mm"]


@pytest.mark.parametrize("blank", [None, "-"])
def test_the_blank_places_of_a_wide_table_are_not_counted_as_results(monkeypatch, blank):
    """Each of 20 laboratories measured one of 20 points: 20 results in 400 places."""
    monkeypatch.setattr("common.limits.RESULTS", 20)
    head = ["point", *(text for lab in range(20) for text in (f"Lab{lab} value", f"Lab{lab} U (k=2)"))]
    rows = [[f"P{n}", *[blank] * (2 * n), 1.5, 0.1, *[blank] * (38 - 2 * n)] for n in range(20)]
    found = reading(workbook(Data=[head, *rows]))
    assert [(row.point, row.lab) for row in found.rows] == [(f"P{n}", f"Lab{n}") for n in range(20)]
    assert "Cells read as not measured: 380." in found.notes
    monkeypatch.setattr("common.limits.RESULTS", 19)
    assert "limit of 19 results" in str(refused(workbook(Data=[head, *rows])))


def test_the_unfilled_rows_of_all_sheets_together_are_not_counted_as_results(monkeypatch):
    monkeypatch.setattr("common.limits.RESULTS", 2)
    rows = [["point", "value", "U (k=2)"], [1, 1.5, 0.1], [2, "-", "-"], [3, "-", "-"]]
    assert brief(workbook(A=rows, B=rows), sheet="*") == ["1 A 1.5 0.1 2", "1 B 1.5 0.1 2"]


@pytest.mark.parametrize("blank", [None, "-", "N/A"])
def test_an_unfilled_sheet_does_not_hide_a_filled_one(blank):
    form = [HEADINGS, [10, "A", blank, blank, 2, "mm"]]
    assert brief(workbook(Form=form, Data=[HEADINGS, ROW])) == ["10 A 10.01 0.02 2 mm"]
    unlabelled = [["value", "U (k=2)"], [1.5, 0.1]]
    assert brief(workbook(Form=form, Data=unlabelled), lab="A") == ["1 A 1.5 0.1 2"]
    unusual = [["Wer", "Was", "Wieviel"], ["A", 1.5, 0.1]]
    data = workbook(Form=form, Data=unusual)
    assert "sheet" in asked(data) and "no results" not in str(refused(data))
    columns = {"A": "lab", "B": "value", "C": "uncertainty"}
    assert brief(data, sheet="Data", columns=columns, k="2") == ["1 A 1.5 0.1 2"]
