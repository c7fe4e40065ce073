"""Whatever gets a receipt can be evaluated, and what cannot is refused at every way in."""

import json
import math
import random
from dataclasses import replace

import pytest
from django.core.exceptions import ValidationError

from analysis import tasks
from analysis.engine import evaluate
from analysis.inputs import Inputs
from analysis.models import Evaluation
from analysis.recipes import parse_recipe
from analysis.recipes.estimators import ESTIMATOR
from common.problems import InputError
from common.row_limits import figure_faults
from comparisons.actions.laboratories import add_laboratory
from comparisons.actions.protocol import add_points, save_artefact, update_point
from participants.models import Result
from participants.readers import Entry, ReadOptions, read_entries
from participants.submissions.actions import submit_results
from participants.submissions.table_import import table_problems
from tests.analysis.engine.building import row
from tests.participants.readers.support import PLAIN, refused
from tests.support.world import rows_of

BEYOND = [
    ({"uncertainty": "1e-70"}, "not between 1e-60"),
    ({"value": "-1e61"}, "not between 1e-60"),
    ({"value": "1." + "0" * 160}, "limit of 150"),
    ({"k": "1e-5"}, "coverage factor"),
    ({"dof": "1e-9"}, "too few degrees"),
]


@pytest.mark.parametrize(("change", "words"), BEYOND)
def test_every_way_in_refuses_the_same_figures(world, change, words):
    bad = replace(rows_of("ALPHA")[0], **change)
    typed = {name: getattr(bad, name) for name in ("point", "value", "uncertainty", "k", "dof")}
    assert words in str(refused(f"lab,{','.join(typed)}\nA,{','.join(typed.values())}"))
    assert words in str(table_problems([bad])[0])
    with pytest.raises(InputError, match=words):
        read_entries([Entry(**typed)], ReadOptions())
    with pytest.raises(InputError, match=words):
        submit_results(access=world.access("participant"), lab=world.labs["ALPHA"], rows=[bad], reason="Slip")
    address = f"/api/v1/comparisons/{world.id}/submissions/"
    answer = world.api("participant").post(address, {"rows": [typed]}, content_type="application/json")
    assert answer.status_code == 400 and words in answer.text


def test_the_limits_hold_after_a_conversion_or_a_formula():
    assert "not between" in str(refused(PLAIN + "1,A,1,1,2,km\n1,B,1,1e-59,2,mm"))
    assert "not between" in str(refused(PLAIN + "1,A,1e-58,1 ppm,2,mm"))


@pytest.mark.parametrize("mark", ["\x1b", "\x07", "\x9b", "\u202e", "\u2067"])
def test_a_label_holds_no_control_character(world, mark):
    access, label = world.access("pilot"), f"A{mark}B"
    for line in (f"{label},A,1,1,2,mm", f"1,{label},1,1,2,mm", f"1,A,1,1,2,{label}"):
        assert "control character" in str(refused(PLAIN + line))
    for change in (
        lambda: add_laboratory(access=access, acronym=label),
        lambda: save_artefact(access=access, name=label),
        lambda: add_points(access=access, artefact=world.artefact, points=[{"label": label}]),
        lambda: update_point(access=access, point=world.points[0], label=label),
    ):
        with pytest.raises(ValidationError, match="control character"):
            change()


def test_the_protocol_has_the_same_limits(world):
    with pytest.raises(ValidationError, match="not between 1e-60"):
        add_points(
            access=world.access("pilot"), artefact=world.artefact, points=[{"label": "x", "nominal": "1e70"}]
        )


def evaluation_of(world):
    tasks.request_evaluation(world.access("pilot").comparison)
    tasks.recompute(world.id)
    return Evaluation.objects.get(comparison=world.id)


def test_a_figure_stored_beyond_the_limits_fails_alone(world):
    stored = Result.objects.filter(submission__participation=world.labs["ALPHA"], point=world.points[0])
    stored.update(uncertainty="1e-70")
    evaluation = evaluation_of(world)
    figures = json.loads(evaluation.figures)
    first, second = ([result["lab"] for result in point["results"]] for point in figures["points"])
    assert not evaluation.error and first == [lab for lab in second if lab != "ALPHA"] != second
    [warning] = [each for each in figures["warnings"] if each["code"] == "submission-not-used"]
    assert (warning["lab"], warning["point"]) == ("ALPHA", "10") and "1e-60" in warning["message"]


@pytest.mark.parametrize("figure", [math.nan, -math.inf])
def test_the_worker_stores_no_figure_that_is_not_a_number(world, monkeypatch, figure):
    monkeypatch.setattr(
        Inputs, "evaluate", lambda self: {"points": [{"results": [{"d_interval": [0, figure]}]}]}
    )
    evaluation = evaluation_of(world)
    assert not evaluation.figures and "NaN or infinite" in evaluation.error


SIZES = ["1e-60", "9.99e60", "1", "1e-30", "1e30"]
VALUES = [*SIZES, "0", "0e-200", "-1e-60", "-9.99e60", "1." + "0" * 147 + "1", "9" * 61]
OPTIONS = [
    {},
    {"exclusion": "largest-subset"},
    {"exclusion": "none", "coverage": "student"},
    {"exclusion": "birge", "en": "leave-one-out"},
    {"exclusion": "none", "added_uncertainty": "minimal"},
    {"stability": "linear-drift"},
    {"relative": True},
    {"sigma_pt": 1e-60},
]


def at_the_edges(chance):
    def one(lab, **more):
        stated = {"k": chance.choice(["1", "15"]), "dof": chance.choice(["", "", "0.1", "9.99e60"])}
        return row(
            lab, chance.choice(VALUES), chance.choice(SIZES), day=chance.randrange(400), **stated, **more
        )

    repeats = [one("A", role="repeat") for _ in range(chance.choice([0, 0, 1, 3]))]
    return [one(lab) for lab in "ABCDEF"[: chance.randint(1, 6)]] + repeats


def recipes_for(estimator):
    needed = {"estimator": estimator, "replicates": 1000}
    if estimator == "assigned":
        needed |= {"reference_lab": "A"}
    for options in OPTIONS:
        try:
            recipe = parse_recipe(needed | options)
            evaluate([row(lab, 1 + day / 100, 0.1, day=day) for day, lab in enumerate("ABC")], recipe)
        except InputError:  # this estimator does not take these options, whatever the results
            continue
        yield recipe


@pytest.mark.parametrize("estimator", ESTIMATOR)
def test_figures_at_the_edges_of_the_limits_are_evaluated(estimator, exhaustive):
    recipes = list(recipes_for(estimator))
    # A sound point beside the other, as a recipe that fits no point at all is refused.
    sound = [row(lab, 1 + day / 100, 0.1, point="2", day=day) for day, lab in enumerate("ABC")]
    for seed in range(400 if exhaustive else 16):
        rows = at_the_edges(random.Random(seed))
        assert not any(list(figure_faults(each)) for each in rows)
        try:
            json.dumps(evaluate(rows + sound, recipes[seed % len(recipes)]), allow_nan=False)
        except Exception as failure:
            failure.add_note(f"Seed {seed}")
            raise
