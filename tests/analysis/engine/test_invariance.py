"""What must not change a figure, and what must never give NaN."""

from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from analysis.recipes.keys import CONSENSUS
from tests.analysis.engine.building import column, point_of, row, rows_of, run

RECIPES = [
    *({"estimator": name} for name in CONSENSUS),
    *({"exclusion": rule} for rule in ("en", "birge", "largest-subset")),
    {"exclusion": "none", "added_uncertainty": "minimal"},
    {"estimator": "reml", "reference_uncertainty": "knapp-hartung"},
    {"estimator": "paule-mandel", "reference_uncertainty": "bootstrap"},
    {"estimator": "dersimonian-laird", "en": "leave-one-out", "exclusion": "en"},
    {"correlation": [{"labs": ["A", "B"], "coefficient": 0.4}]},
]
every_recipe = pytest.mark.parametrize(
    "recipe", RECIPES, ids=lambda recipe: "-".join(map(str, recipe.values()))
)
results = st.lists(
    st.tuples(st.integers(-300, 300), st.integers(1, 100), st.sampled_from(["", "", "5"])),
    min_size=2,
    max_size=8,
)


@every_recipe
@settings(derandomize=True, deadline=None, max_examples=20, database=None)
@given(data=results, power=st.integers(-12, 12), offset=st.integers(-(10**18), 10**18), shuffle=st.randoms())
def test_unit_offset_and_row_order_change_nothing(recipe, data, power, offset, shuffle):
    rows = [row(chr(65 + i), x, u, dof=dof) for i, (x, u, dof) in enumerate(data)]
    scale = Decimal(1).scaleb(power)
    moved = [
        replace(r, value=str((int(r.value) + offset) * scale), uncertainty=str(int(r.uncertainty) * scale))
        for r in rows
    ]
    shuffle.shuffle(moved)
    before, after = (point_of(each, replicates=1000, **recipe) for each in (rows, moved))
    after["results"].sort(key=lambda result: result["lab"])
    assert after["excluded_by_rule"] == before["excluded_by_rule"]
    assert after["no_reference_reason"] == before["no_reference_reason"]
    for moved_en, en in zip(column(after, "En"), column(before, "En"), strict=True):
        assert moved_en == (None if en is None else approx(en, rel=1e-6, abs=1e-6))
    if before["reference"] is not None:
        assert float(Decimal(after["reference_text"]) / scale - offset) == approx(
            before["reference"], abs=1e-5
        )
        assert after["u_reference"] / float(scale) == approx(before["u_reference"], rel=1e-6, abs=1e-9)
        assert (after["tau"] or 0) / float(scale) == approx(before["tau"] or 0, rel=1e-6, abs=1e-4)
        assert (after["tau"] or 0) >= 0


@every_recipe
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "rows",
    [
        rows_of([7, 7, 7, 7], [1, 1, 1, 1]),
        rows_of([7, 7], [1, 2]),
        rows_of([0, 100], [1, 1]),
        rows_of([1, 1, 1, 1, 9], [1, 2, 1, 2, 1]),
        rows_of([0, 1, 2, 3], [1e-12, 1, 1, 1]),
        rows_of([0, 1e-9, 2e-9, 1e9], [1, 1, 1, 1]),
        rows_of([0, 1, 2, 300], [1e-3, 1, 1, 1], dof="3"),
        rows_of([0, 1, 2], [1, 1, 1], dof="1e30"),
        rows_of([0, 1, 2], [1, 1, 1], dof="0.01"),
        rows_of([0, 1], [None, None]),
    ],
    ids=[
        "same",
        "two-same",
        "two-apart",
        "mad-0",
        "dominant",
        "blunder",
        "few-dof",
        "vast-dof",
        "no-dof",
        "no-u",
    ],
)
def test_awkward_data_give_a_figure_or_a_reason(recipe, rows):
    point = point_of(rows, replicates=1000, **recipe)  # which refuses NaN
    assert (point["reference"] is None) == bool(point["no_reference_reason"])
    for result in point["results"]:
        assert (result["En"] is None) == bool(result["no_score_reason"])


@pytest.mark.parametrize(
    "recipe", [{"estimator": "monte-carlo-median"}, {"reference_uncertainty": "bootstrap"}]
)
def test_random_figures_depend_on_the_seed_alone(recipe):
    rows = rows_of([1, 2, 2, 3], [1, 1, 1, 2])
    first = point_of(rows, **recipe)
    disguised = [replace(each, lab=name) for each, name in zip(rows, "ZYXW", strict=True)]
    second = run([*rows_of([5, 6], [1, 1], point="other"), *disguised], **recipe)["points"][1]
    assert (second["u_reference"], column(second, "U_d")) == (first["u_reference"], column(first, "U_d"))
    assert point_of(rows, seed=2, **recipe)["u_reference"] != first["u_reference"]
