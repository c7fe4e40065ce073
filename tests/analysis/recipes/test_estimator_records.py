"""Each estimator's record is whole, and agrees with what its formula does."""

import importlib
import pkgutil
import re
from dataclasses import MISSING, fields, replace
from typing import get_args, get_type_hints

import numpy as np
import pytest

from analysis.recipes import KEY, estimators
from analysis.recipes.estimators import ESTIMATOR, Estimator
from analysis.recipes.keys import CONSENSUS
from analysis.stats.estimators import FORMULAS, estimate
from analysis.stats.sample import Method, Sample
from tests.support.site import ROOT

# Scattered more widely than their uncertainties allow, so that any τ is above zero.
SAMPLE = Sample.of(np.array([-3.0, -0.5, 0.0, 1.0, 4.0]), np.array([1.0, 0.4, 0.7, 0.5, 0.8]))


def estimated(key, sample=SAMPLE, **method):
    return estimate(sample, np.ones(5, bool), Method(estimator=key, replicates=1000, **method))


def test_every_record_is_listed_once_and_every_consensus_value_has_its_formula():
    names = [each.name for each in pkgutil.iter_modules(estimators.__path__)]
    modules = [importlib.import_module(f"{estimators.__name__}.{name}") for name in names]
    written = [record.key for module in modules for record in getattr(module, "RECORDS", ())]
    assert sorted(written) == sorted(ESTIMATOR)
    assert set(CONSENSUS) == set(FORMULAS)


def test_no_trait_can_be_left_to_a_default():
    assert all(each.default is each.default_factory is MISSING for each in fields(Estimator))


@pytest.mark.parametrize("key", ESTIMATOR)
def test_a_record_is_complete(key):
    record, others = ESTIMATOR[key], [each for each in ESTIMATOR.values() if each.key != key]
    for name in ("label", "explanation", "name", "statement"):
        assert getattr(record, name), name
        assert getattr(record, name) not in [getattr(other, name) for other in others], name
    for name in ("weights", "tau"):
        assert getattr(record, name) in get_args(get_type_hints(Estimator)[name])
    assert record.default_exclusion in [choice.value for choice in KEY["exclusion"].choices]
    assert record.states_robust_sd == ('s_"rob"' in str(record.statement))


@pytest.mark.parametrize("key", ESTIMATOR)
def test_an_estimator_is_in_the_manual_and_its_label_in_the_catalogue(key):
    for page in ("docs/recipe.md", "docs/methods.md"):
        assert f"`{key}`" in (ROOT / page).read_text(encoding="utf-8"), page
    catalogue = (ROOT / "locale/fr/LC_MESSAGES/django.po").read_text(encoding="utf-8")
    assert ESTIMATOR[key].label in re.findall(r'^msgid "(.*)"$', catalogue, re.MULTILINE)


@pytest.mark.parametrize("key", CONSENSUS)
def test_the_traits_are_those_of_the_formula(key):
    record, found = ESTIMATOR[key], estimated(key)
    assert (record.weights == "none") == (found.weights is None)
    assert (record.tau == "none") == (found.tau is None)
    assert record.is_by_formula == (found.d_interval is None)
    assert record.is_simulated == (estimated(key, seed=2).u != found.u)
    rescaled = estimated(key, reference_uncertainty="knapp-hartung").interval != found.interval
    assert (record.weights == "inverse-variance") == rescaled
    if record.states_robust_sd:
        assert found.robust_sd
    if record.is_by_formula:
        widening = found.tau**2 if record.tau == "widens-results" else 0
        independent = estimated(key, en="uncorrelated").u_d
        assert independent**2 == pytest.approx(SAMPLE.variance + widening + found.u**2)
    if record.takes_correlations:
        shared = 0.1 * (1 - np.eye(5))
        correlated = replace(SAMPLE, shared=shared, covariance=SAMPLE.matrix() + shared)
        assert estimated(key, correlated).u > found.u
