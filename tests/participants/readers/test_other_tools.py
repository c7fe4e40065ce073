"""Other tools' files. Expected figures were read from the files themselves.

Those in tests/data/other-tools are invented, in the same forms. The tests of the tools' own samples are
extras, which skip where those are absent.
"""

import pytest

from common.rows import ProtocolPoint
from participants.readers.formats.dsi import unit_symbol
from tests.participants.readers.support import ROOT, asked, brief, outside, read, refused

INVENTED = ROOT / "tests" / "data" / "other-tools"

CERTIFICATE = r"""<?xml version="1.0"?>
<dcc:digitalCalibrationCertificate xmlns:dcc="https://ptb.de/dcc" xmlns:si="https://ptb.de/si">
<dcc:results><dcc:result><dcc:data><dcc:list>
<dcc:quantity refType="basic_nominalValue">
<si:real><si:value>1</si:value><si:unit>\kilogram</si:unit></si:real></dcc:quantity>
<dcc:quantity refType="basic_measuredValue"><si:real><si:value>1000.002</si:value><si:unit>\gram</si:unit>
<si:measurementUncertaintyUnivariate>%s</si:measurementUncertaintyUnivariate></si:real></dcc:quantity>
</dcc:list></dcc:data></dcc:result></dcc:results></dcc:digitalCalibrationCertificate>"""
EXPANDED = "<si:valueExpandedMU>0.004</si:valueExpandedMU><si:coverageFactor>2</si:coverageFactor>"


@pytest.mark.parametrize(
    ("uncertainty", "expected"),
    [
        (f"<si:expandedMU>{EXPANDED}</si:expandedMU>", "0.004 2"),
        ("<si:standardMU><si:valueStandardMU>0.002</si:valueStandardMU></si:standardMU>", "0.002 1"),
    ],
)
def test_a_certificate_in_the_newer_form(uncertainty, expected):
    assert brief(CERTIFICATE % uncertainty, lab="A") == [f"1 kg A 1000.002 {expected} g"]


def test_a_damaged_certificate_is_refused_with_its_line():
    assert refused(CERTIFICATE % "<a>").problems[0].place == "line 7"


@pytest.mark.parametrize(
    ("text", "symbol"),
    [
        (r"\milli\metre", "mm"),
        (r"\metre\second\tothe{-1}", "m/s"),
        (r"\kilogram\per\metre\tothe{3}", "kg·m^-3"),
    ],
)
def test_digital_si_units(text, symbol):
    assert unit_symbol(text) == symbol


def test_a_certificate_offers_its_results_and_not_its_limits_or_conditions():
    for name in ("thermometer.xml", "hygrometer.xml"):
        (question,) = refused((INVENTED / name).read_bytes()).questions
        assert question.option == "quantity"
        assert [choice.label for choice in question.choices] == ["Reading", "Error of the reading"]


def test_a_certificates_nominal_points_and_one_uncertainty_serve_a_whole_list():
    data = (INVENTED / "thermometer.xml").read_bytes()
    assert brief(data, quantity="basic_measurementError") == [
        "253 K Alder -0.042 0.035 2 K",
        "302 K Alder 0.026 0.035 2 K",
        "350 K Alder -0.013 0.035 2 K",
        "422 K Alder 0.120 0.035 2 K",
    ]


def test_a_certificates_reading_takes_its_errors_uncertainty_and_the_protocols_unit():
    data = (INVENTED / "thermometer.xml").read_bytes()
    points = [ProtocolPoint(point=label, unit="°C") for label in ("-20.15", "28.85", "76.85", "148.85")]
    assert brief(data, quantity="basic_measuredValue", lab="A", points=points) == [
        "-20.15 A -19.98 0.035 2 °C",
        "28.85 A 28.75 0.035 2 °C",
        "76.85 A 76.93 0.035 2 °C",
        "148.85 A 148.73 0.035 2 °C",
    ]


