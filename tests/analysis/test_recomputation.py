import json
from datetime import timedelta

import pytest
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from analysis import tasks
from analysis.actions import save_recipe
from analysis.models import Evaluation, recipe_of
from analysis.recipes import parse_recipe
from comparisons.actions.laboratories import add_laboratory, update_laboratory, withdraw_laboratory
from comparisons.actions.protocol import add_points, remove_from_protocol, save_artefact, update_point


def stored(world):
    return Evaluation.objects.get(comparison=world.id)


def reference(world):
    return json.loads(stored(world).figures)["points"][0]["reference"]


def revise(world, value):
    world.submit("participant", "ALPHA", value, reason="A slip.")


def set_recipe(world, **data):
    save_recipe(access=world.access("pilot"), recipe=parse_recipe(data))


CHANGES = {
    "results": lambda w: revise(w, "10.06"),
    "new point": lambda w: add_points(
        access=w.access("pilot"), artefact=w.artefact, points=[{"label": "30"}]
    ),
    "point": lambda w: update_point(access=w.access("pilot"), point=w.points[0], nominal="10.1"),
    "monitor": lambda w: save_artefact(access=w.access("pilot"), artefact=w.artefact, monitor=w.labs["BETA"]),
    "new lab": lambda w: add_laboratory(access=w.access("pilot"), acronym="DELTA"),
    "withdrawal": lambda w: withdraw_laboratory(
        access=w.access("pilot"), lab=w.labs["BETA"], reason="Closed."
    ),
    "recipe": lambda w: set_recipe(w, estimator="mean"),
}


@pytest.mark.parametrize("change", CHANGES)
def test_every_change_asks_for_a_recomputation(world, change):
    assert not stored(world).is_stale
    CHANGES[change](world)
    assert stored(world).is_stale
    world.evaluate()
    assert not stored(world).is_stale
    assert stored(world).error == ""


def test_a_change_that_is_rolled_back_queues_nothing(world, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks() as queued, transaction.atomic():
        revise(world, "10.06")
        transaction.set_rollback(True)
    assert queued == []
    assert not stored(world).is_stale


def test_a_burst_is_computed_once(world):
    for value in ("10.01", "10.02", "10.0441"):
        revise(world, value)
    claims = [tasks.claim(world.id) for _message in range(3)]
    assert claims[1:] == [None, None]
    tasks.finish(world.id, *claims[0])
    assert reference(world) == pytest.approx(10.05, abs=1e-12)  # the mean of four equal weights, by hand


def test_an_older_run_never_overwrites_a_newer_one(world):
    revise(world, "10.01")
    older = tasks.claim(world.id)
    revise(world, "10.0441")
    world.evaluate()
    tasks.finish(world.id, *older)
    assert reference(world) == pytest.approx(10.05, abs=1e-12)
    assert not stored(world).is_stale


def expire_lease():
    Evaluation.objects.update(claimed_until=timezone.now() - timedelta(seconds=1))


def test_a_dead_workers_job_is_taken_up_when_its_lease_ends(world):
    revise(world, "10.0441")
    tasks.claim(world.id)
    world.evaluate()
    assert stored(world).is_stale
    expire_lease()
    world.evaluate()
    assert reference(world) == pytest.approx(10.05, abs=1e-12)


def test_a_job_that_kills_every_worker_ends_as_a_failure(world):
    revise(world, "10.0441")
    for _attempt in range(tasks.MOST_ATTEMPTS):
        assert tasks.claim(world.id)
        expire_lease()
    world.evaluate()
    assert "stopped every time" in stored(world).error


def test_a_failed_run_shows_its_cause_and_no_old_figure(world):
    pilot = world.access("pilot")
    [extra] = add_points(access=pilot, artefact=world.artefact, points=[{"label": "35"}])
    set_recipe(world, override=[{"points": ["35"], "exclusion": "none"}])
    remove_from_protocol(access=pilot, item=extra)
    world.evaluate()
    page = world.client("pilot").get(reverse("dashboard", args=[world.id])).text
    assert "The evaluation failed" in page
    assert "35" in stored(world).error
    assert "10.057" not in page


def test_an_open_dashboard_gets_a_page_only_when_something_has_changed(world):
    client, address = world.client("pilot"), reverse("dashboard", args=[world.id])
    seen = {"seen": stored(world).state}
    assert client.get(address, seen).status_code == 204
    revise(world, "10.0441")
    assert "Recomputing" in client.get(address, seen).text
    world.evaluate()
    assert "10.050 ± 0.045" in client.get(address, seen).text


def test_the_recipe_follows_a_renaming(world):
    pilot = world.access("pilot")
    set_recipe(
        world, exclude=[{"lab": "BETA", "artefact": "Gauge blocks", "points": ["10"], "reason": "Slip."}]
    )
    update_laboratory(access=pilot, lab=world.labs["BETA"], acronym="BETA-NMI")
    update_point(access=pilot, point=world.points[0], label="10 steel")
    save_artefact(access=pilot, artefact=world.artefact, name="Blocks")
    world.evaluate()
    [excluded] = recipe_of(world.comparison).exclude
    assert (excluded.lab, excluded.artefact, excluded.points) == ("BETA-NMI", "Blocks", ("10 steel",))
    assert reference(world) == pytest.approx((10.0219 + 10.0731 + 10.0883) / 3, abs=1e-12)


def test_a_submitted_result_that_is_not_used_is_a_warning(world):
    withdraw_laboratory(access=world.access("pilot"), lab=world.labs["BETA"], reason="Closed.")
    world.evaluate()
    page = world.client("pilot").get(reverse("dashboard", args=[world.id])).text
    assert "what BETA submitted is not used, because the laboratory has withdrawn" in page


def test_a_simulation_has_a_queue_of_its_own(world):
    set_recipe(world, estimator="monte-carlo-median")
    assert stored(world).queue == "simulation"


def test_renaming_a_point_leaves_its_namesake_on_another_artefact_alone(world):
    pilot = world.access("pilot")
    add_points(access=pilot, artefact=save_artefact(access=pilot, name="Spare"), points=[{"label": "10"}])
    set_recipe(world, override=[{"points": ["10"], "estimator": "mean"}])
    update_point(access=pilot, point=world.points[0], label="ten")
    recipe = recipe_of(world.comparison)
    assert [recipe.settings_for(*at)["estimator"] for at in [("Gauge blocks", "ten"), ("Spare", "10")]] == [
        "mean"
    ] * 2
