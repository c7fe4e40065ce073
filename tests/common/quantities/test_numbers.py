from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from common.problems import InputError, TextError
from common.quantities.numbers import parse_number, read_numbers
from common.sheets.cells import Cell

seeded = settings(derandomize=True, deadline=None, max_examples=200, database=None)


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("0,050", "0.050"),
        ("−0.5", "-0.5"),
        ("+ .5", "0.5"),
        ("1 234,5", "1234.5"),
        ("1\u202f000.000\u2009012", "1000.000012"),
        ("1'234.5", "1234.5"),
        ("1.234.567,8", "1234567.8"),
        ("1,234,567", "1234567"),
        ("1,2E-03", "1.2E-03"),
        ("1,002e3", "1.002e3"),
        ("1.2 × 10⁻³", "1.2e-3"),
        ("10⁻⁶", "1e-6"),
        ("１２.５", "12.5"),
        ("429228004229873.012", "429228004229873.012"),
    ],
)
def test_numbers_keep_every_digit(text, number):
    assert parse_number(text) == number


@pytest.mark.parametrize(
    "text",
    ["", "NaN", "inf", "1_000", "1.2.3", "10 20", "1,23,4", "<0.01", "(0.5)", "0.5*", "1O", "5²", "1e999"],
)
def test_what_is_not_one_finite_number_is_refused(text):
    with pytest.raises(TextError):
        parse_number(text)


@pytest.mark.parametrize(
    ("other", "first"), [("0,5", "1.002"), ("12,25", "1.002"), ("1,000,000", "1002"), ("2,000.5", "1002")]
)
def test_the_rest_of_a_column_settles_a_comma(other, first):
    assert read_numbers([Cell("1,002"), Cell(other)])[0] == first


@pytest.mark.parametrize("texts", [("1,002", "3"), ("1,002", "0.998"), ("1.002", "0,998")])
def test_a_mark_that_nothing_settles_is_asked_about(texts):
    with pytest.raises(InputError) as caught:
        read_numbers([Cell(text) for text in texts])
    assert [question.option for question in caught.value.questions] == ["decimal"]


@seeded
@given(
    st.integers(-(10**18), 10**18),
    st.integers(0, 9),
    st.sampled_from([(".", ""), (".", ","), (".", " "), (".", "'"), (",", ""), (",", "."), (",", "\xa0")]),
)
def test_a_number_in_any_notation_is_read_rightly_or_asked_about(digits, places, marks):
    number = Decimal(digits).scaleb(-places)
    text = f"{number:,f}".translate({ord("."): marks[0], ord(","): marks[1], ord("-"): "−"})
    assert parse_number(text, marks[0]) == f"{number:f}"
    if marks != (",", "."):  # a lone 1.002 has a decimal point
        try:
            assert parse_number(text) == f"{number:f}"
        except TextError as error:
            assert error.question


@seeded
@given(st.text("0123456789.,' -−+eE×^()⁻³", max_size=12) | st.text(max_size=8))
def test_any_text_is_a_finite_number_or_a_clear_error(text):
    try:
        assert Decimal(parse_number(text)).is_finite()
    except TextError as error:
        assert error.cause
