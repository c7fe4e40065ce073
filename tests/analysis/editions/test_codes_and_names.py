"""What the report tells of a code must change nothing that a coordinator sees under a name."""

import re

import pytest

from analysis.editions.actions.amending import adopt_amendment, answer_amendment, propose_amendment
from analysis.editions.actions.checks import answer_check, invite_check
from analysis.editions.concerns import concerns_of
from analysis.inputs import read_inputs
from comparisons.actions.comparison import update_comparison
from comparisons.actions.laboratories import update_laboratory, withdraw_laboratory
from comparisons.actions.protocol import add_points, save_artefact
from comparisons.nominals import points_from_list
from participants.submissions.actions import submit_results
from tests.analysis.editions.steps import issue, page, submit, told, url
from tests.routes import circulation
from tests.routes.scenes import addresses
from tests.support.world import World, rows_of

pytestmark = pytest.mark.django_db
PAGES = (
    *("results", "api-progress", "laboratories", "api-participations", "protocol", "history", "api-history"),
    "overview",
)
# These differ between any two requests, or give a count without a name.
NOISE = r'csrfmiddlewaretoken" value="\w+|DTSTAMP\S+|<dt>Laboratories</dt><dd>\d+'


def with_circulation(world):
    """The package has been to BETA, and has left."""
    circulation.prepare(world)
    world.scene = "measuring"
    return world


def seen_by_coordinator(world):
    client = world.client("coordinator")
    wanted = [address for _name, _route, address in addresses(world, "circulation")]
    wanted += [url(world, name) for name in PAGES] + ["/"]
    wanted += [url(world, "replan-change", world.package.pk, change) for change in ("add", "withdraw")]
    seen = {
        address: re.sub(NOISE, "", client.get(address).getvalue().decode(errors="replace"))
        for address in wanted
    }
    assert "BETA" in seen[url(world, "results")]
    return seen | {"notices": told(world, "coordinator")}


def differing(before, after):
    return [address for address in before if before[address] != after[address]]


def amend(world, person, acronym, kind):
    pilot = world.access("pilot")
    amendment = propose_amendment(
        access=world.access(person), lab=world.labs[acronym], kind=kind, reason="A slip."
    )
    for who, lab in (("participant", "ALPHA"), ("rival", "BETA"), ("pilot", "GAMMA")):
        answer_amendment(
            access=world.access(who), amendment=amendment, answer="agreed", note="Yes.", lab=world.labs[lab]
        )
    adopt_amendment(access=pilot, amendment=amendment)


def test_a_revision_after_an_invitation_to_check_shows_nowhere():
    world = with_circulation(World.measuring(uses_codes=True))
    update_comparison(access=world.access("pilot"), required_details=["method"])
    before = seen_by_coordinator(world)
    check = invite_check(access=world.access("pilot"), lab=world.labs["BETA"])
    rival = world.access("rival")
    rows = rows_of("BETA", "10.05")
    submit_results(
        access=rival, lab=rival.participation, rows=rows, reason="A slip.", details={"method": "M"}
    )
    answer_check(access=rival, check=check, answer="revised")
    assert differing(before, seen_by_coordinator(world)) == []
    assert "Revision 2" in page(world, "pilot", "results")


def test_an_amendment_that_brings_first_results_or_withdraws_them_shows_nowhere():
    world = with_circulation(World.empty(uses_codes=True))
    world.submit("participant", "ALPHA")
    world.submit("pilot", "PILOT")
    issue(world)
    before = seen_by_coordinator(world)
    submit(world, "rival", "BETA")
    amend(world, "rival", "BETA", "revision")
    amend(world, "rival", "BETA", "withdrawal")
    assert differing(before, seen_by_coordinator(world)) == []
    assert "Withdrawn" in page(world, "pilot", "laboratories")
    assert "BETA withdrew" in page(world, "rival", "history")


def test_a_withdrawal_before_draft_a_stays_known_to_the_coordinator():
    world = World.measuring(uses_codes=True)
    withdraw_laboratory(access=world.access("coordinator"), lab=world.labs["GAMMA"], reason="No time.")
    issue(world)
    assert "Withdrawn" in page(world, "coordinator", "results")
    assert "GAMMA withdrew" in page(world, "coordinator", "history")


def warned_of(world):
    concerns = concerns_of(world.access("pilot").comparison, read_inputs(world.comparison))
    return {(each.kind, each.lab) for each in concerns if each.kind.startswith("code-")}


def test_the_pilot_is_told_which_codes_a_coordinator_can_work_out():
    world = World.empty(uses_codes=True)
    pilot = world.access("pilot")
    ring = save_artefact(access=pilot, name="Ring")
    add_points(access=pilot, artefact=ring, points=points_from_list("10\n20", "mm"))
    for acronym in ("PILOT", "ALPHA"):
        update_laboratory(access=pilot, lab=world.labs[acronym], skipped_artefacts=[ring])
        world.submit("pilot", acronym)
    submit(world, "rival", "BETA", more=rows_of("BETA"), artefact="Ring")
    assert warned_of(world) == {("code-of-route", "BETA"), ("code-of-latecomer", "GAMMA")}


def test_the_pilot_is_told_that_its_own_amendment_points_to_its_code():
    world = World.measuring(uses_codes=True)
    issue(world)
    submit(world, "pilot", "PILOT", "10.03")
    assert warned_of(world) == set()
    amend(world, "pilot", "PILOT", "revision")
    assert warned_of(world) == {("code-of-pilot", "PILOT")}
