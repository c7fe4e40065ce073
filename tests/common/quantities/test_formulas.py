"""Expected figures are worked by hand, for L = 100 mm and a value of 200 mm."""

from decimal import Decimal

import pytest

from common.problems import TextError
from common.quantities.formulas import parse_formula


@pytest.mark.parametrize(
    ("text", "millimetres"),
    [
        ("0,002", "0.002"),
        ("2 µm", "0.002"),
        ("0.5 %", "1"),
        ("5 ppm", "0.001"),
        ("2e-6 rel", "0.0004"),
        ("0.01 % + 2 µm", "0.022"),
        ("0.5 + 0.002·L", "0.7"),
        ("Q[0.3, 0.004 L]", "0.5"),
        ("Q[0,3; 0,004·L]", "0.5"),
        ("sqrt(0.3² + (0.004 L)²)", "0.5"),
        ("Q[30 nm, 0.4e-6 L]", "0.00005"),
        ("Q[30, 0.4 L] nm, L in mm", "0.00005"),
        ("(0.5 + L/100) µm, L in mm", "0.0015"),
        ("(0.5 + 2 L/m) µm", "0.0007"),
        ("0.5 µm + 2×10⁻⁶·L", "0.0007"),
        ("0.5 µm + 2 µm/m·L", "0.0007"),
    ],
)
def test_formulas(text, millimetres):
    assert parse_formula(text).at(length=100, value=200, unit="mm") == Decimal(millimetres)


@pytest.mark.parametrize(
    "text",
    ["", "L²", "1 - 2L", "Q[1]", "Q[0,5,2L]", "1 + 2", "L/0", "2 kg", "Q[30, 0.4 L] nm", "0.5 µm + 0.002 L"],
)
def test_a_formula_with_no_single_reading_is_refused(text):
    with pytest.raises(TextError):
        parse_formula(text).at(length=100, value=200, unit="mm")


def test_a_formula_says_what_it_lacks():
    with pytest.raises(TextError, match="nominal value L"):
        parse_formula("1 + 2L").at(value=1)
    with pytest.raises(TextError, match="unit of L"):
        parse_formula("1 + 2L").at(length=100, length_unit="mm", unit="nm")