def test_a_certificates_points_going_up_and_down_stay_apart():
    data = (INVENTED / "hygrometer.xml").read_bytes()
    options = {"quantity": "Error of the reading", "lab": "A"}
    assert [row.point for row in read(data, **options)] == ["0.302", "0.600", "0.849", "0.600 (2)", "0.299"]
    labels = ("30 up", "60 up", "85", "60 down", "30 down")
    points = [ProtocolPoint(point=label, unit="%", nominal=label[:2], deviation=True) for label in labels]
    assert brief(data, points=points, **options) == [
        "30 up A -0.5 0.5 2 %",
        "60 up A 0.2 0.7 2 %",
        "85 A 1.4 1.2 2 %",
        "60 down A 0.9 0.7 2 %",
        "30 down A -0.1 0.5 2 %",
    ]


def test_the_person_picks_the_certificates_quantity():
    data = outside("dcc_gp_temperature_typical_v12.xml")
    assert asked(data) == ["quantity"]
    errors = brief(data, quantity="basic_measurementError", lab="A")
    assert (len(errors), errors[3]) == (5, "523 K A -0.009 0.061 2 K")
    point = ProtocolPoint(point="32.85", unit="°C", nominal="32.85")
    others = [ProtocolPoint(point=label, unit="°C") for label in ("99.85", "174.85", "249.85", "319.85")]
    values = brief(data, quantity="basic_measuredValue", lab="A", points=[point, *others])
    assert values[0] == "32.85 A 33.17 0.061 2 °C"


def test_a_certificate_that_visits_a_point_twice():
    data = outside("dcc_gp_humidity_v1.0.xml")
    options = {"quantity": "Measurement error", "lab": "A"}
    assert [row.point for row in read(data, **options)][1::4] == ["0.500", "0.500 (2)"]
    labels = ("20 up", "50 up", "80 up", "90", "80 down", "50 down", "20 down")
    points = [ProtocolPoint(point=label, unit="%", nominal=label[:2], deviation=True) for label in labels]
    assert brief(data, points=points, **options)[5] == "50 down A 0.6 0.8 2 %"


def test_consensus_builder_lists():
    rows = read("NICOB version=1.3\nlablabels=A, -B\nmean=1.002, 2\nse=0.1, 0.2\ndf=Inf, 4\nunits=mg/kg\n")
    assert [(r.lab, r.value, r.k, r.unit, r.dof, r.include) for r in rows] == [
        ("A", "1.002", "1", "mg/kg", "", True),
        ("B", "2", "1", "mg/kg", "4", False),
    ]
    assert brief("lablabels=\nmean=1, 2\nse=0.1, 0.2\ndf=\n") == ["1 Lab 1 1 0.1 1", "1 Lab 2 2 0.2 1"]
    assert refused("lablabels=A, B\nmean=1, 2\nse=0.1\n").problems[0].place == "line 3"


def test_a_whole_consensus_builder_file_with_its_settings():
    rows = read((INVENTED / "consensus-builder.ncb").read_bytes())
    assert [(r.lab, r.value, r.uncertainty, r.k, r.dof) for r in rows] == [
        ("Alder", "7.250", "1.20", "1", "250"),
        ("Birch", "-3.0", "4.0", "1", "3"),
        ("Cedar", "12.10", "0.85", "1", "41"),
        ("Elm", "6.4", "10.0", "1", "8"),
        ("Fir", "9.80", "0.60", "1", "17"),
    ]
    assert {(r.point, r.unit, r.include) for r in rows} == {("1", "", True)}


def test_a_decision_tree_table_holds_standard_uncertainties():
    rows = read((INVENTED / "decision-tree.csv").read_bytes())
    assert [(r.point, r.lab, r.value, r.uncertainty, r.k, r.dof) for r in rows] == [
        ("1", "Lab 1", "-1.7305", "0.0642", "1", "6"),
        ("1", "Lab 2", "0.4180", "0.2109", "1", "14"),
        ("1", "Lab 3", "-0.0527", "0.0935", "1", "30"),
        ("1", "Lab 4", "2.1164", "1.3070", "1", "5"),
    ]


@pytest.mark.parametrize(
    ("name", "count", "last"),
    [
        ("pcb.ncb", 6, "1 NRC 35.80 0.38 1"),
        ("gauge.ncb", 9, "1 KRISS 8.8 10.0 1"),
        ("ndt_example_dataset.csv", 5, "1 Lab 5 0.2822 1.0251 1"),
    ],
)
def test_the_nist_samples(name, count, last):
    rows = brief(outside(name))
    assert (len(rows), rows[-1]) == (count, last)
