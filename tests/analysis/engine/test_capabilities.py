"""CMC claims, worked by hand against an assigned value of 100 with u = 0.003."""

from math import hypot, sqrt

import pytest
from pytest import approx

from analysis.engine import evaluate
from analysis.recipes import parse_recipe, read_recipe, recipe_toml, restricted
from common.problems import InputError
from common.rows import ProtocolPoint
from tests.analysis.engine.building import codes, row, run


def checked(value, claim, nominal="100", **more):
    evaluation = run(
        [row("A", value, "0.004", unit="mm", nominal=nominal)],
        estimator="assigned",
        assigned_value=100,
        assigned_uncertainty=0.003,
        cmc=[{"lab": "A", "claim": claim, **more}],
    )
    cmc = evaluation["points"][0]["results"][0]["cmc"]
    assert ("cmc" in codes(evaluation)) == bool(cmc["flags"])
    return cmc


@pytest.mark.parametrize(
    ("claim", "U"),
    [
        ("0.01", 0.01),
        ("12 µm", 0.012),
        ("0.02 %", 0.02),
        ("0.005 + 1e-4*L", 0.015),
        ("Q[0.005, 1e-4*L]", hypot(0.005, 0.01)),
    ],
)
def test_each_form_of_claim(claim, U):
    cmc = checked(100, claim)
    assert (cmc["U_claimed"], cmc["flags"], cmc["supported"]) == (approx(U), [], True)


def test_a_claim_below_the_reported_uncertainty_is_flagged():
    cmc = checked(100, 0.00799)
    assert (cmc["flags"], cmc["supported"], cmc["U_smallest"]) == (["below-reported"], False, approx(0.008))
    assert "0.00799 mm, which is less than the 0.00800 mm" in cmc["message"]
    assert checked(100, 0.004, k=1)["flags"] == []


def test_a_discrepant_result_supports_only_a_larger_claim():
    cmc = checked("100.02", 0.008)
    assert (cmc["flags"], cmc["supported"]) == (["en-above-1"], False)
    assert cmc["U_smallest"] == approx(sqrt(0.02**2 - 0.006**2))
    assert checked("100.02", 0.02)["supported"]


def claimed(evaluation):
    return evaluation["points"][0]["results"][0]["cmc"]["U_claimed"]


def test_the_unit_of_l_is_never_assumed():
    # A 100 mm gauge block whose deviation is reported in nm: 0.3e-6·L is 30 nm.
    claim = {"lab": "A", "claim": "Q[40 nm, 0.3e-6*L]"}
    for unknown in ({"point": "100"}, {"point": "Block", "nominal": "100"}, {"point": "Block"}):
        with pytest.raises(InputError, match=r"A's claim.*nominal_unit"):
            run([row("A", 12, 9, unit="nm", **unknown)], cmc=[claim])
    assert claimed(run([row("A", 12, 9, unit="nm", point="100 mm")], cmc=[claim])) == approx(50)
    assert claimed(
        run([row("A", 12, 9, unit="nm", point="100")], cmc=[{**claim, "nominal_unit": "mm"}])
    ) == approx(50)


@pytest.mark.parametrize(("claim", "U"), [("Q[40 nm, 0.3e-6*L]", 50), ("1 ppm", 100.000012)])
def test_a_restricted_recipe_gives_the_protocol_s_claim_without_the_protocol(claim, U):
    points = [ProtocolPoint(point="Block", unit="nm", nominal="100", nominal_unit="mm", deviation=True)]
    rows, recipe = (
        [row("A", 12, 9, unit="nm", point="Block")],
        parse_recipe({"cmc": [{"lab": "A", "claim": claim}]}),
    )
    alone = read_recipe(recipe_toml(restricted(recipe, points=points, labs=["A"])).encode())
    assert (
        claimed(evaluate(rows, recipe, points=points))
        == claimed(evaluate(rows, alone))
        == approx(U, rel=1e-12)
    )


def test_a_claim_in_a_doubtful_unit_stops_nothing_else():
    """Release 1.0.0 converted these, so stored recipes can hold them. A thousandth of an inch is 25.4 µm."""
    assert claimed(run([row("A", 12, 9, unit="µm")], cmc=[{"lab": "A", "claim": "2 mil"}])) == approx(50.8)
    for unit, claim in (("gr", "2 mg"), ("mGy/h", "2 mSv/h"), ("furlong", "2 mm")):
        rows = [row("A", 12, 9, unit=unit), row("B", 14, 9, unit=unit)]
        evaluation = run(rows, cmc=[{"lab": "A", "claim": claim}])
        assert evaluation["points"][0]["reference"] == 13
        assert evaluation["points"][0]["results"][0]["cmc"] is None
        assert "cmc-not-checked" in [notice["code"] for notice in evaluation["warnings"]]
