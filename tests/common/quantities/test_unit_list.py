"""Factors are those of NIST SP 811, appendix B, and of the SI Brochure, to the digits that they print."""

from decimal import Context, Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from common.problems import TextError
from common.quantities import unit_list
from common.quantities.unit_kinds import prefixed_symbols
from common.quantities.units import convert, is_concentration, is_known, is_listed, same_unit, scale_of
from common.rows import ProtocolPoint
from tests.participants.readers.support import PLAIN, brief, refused

FACTORS = """
    ft|0.3048|m; yd|0.9144|m; Å|0.1|nm; µin|25.4|nm; °|0.01745329|rad; ″|4.848137|µrad; gon|0.9|°; rev|360|°;
    lb|0.45359237|kg; grain|64.79891|mg; troy ounce|31.10348|g; ct|200|mg; t|1000|kg; short ton|907.1847|kg;
    kgf|9.80665|N; lbf|4.448222|N; ozf|0.2780139|N; daN|10|N; kip|4.448222|kN; dyn|10|µN;
    lbf·ft|1.355818|N·m; lbf in|0.1129848|Nm; kgf.cm|0.0980665|N*m; cNm|10|N·mm; ft·lbf|1.355818|J;
    psi|6.894757|kPa; Torr|133.3224|Pa; mmHg|133.3224|Pa; inHg|3.386389|kPa; mmH2O|9.80665|Pa; atm|101325|Pa;
    kgf/cm²|98.0665|kPa; N/mm2|1|MPa; Nm-2|1|Pa; mbar·L/s|0.1|Pa m3/s; kilopascals|10|hPa;
    US gal|3.785412|L; imp gal|4.54609|L; ft³/min|0.4719474|L/s; m³/h|16.66667|l/min; cc|1|ml; t/h|1000|kg/h;
    lb/ft³|16.01846|kg/m³; g/mL|1000|kg·m⁻³; cP|1|mPa·s; cSt|1|mm²/s; P|0.1|Pa s; g/100 mL|10|g/L;
    µV/°C|1|µV/K; ppm/°F|1.8|10^-6/K; W/m·K|1000|mW/(m·K); kWh|3.6|MJ; eV|1.602176634e-19|J; cal_IT|4.1868|J;
    mAh|3.6|C; V/A|1|ohm; µS/cm|0.1|mS/m; G|0.1|mT; Oe|79.57747|A/m; kV·A|1000|VA; Mvar|1000|kVAr;
    1/s|1|Hz; Hz|60|rpm; min⁻¹|1|rpm; rpm|0.1047198|rad/s; r/min|6|°/s; d|86400|s; km/h|0.2777778|m/s;
    mGal|10|µm/s²; pC/(m/s²)|1|pC·s²/m; fc|10.76391|lx; lm/m²|1|lx; nit|1|cd/m²; Np|8.685890|dB;
    Ci|37|GBq; rem|10|mSv; R|0.258|mC/kg; cGy/min|600|mGy/h; dpm|0.01666667|Bq; pCi/L|37|Bq/m³;
    mM|1|mol/m³; U/L|16.66667|nkat/L; wt%|10|g/kg; % (v/v)|10|mL/L; cmol/mol|1|mol%; g/t|1|mg/kg; µε|1|µm/m;
    ppm|1|µmol/mol; gal/min|60|gal/h; kcal|1000|cal
"""


@pytest.mark.parametrize("entry", [entry.strip() for entry in FACTORS.split(";")])
def test_a_factor_is_the_published_one(entry):
    source, factor, target = entry.split("|")
    expected = Decimal(factor)
    digits = Context(prec=max(7, len(expected.as_tuple().digits)))
    assert digits.plus(Decimal(convert("1", source, target))) == expected


def test_everything_on_the_list_has_a_meaning():
    symbols = {*unit_list.DEFINITIONS, *unit_list.SYMBOLS, *unit_list.NAMES, *unit_list.UNMISTAKABLE}
    for table in (unit_list.TWO_MEANINGS, unit_list.WRITTEN_FOR):
        symbols.update(" ".join(table.values()).split())
    assert sorted(symbol for symbol in symbols | prefixed_symbols() if not is_listed(symbol)) == []


APART = """
    mSv/h|mGy/h; Sv/C|Gy/C; rem|cGy; J/kg|Gy; Bq|Hz; mCi|kHz; cmol/mol|g/kg; µmol·mol⁻¹|mg kg-1; mL/m³|mg/kg;
    wt%|vol%; mol%|mL/L; N·m|J; kNm|kWh; rad/s|Hz; W|VA; V·A|W; kvar|kVA; kvar|kW; cd|lm; cd/m²|lx; W/sr|W;
    HRC|HV; dBm|mW; dBm|dBµV; dB(A)|dB(C); mrad|mm/m; counts|%; gal|mm
"""


@pytest.mark.parametrize("entry", [entry.strip() for entry in APART.split(";")])
def test_kinds_that_share_a_dimension_stay_apart(entry):
    one, other = entry.split("|")
    for source, target in ((one, other), (other, one)):
        with pytest.raises(TextError, match="different quantities") as caught:
            convert("1", source, target)
        assert caught.value.question is None


