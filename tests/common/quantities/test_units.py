"""Expected figures follow from the definitions in the SI Brochure and NIST SP 811."""

from decimal import Decimal

import pytest

from common.problems import TextError
from common.quantities.units import convert
from common.rows import ProtocolPoint
from tests.participants.readers.support import CALIPER, PLAIN, asked, brief, read, refused


@pytest.mark.parametrize(
    ("number", "source", "target", "expected"),
    [
        ("8.40", "um", "mm", "0.00840"),
        ("429228004229873.012", "Hz", "THz", "429.228004229873012"),
        ("1.5", "kOhm", "Ω", "1500"),
        ("1", "MΩ", "mΩ", "1000000000"),
        ("0.1", "in", "mm", "2.54"),
        ("20.000", "ºC", "K", "293.150"),
        ("300", "µg/kg", "mg/kg", "0.300"),
        ("5", "10⁻³ mm", "µm", "5"),
        ("1.5", "bar", "kPa", "150"),
        ("998.2", "kg m-3", "g/cm³", "0.9982"),
    ],
)
def test_conversion_is_exact(number, source, target, expected):
    assert convert(number, source, target) == expected


def test_fahrenheit_has_an_offset_but_its_differences_have_none():
    assert Decimal(convert("68", "°F", "°C")) == 20
    assert Decimal(convert("0.18", "°F", "°C", difference=True)) == Decimal("0.1")


@pytest.mark.parametrize(
    "units", [("Hz", "Bq"), ("Gy", "Sv"), ("mg/kg", "µmol/mol"), ("°", "%"), ("C", "°C"), ("9**9**9", "m")]
)
def test_different_quantities_are_not_converted(units):
    with pytest.raises(TextError):
        convert("1", *units)


def test_an_uncertainty_in_celsius_is_a_difference():
    point = ProtocolPoint(point="20", unit="K")
    assert brief(PLAIN + "20,A,20.01,0.02,2,°C", points=[point]) == ["20 A 293.16 0.02 2 K"]


def test_a_deviation_in_celsius_is_a_difference():
    point = ProtocolPoint(point="20", unit="mK", deviation=True)
    assert brief(PLAIN + "20,A,0.010,0.020,2,°C", points=[point]) == ["20 A 10 20 2 mK"]


def test_kelvin_that_looks_like_a_difference_is_not_shifted():
    assert "temperature difference" in str(refused(PLAIN + "20,A,0.03,0.02,2,°C\n20,B,0.02,0.02,2,K"))


def test_an_unknown_unit_is_fine_where_it_matches():
    point = ProtocolPoint(point="1", unit="Shore A")
    assert brief(PLAIN + "1,A,60,1,2,Shore A", points=[point]) == ["1 A 60 1 2 Shore A"]
    assert "cannot be converted" in str(refused(PLAIN + "1,A,60,1,2,Shore D", points=[point]))


@pytest.mark.parametrize(
    "table",
    [
        "point,value,unit,U,unit,k\n100,100.001,mm,20,nm,2",
        "point,value,U,k\n,mm,nm,\n100,100.001,20,2",
        "point,value,U,k\n100,100.001 mm,20 nm,2",
        "point,value,k\n100,100.001 mm ± 20 nm,2",
        "point,value / mm,U,k\n100,100.001,20,2\nUncertainties are in nm.",
    ],
)
def test_the_uncertainty_may_have_its_own_unit(table):
    assert brief(table, lab="A") == ["100 A 100.001 0.000020 2 mm"]


@pytest.mark.parametrize(
    ("heading", "cell"), [("U (%)", "0.5"), ("U", "0.5 %"), ("Urel / 10^-3", "5"), ("U (mV/V)", "5")]
)
def test_a_relative_uncertainty_is_of_the_value(heading, cell):
    assert read(f"lab,value / V,{heading},k\nA,10,{cell},2")[0].uncertainty == "0.05"


def test_a_relative_uncertainty_of_a_deviation_is_of_the_quantity():
    point = ProtocolPoint(point="1 kg", unit="mg", nominal="1", nominal_unit="kg", deviation=True)
    assert read(PLAIN + "1 kg,A,0,2 ppm,2,mg", points=[point])[0].uncertainty == "2"


def test_percent_of_a_percentage_is_absolute_only_in_the_same_unit():
    assert read("lab,value (%),U (%),k\nA,50,0.5,2")[0].uncertainty == "0.5"
    assert "absolute or relative" in str(refused("lab,value (%rh),U (%),k\nA,50,0.5,2"))


def test_a_missing_unit_is_asked_for_where_it_matters():
    assert asked("point,value,U / µm,k\n100,1,2,2", lab="A", points=CALIPER) == ["unit"]
    assert asked(PLAIN + "1,A,1,1,2,mm\n1,B,1,1,2,") == ["unit"]
    assert asked(PLAIN + "0.5,A,500,1,2,µm\n100,A,100000,1,2,", points=CALIPER) == ["unit"]


@pytest.mark.parametrize("row", ["51 µm,2", "51 ± 2 µm,"])
def test_a_unit_on_only_one_figure_against_the_heading_is_refused(row):
    assert "its column is in “mm”" in str(refused(f"lab,value / mm,U (k=2)\nA,{row}"))
