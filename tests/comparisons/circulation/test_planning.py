from datetime import date

import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from comparisons.actions.protocol import save_artefact
from comparisons.circulation.actions.availability import add_unavailability, remove_unavailability
from comparisons.circulation.actions.planning import remove_package
from comparisons.circulation.models import Package
from tests.comparisons.circulation.support import ago, days_ahead, journey, plan, receive, subjects, url


def route(package):
    return " ".join(f"{stop.lab}:{stop.kind[0]}" for stop in package.stops.all())


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, "PILOT:o ALPHA:m BETA:m GAMMA:m PILOT:c"),
        ({"pattern": "star"}, "PILOT:o ALPHA:m PILOT:i BETA:m PILOT:i GAMMA:m PILOT:c"),
        ({"pattern": "loops", "labs_per_loop": 2}, "PILOT:o ALPHA:m BETA:m PILOT:i GAMMA:m PILOT:c"),
        ({"labs": ["beta", "PILOT", "ALPHA"]}, "PILOT:o BETA:m ALPHA:m PILOT:c"),
        ({"labs": ["BETA", "PILOT"], "opening": False, "closing": False}, "BETA:m PILOT:m"),
    ],
)
def test_each_pattern_gives_its_route(empty_world, options, expected):
    assert route(plan(empty_world, **options)) == expected


def test_the_laboratory_that_checks_stability_opens_and_closes(empty_world):
    world = empty_world
    save_artefact(access=world.access("pilot"), artefact=world.artefact, monitor=world.labs["BETA"])
    assert route(plan(world, labs=["PILOT", "ALPHA", "BETA"])) == "BETA:o PILOT:m ALPHA:m BETA:c"


def test_the_plan_keeps_clear_of_unavailable_dates_and_sets_when_results_are_due(empty_world):
    world = empty_world
    add_unavailability(
        access=world.access("participant"), lab=world.labs["ALPHA"], start=ago(-25), end=ago(-29)
    )
    plan(world)
    assert days_ahead(world)[:3] == [("PILOT", 0, 10), ("ALPHA", 30, 40), ("BETA", 45, 55)]
    assert journey(world).days_late == 0
    due = dict(world.comparison.participations.values_list("acronym", "results_due"))
    assert (due["PILOT"], due["ALPHA"], due["BOARD"]) == (ago(-52), ago(-82), None)


def test_dates_stated_later_move_the_forecast_but_not_the_baseline(empty_world):
    world = empty_world
    plan(world)
    access = world.access("rival")
    period = add_unavailability(access=access, lab=world.labs["BETA"], start=ago(-35), end=ago(-49))
    assert (days_ahead(world)[2], journey(world).days_late) == (("BETA", 50, 60), 20)
    assert subjects(world, "coordinator") == ["BETA is unavailable, which delays Case"]
    with pytest.raises(ValidationError, match="already unavailable"):
        add_unavailability(access=access, lab=world.labs["BETA"], start=ago(-35), end=ago(-49))
    with pytest.raises(PermissionDenied):
        add_unavailability(access=access, lab=world.labs["ALPHA"], start=ago(-1), end=ago(-2))
    remove_unavailability(access=access, period=period)
    assert journey(world).days_late == 0


def test_packages_run_at_once_but_share_no_artefact(empty_world):
    world = empty_world
    weights = save_artefact(access=world.access("pilot"), name="Weights")
    plan(world, artefacts=[world.artefact])
    with pytest.raises(ValidationError, match="already travels in Case"):
        plan(world, name="Crate", artefacts=[world.artefact, weights])
    assert list(plan(world, name="Crate", labs=["GAMMA", "ALPHA"]).artefacts.all()) == [weights]
    # ALPHA has the crate second, until day 40, and reports on both packages 42 days after that.
    assert world.comparison.participations.get(acronym="ALPHA").results_due == ago(-82)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"labs": ["ALPHA", "DELTA"]}, "“DELTA” is not a laboratory"),
        ({"labs": ["ALPHA", "alpha"]}, "more than once"),
        ({"labs": []}, "at least one"),
        ({"start": date(26, 1, 1)}, "year 26"),
        ({"start": date(2099, 12, 1)}, "would end after"),
        ({"measuring_days": 9999}, "from 0 to 730"),
        ({"pattern": "loops"}, "how many"),
    ],
)
def test_an_impossible_plan_is_refused_and_leaves_nothing(empty_world, options, message):
    with pytest.raises(ValidationError, match=message):
        plan(empty_world, **options)
    assert not Package.objects.exists()


def test_the_plan_form_sent_twice_makes_one_package(empty_world):
    world = empty_world
    form = {
        "name": "Case",
        "artefacts": world.artefact.pk,
        "labs": "BETA\r\n\r\nALPHA",
        "pattern": "round-robin",
    }
    form |= {"start": ago(0), "measuring_days": 10, "transport_days": 5}
    client = world.client("coordinator")
    assert client.post(url(world, "plan-circulation"), form).status_code == 302
    assert "already" in client.post(url(world, "plan-circulation"), form).text
    assert route(Package.objects.get()) == "BETA:m ALPHA:m"


def baseline_form(world, client):
    formset = client.get(url(world, "edit-schedule", world.package)).context["formset"]
    fields = [field for form in (formset.management_form, *formset) for field in form]
    return {field.html_name: "" if field.value() is None else field.value() for field in fields}


def test_the_baseline_is_edited_by_hand_until_the_first_receipt(planned):
    world, client = planned, planned.client("coordinator")
    form = baseline_form(world, client)
    form |= {"form-1-lab": "", "form-5-lab": world.labs["BOARD"].pk, "form-5-planned_start": ago(18)}
    overlapping = client.post(
        url(world, "edit-schedule", world.package), form | {"form-5-planned_end": ago(-3)}
    )
    assert "Row 3: It starts on" in overlapping.text and str(ago(18)) in overlapping.text
    client.post(url(world, "edit-schedule", world.package), form | {"form-5-planned_end": ago(11)})
    assert route(world.package) == "PILOT:o BOARD:m BETA:m GAMMA:m PILOT:c"
    beta = world.package.stops.all()[2]
    assert (beta.pk, beta.transport_days) == (world.stops[2].pk, 11)

    receive(world, world.stops[0], ago(30))
    assert "baseline is kept" in client.post(url(world, "edit-schedule", world.package), form).text


def test_a_package_can_be_removed_only_while_nobody_has_confirmed_anything(planned):
    world, access = planned, planned.access("coordinator")
    remove_package(access=access, package=world.package)
    assert not world.comparison.participations.exclude(results_due=None)
    package = plan(world)
    receive(world, package.stops.first(), ago(0))
    with pytest.raises(ValidationError, match="must stay"):
        remove_package(access=access, package=package)
