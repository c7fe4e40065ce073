import pytest
from django.core.exceptions import ValidationError

from accounts.models import Notice
from comparisons.actions.laboratories import reinstate_laboratory, withdraw_laboratory
from comparisons.circulation.actions.replanning import replan
from comparisons.circulation.models import Stop
from tests.comparisons.circulation.support import (
    ago,
    confirm,
    days_ahead,
    journey,
    plan,
    receive,
    send,
    subjects,
    url,
)


@pytest.fixture
def started(empty_world):
    """At the pilot from today. ALPHA on days 15 to 25, BETA 30 to 40, GAMMA 45 to 55, PILOT 60 to 70."""
    world = empty_world
    world.package = plan(world)
    world.stops = list(world.package.stops.all())
    receive(world, world.stops[0], ago(0))
    return world


def order(world):
    return " ".join(lab for lab, _start, _end in days_ahead(world))


def test_a_preview_shows_the_effect_and_changes_nothing(started):
    world = started
    before = list(Stop.objects.values()), world.comparison.events.count()
    effect, _ = replan(
        access=world.access("coordinator"), change="withdraw", lab=world.labs["BETA"], reason="Ill"
    )
    assert [(str(shift.stop.lab), shift.days) for shift in effect.shifts] == [
        ("BETA", None),
        ("GAMMA", -15),
        ("PILOT", -15),
    ]
    assert (list(Stop.objects.values()), world.comparison.events.count()) == before
    assert not Notice.objects.exists() and not world.comparison.participations.exclude(withdrawn_at=None)


@pytest.mark.parametrize("change", ["swap", "skip"])
def test_the_page_previews_then_confirms_once(started, change):
    world, client = started, started.client("coordinator")
    page = url(world, "replan-change", world.package, change)
    form = {"stop": world.stops[1].pk, "other": world.stops[2].pk, "reason": "An audit."}
    preview = client.post(page, form)
    assert "-15" in preview.text and order(world) == "ALPHA BETA GAMMA PILOT"
    assert "An audit." in client.post(page, form | {"edit": ""}).text
    form["revision"] = preview.context["revision"]
    assert client.post(page, form).status_code == 302
    assert "Nothing more was done" in client.post(page, form, follow=True).text
    assert order(world) == {"swap": "BETA ALPHA GAMMA PILOT", "skip": "BETA GAMMA PILOT"}[change]
    assert subjects(world, "rival") == ["new dates for Case"]
    assert "Case has a new destination" in subjects(world, "pilot")
    assert Stop.objects.get(pk=world.stops[2].pk).planned_start == ago(-30)


def test_a_skipped_laboratory_whose_turn_has_passed_comes_last(started):
    world, alpha = started, started.stops[1]
    confirm(world, "skip", stop=alpha)
    send(world, world.stops[0], ago(0))
    confirm(world, "restore", stop=alpha)
    assert days_ahead(world) == [("BETA", 5, 15), ("GAMMA", 20, 30), ("ALPHA", 35, 45), ("PILOT", 50, 60)]


def test_an_added_stop_has_no_baseline_and_delays_the_rest(started):
    world = started
    days = {"measuring_days": 3, "transport_days": 4}
    confirm(world, "add", package=world.package, lab=world.labs["BOARD"], before=world.stops[2], **days)
    assert days_ahead(world)[1:3] == [("BOARD", 29, 32), ("BETA", 37, 47)]
    assert (journey(world).ahead[1].planned_start, journey(world).days_late) == (None, 7)
    with pytest.raises(ValidationError, match="already to come"):
        confirm(world, "add", package=world.package, lab=world.labs["BOARD"], **days)


def test_more_time_can_be_allowed_but_the_past_cannot_be_replanned(started):
    world = started
    confirm(world, "retime", stop=world.stops[0], measuring_days=20)
    confirm(world, "retime", stop=world.stops[2], not_before=ago(-100))
    assert days_ahead(world)[:2] == [("ALPHA", 25, 35), ("BETA", 100, 110)]
    with pytest.raises(ValidationError, match="still to reach"):
        confirm(world, "swap", stop=world.stops[0], other=world.stops[1])


def test_a_withdrawal_on_the_laboratories_page_replans_a_star_and_can_be_undone(empty_world):
    world = empty_world
    plan(world, pattern="star")
    whole, request = (
        days_ahead(world),
        {"access": world.access("pilot"), "lab": world.labs["BETA"], "reason": "Ill"},
    )
    withdraw_laboratory(**request)
    assert order(world) == "PILOT ALPHA PILOT GAMMA PILOT"
    assert world.comparison.participations.get(acronym="BETA").results_due is None
    reinstate_laboratory(**request)
    assert days_ahead(world) == whole
    assert subjects(world, "rival") == ["a stop of Case is cancelled", "new dates for Case"]


def test_a_laboratory_that_withdraws_while_it_has_the_package_still_sends_it_on(started):
    world, alpha = started, started.stops[1]
    send(world, world.stops[0], ago(0))
    receive(world, alpha, ago(0))
    confirm(world, "withdraw", lab=alpha.lab)
    send(world, alpha, ago(0), "participant")
    assert days_ahead(world)[0] == ("BETA", 5, 15)
