import pytest

from analysis.engine import rounding


@pytest.mark.parametrize(
    ("value", "u", "shown"),
    [
        (1.23456, 0.01234, ("1.235", "0.012")),
        (1.23456, 0.0996, ("1.23", "0.10")),
        (1.0, 0.00125, ("1.0000", "0.0013")),
        (123456.0, 2345.0, ("123500", "2300")),
        (-0.00001, 0.02, ("0.000", "0.020")),
        (3e-12, 1.5e-12, ("0.0000000000030", "0.0000000000015")),
        ("429228004229873.01249", 0.011, ("429228004229873.012", "0.011")),
        ("2.490", None, ("2.490", "")),
        (0.1 + 0.2, 0.0, ("0.3", "0")),
        (None, None, ("", "")),
    ],
)
def test_a_value_matches_two_digits_of_its_uncertainty(value, u, shown):
    assert rounding.pair(value, u) == shown


@pytest.mark.parametrize(
    ("en", "places", "shown"),
    [
        (1.04, 1, "1.04"),
        (1.004, 2, "1.004"),
        (-1.00004, 2, "-1.00004"),
        (0.999, 2, "1.00"),
        (-0.001, 2, "0.00"),
    ],
)
def test_en_agrees_with_its_verdict(en, places, shown):
    assert rounding.en(en, places) == shown


def test_other_figures_agree_with_their_verdicts():
    assert rounding.against(14.0672, 14.0671) == ("14.0672", "14.0671")
    assert rounding.against(14.0670, 14.0671) == ("14.07", "14.07")
    assert rounding.change(0.00231, 0.00229) == ("0.00231", "0.00229")
    assert [rounding.score(z) for z in (2.04, 2.96, -3.0)] == ["2.04", "2.96", "-3.0"]
    assert [rounding.p_value(p) for p in (0.04996, 0.05, 1e-9)] == ["0.04996", "0.050", "< 0.001"]
