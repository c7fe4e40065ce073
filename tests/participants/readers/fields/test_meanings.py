"""Per cent, ppm and corrections are read only where they have one meaning. Figures are worked by hand."""

from decimal import Decimal

import pytest

from common.rows import ProtocolPoint
from tests.participants.readers.support import keys, read


def table(unit, own):
    return f"lab,value,uncertainty,k,unit\nA,50,2 {own},2,{unit}"


@pytest.mark.parametrize(
    ("unit", "own", "expected"),
    [
        ("mm", "%", "1"),
        ("V", "ppm", "0.0001"),
        ("mg/kg", "%", "1"),
        ("mg/L", "%", "1"),
        ("K", "%", "1"),
        ("%", "%", "2"),
        ("ppm", "ppm", "2"),
        ("wt%", "% rel", "1"),
        ("°C", "% of reading", "1"),
    ],
)
def test_one_meaning_needs_no_question(unit, own, expected):
    assert Decimal(read(table(unit, own))[0].uncertainty) == Decimal(expected)


@pytest.mark.parametrize(
    ("unit", "own", "relative", "absolute"),
    [
        *((unit, "%", "1", "2") for unit in ("wt%", "vol%", "%rh", "g/100 g", "cmol/mol", "% m/m", "Gew.-%")),
        ("mg/kg", "ppm", "0.0001", "2"),
        ("µmol/mol", "ppm", "0.0001", "2"),
        ("mg/L", "ppm", "0.0001", "2"),
        ("µg/L", "ppm", "0.0001", "2000"),
        ("%", "ppm", "0.0001", "0.0002"),
    ],
)
def test_two_meanings_are_asked_about(unit, own, relative, absolute):
    assert keys(table(unit, own)) == [f"ratio:{own}"]
    for answer, expected in (("relative", relative), ("absolute", absolute)):
        (row,) = read(table(unit, own), answers={f"ratio:{own}": answer})
        assert Decimal(row.uncertainty) == Decimal(expected)


@pytest.mark.parametrize("unit", ["dB", "dBm", "pH", "°C"])
def test_a_part_of_a_scale_without_a_true_zero_is_asked_about(unit):
    assert keys(table(unit, "%")) == keys(table(unit, "% rel")) == [f"whole:{unit}"]


def test_a_part_of_the_temperature_in_kelvins():
    assert read(table("°C", "%"), answers={"whole:°C": "kelvin"})[0].uncertainty == "6.463"  # 2 % of 323.15


POINTS = [ProtocolPoint(point="20", unit="K", deviation=True)]


@pytest.mark.parametrize(
    ("title", "heading"),
    [
        *(("", word) for word in ("Correction", "Corrección", "Correção", "Korrektion", "Korrektur")),
        ("", "Correction de l’indication"),
        ("", "Deviation nominal - measured"),
        ("Table of corrections", "Value"),
    ],
)
def test_a_correction_is_asked_about_in_every_language(title, heading):
    text = f"{title}\nPoint,{heading},U (k=2)\n20,-0.10,0.04"
    (key,) = keys(text, lab="A", points=POINTS)
    assert read(text, lab="A", points=POINTS, answers={key: "reverse"})[0].value == "0.10"
    assert keys(text, lab="A", deviations=True) == [key]


def test_a_correction_needs_no_question_beside_the_error_or_among_its_like():
    both = "Point,Correction,Error,U (k=2)\n20,-0.1,0.1,0.04"
    assert read(both, lab="A", points=POINTS)[0].value == "0.1"
    assert read("Lab,Correction,U (k=2)\nA,-0.1,0.04")[0].value == "-0.1"
    noted = "Point,Value,U (k=2)\n20,0.1,0.04\n\nThe correction for self-heating was applied"
    assert read(noted, lab="A", points=POINTS)[0].value == "0.1"


def test_corrections_among_errors_are_asked_about():
    text = "Lab,Error,U (k=2)\nA,0.1,0.04\n\nLab,Correction,U (k=2)\nB,-0.1,0.04"
    assert [row.value for row in read(text, answers={"sign:Correction": "reverse"})] == ["0.1", "0.1"]
