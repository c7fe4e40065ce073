import math

import pytest

from common.problems import InputError
from participants.readers.formats.budget import ComponentEntry, check_budget, distributions, read_budget


def component(value, distribution="normal", **more):
    return ComponentEntry(name="Source", value=value, distribution=distribution, **more)


def test_the_end_gauge_example_of_the_gum():
    """JCGM 100:2008, table H.1 and H.1.6: u_c = 32 nm, and 16.7 degrees of freedom."""
    parts = [("25", "18"), ("9,7", "25,6"), ("2,9", "50"), ("16,6", "2")]
    budget = read_budget([component(value, dof=dof) for value, dof in parts])
    assert round(budget.combined) == 32
    assert budget.dof == pytest.approx(16.7, abs=0.1)
    assert check_budget(budget, uncertainty="93", k="2.92").agrees


def test_each_offered_distribution_has_its_divisor():
    budget = read_budget([component("1", choice.value) for choice in distributions()])
    assert [c.divisor**2 for c in budget.components] == pytest.approx([1, 4, 3, 6, 2, 12])
    assert budget.dof == math.inf


def test_sensitivities_and_typed_divisors():
    budget = read_budget([component("6", "2"), component("±4", "√4", sensitivity="−2"), ComponentEntry()])
    assert budget.combined == 5
    assert [c.share for c in budget.components] == pytest.approx([9 / 25, 16 / 25])


@pytest.mark.parametrize(
    ("stated", "agrees", "words"),
    [
        ("0.0104", True, "agrees"),
        ("0.010", True, "agrees"),
        ("0.011", True, "agrees"),
        ("0.009", False, "more than"),
        ("0.013", False, "less than"),
        ("0.0052", False, "standard uncertainty"),
    ],
)
def test_the_stated_uncertainty_is_checked_allowing_for_rounding(stated, agrees, words):
    check = check_budget(read_budget([component("0.00520")]), uncertainty=stated, k="2")
    assert (check.agrees, words in check.message) == (agrees, True)


def test_every_bad_cell_is_named():
    with pytest.raises(InputError) as caught:
        read_budget([component("-1", "", dof="0"), ComponentEntry(value="1", distribution="normal 95 %")])
    assert [(problem.entry, problem.field) for problem in caught.value.problems] == [
        *((0, "value"), (0, "distribution"), (0, "dof"), (1, "name"), (1, "distribution"))
    ]
