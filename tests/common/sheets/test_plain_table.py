import pytest

from common.sheets.plain_table import spreadsheet_safe


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", " =1"])
def test_text_cannot_run_as_a_formula(text):
    assert spreadsheet_safe(text) == f"'{text}"


def test_a_negative_number_stays_a_number():
    assert spreadsheet_safe("-1.5e-3") == "-1.5e-3"