def test_levels_have_an_offset_and_differ_by_decibels():
    assert convert("-10.01", "dBm", "dBW") == "-40.01"
    assert convert("60", "dBuV", "dBV") == "-60"
    for level in ("dBm", "dB(A)", "dB re 20 µPa", "dB µV/m"):
        assert convert("0.06", "dB", level, difference=True) == "0.06"


@pytest.mark.parametrize(
    ("unit", "target", "choices", "value"),
    [
        ("gr", "g", "g grain", "2"),
        ("tons", "kg", "t ton_short ton_long", "2000"),
        ("mils", "µm", "thou mm", "50.8"),
        ("gpm", "L/min", "gal_US/min gal_UK/min", "7.570823568"),
        ("oz", "g", "oz_av ozt", "56.699046250"),
        ("cal/g", "J/g", "cal_th/g cal_IT/g", "8.368"),
        ("ppt", "ng/kg", "trillionth ‰", "2"),
        ("C", "°C", "°C", "2"),
        ("Mpa", "kPa", "MPa mPa kPa", "2000"),
        ("kg/cm²", "kPa", "kgf/cm^2", "196.1330"),
        ("ms-1", "km/h", "m/s", "7.2"),
        ("ppm", "µg/L", "mg/L", "2000"),
        ("s-1", "kBq", "Bq", "0.002"),
        ("ShA", "Shore A", "Shore A", "2"),
    ],
)
def test_a_unit_in_doubt_is_asked_about_and_the_answer_is_used(unit, target, choices, value):
    table, points = PLAIN + f"1,A,2,1,2,{unit}", [ProtocolPoint(point="1", unit=target)]
    [question] = refused(table, points=points).questions
    assert (question.key, " ".join(choice.value for choice in question.choices)) == (f"unit:{unit}", choices)
    [row] = brief(table, points=points, answers={question.key: question.choices[0].value})
    assert row.split()[2] == value
    assert refused(table, points=points, answers={question.key: "cd"}).questions == [question]


@pytest.mark.parametrize("unit", ["gr", "ppt", "furlong", "HV 10", "mg KOH/g"])
def test_the_same_unit_on_both_sides_needs_no_question(unit):
    assert brief(PLAIN + f"1,A,2,1,2,{unit}", points=[ProtocolPoint(point="1", unit=unit)]) == [
        f"1 A 2 1 2 {unit}"
    ]


def test_the_unit_of_an_uncertainty_or_a_formula_is_asked_about_too():
    for cell in ("2 mil", "1 mil + 1000 ppm·L"):
        table, points = PLAIN + f"1,A,1,{cell},2,in", [ProtocolPoint(point="1", unit="in", nominal="1")]
        assert [question.key for question in refused(table, points=points).questions] == ["unit:mil"]
        assert brief(table, points=points, answers={"unit:mil": "thou"}) == ["1 A 1 0.002 2 in"]


@pytest.mark.parametrize(("wrong", "right"), [("Mpa", "MPa"), ("gr", "g"), ("C", "°C")])
def test_a_misspelling_in_the_majority_is_not_blamed_on_the_right_spelling(wrong, right):
    error = refused(PLAIN + f"1,A,2,1,2,{wrong}\n1,B,2,1,2,{wrong}\n1,C,2,1,2,{right}")
    assert [problem.place for problem in error.problems] == ["row 2, cell F2", "row 3, cell F3"]
    assert [question.key for question in error.questions] == [f"unit:{wrong}"]


def test_a_slip_of_capitals_that_makes_another_prefix_is_asked_about():
    table = PLAIN + "1,A,10.0,0.1,2,mL\n1,B,10.1,0.1,2,ML"
    assert brief(table, answers={"unit:ML": "mL"})[1] == "1 B 10.1 0.1 2 mL"
    assert [question.key for question in refused(table).questions] == ["unit:ML"]
    assert brief(PLAIN + "1,A,10.0,0.1,2,mL\n1,B,1.01e-8,1e-10,2,ML")[1] == "1 B 10.1 0.1 2 mL"


@pytest.mark.parametrize("spelling", ["%RH", "% rh", "% r.h.", "%HR", "RH%", "% rF"])
def test_relative_humidity_is_one_unit(spelling):
    assert same_unit(spelling, "%rh")


def test_words_and_headings_are_not_taken_for_units():
    assert not any(
        map(is_known, ["t", "d", "U", "u", "at", "as", "d/mg", "U/V", "N/a", "1.1", "PTB", "Count"])
    )


def test_the_scale_of_a_unit():
    scales = {
        "dBm": "logarithmic",
        "°C": "offset",
        "K": "linear",
        "wt%": "ratio",
        "µV/V": "ratio",
        "x": "unknown",
    }
    assert {unit: scale_of(unit) for unit in scales} == scales
    assert [is_concentration(unit) for unit in ("mg/L", "wt%", "µV/V", "mm")] == [True, True, False, False]


PIECES = "m|g|s|K|°|%|/|·|(|)|^|-|1|2|10|100|e|µ|k|N|rev|rpm|gal|dB|√Hz|ohm|_|.| "


@settings(max_examples=300, derandomize=True, deadline=None)
@given(*[st.lists(st.sampled_from(PIECES.split("|")), max_size=8).map("".join)] * 2)
def test_any_text_is_converted_both_ways_alike_or_refused(source, target):
    try:
        there = convert("1.5", source, target)
    except TextError:
        return
    assert abs(Decimal(convert(there, target, source)) - Decimal("1.5")) < Decimal("1e-6")
