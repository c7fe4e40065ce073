"""The quick version of benchmarks/verdicts.py. What is expected comes from the simulated truth."""

from itertools import cycle

import pytest

from analysis.engine.corrections import CORRECTION
from analysis.recipes.estimators import ESTIMATOR
from tests.support.simulation.combinations import DARK, DESIGNS, FEW_DOF, SIZES, Combination, combinations
from tests.support.simulation.effects import Design
from tests.support.simulation.judging import LEAST_COVERAGE, miscalibrated, undercovered
from tests.support.simulation.outcomes import coverage, detection, pooled

RULE = (("exclusion", "chi-squared"),)


@pytest.fixture(scope="module")
def supported():
    return combinations()


def test_no_estimator_and_no_design_is_passed_over(supported):
    assert {each.estimator for each in supported} == set(ESTIMATOR)
    assert {each.design for each in supported if each.estimator == "weighted-mean"} == set(DESIGNS)


def test_a_gross_error_is_caught_or_the_pilot_is_warned_in_every_combination(supported):
    outcomes = {each: detection(each, n, 1, gross=1000) for each, n in zip(supported, cycle(SIZES[:2]))}
    assert [str(each) for each, found in outcomes.items() if found.silent.mean] == []
    assert 0.5 < pooled(list(outcomes.values())).caught.mean < 1


def test_the_weighted_means_uncertainties_are_the_true_scatter_in_all_its_designs(supported):
    exact = [each for each in supported if each.is_exact and each.estimator == "weighted-mean"]
    found = pooled([coverage(each, 5, 6) for each in exact])
    assert [*miscalibrated(found), *undercovered(found)] == []
    assert {kind for kind, _ in found.squares} == {"d", "loop", "link", "reference"}


def test_the_simulation_finds_the_link_that_release_1_0_0_got_wrong():
    combination = Combination("weighted-mean", Design(traceable=True, link="difference"))
    assert not list(miscalibrated(coverage(combination, 5, 100)))
    assert list(miscalibrated(coverage(combination, 5, 100, uncorrected=[CORRECTION["link-shared-sources"]])))


@pytest.mark.parametrize(
    "combination",
    [
        Combination("weighted-mean", DARK, RULE),
        Combination("mean", DARK),
        Combination("assigned", DARK),
        Combination("weighted-mean", FEW_DOF, RULE),
    ],
    ids=str,
)
def test_where_coverage_falls_short_it_does_so_at_points_with_a_warning(combination):
    found = coverage(combination, 10, 200)
    unwarned = found.unwarned.values()
    assert found.d.mean < LEAST_COVERAGE
    assert sum(sum(each.sums) for each in unwarned) > LEAST_COVERAGE * sum(
        sum(each.counts) for each in unwarned
    )
    assert found.warned.mean < 0.75  # a warning at every point would tell nothing
