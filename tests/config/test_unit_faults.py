"""Inputs that release 1.0.0 misread. The expected figures are weighted means, worked by hand."""

import pytest

import pilotlab
from common.problems import InputError
from tests.support.site import ROOT


def evaluated(name, **options):
    [path] = (ROOT / "tests/data/reading" / name).glob("results.*")
    [point] = pilotlab.evaluate(path, **options)["points"]
    return point


@pytest.mark.parametrize(
    ("name", "reference", "uncertainty", "unit"),
    [
        ("unit-in-number-format", 10.0011, 0.0005, "mm"),
        ("thousands-in-number-format", 10.002, 0.004, "kN"),
        ("strict-workbook", 1.02, 0.04, "g"),
        ("rpm-off-by-2pi", 3000.1, 0.6, "rpm"),
        ("decibel-difference", -10.02, 0.06, "dBm"),
        ("unit-spellings", (50.2 / 25 + 50.0 / 16) / (1 / 25 + 1 / 16), 0.5, "%rh"),
    ],
)
def test_it_is_read_as_meant(name, reference, uncertainty, unit):
    point = evaluated(name)
    assert point["reference"] == pytest.approx(reference, rel=1e-12)
    assert (point["results"][0]["U"], point["unit"]) == (uncertainty, unit)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("gram-read-as-grain", "cell E4: The unit “gr” has more than one meaning"),
        ("sievert-rate-converted-to-gray", "cell E4: .* different quantities"),
        ("amount-converted-to-mass", "cell E4: .* different quantities"),
        ("notations-not-read", "cell C2: .* asymmetric"),
    ],
)
def test_it_is_refused_with_its_place_and_cause(name, words):
    with pytest.raises(InputError, match=words):
        evaluated(name)


def test_the_question_about_a_unit_can_be_answered():
    assert evaluated("gram-read-as-grain", answer={"unit:gr": "g"})["results"][2]["value_text"] == "100.001"
