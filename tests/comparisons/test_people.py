from urllib.parse import urlsplit

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.urls import reverse

from accounts.models import Notice
from comparisons.access import Right
from comparisons.actions.laboratories import add_laboratory, update_laboratory, withdraw_laboratory
from comparisons.actions.members import invite_person, remove_member
from comparisons.actions.seal import break_seal
from participants.submissions.current import current_results
from tests.support.world import World


def invite(world, inviter="pilot", lab="GAMMA", email="new@example.org", roles=("participant",)):
    return urlsplit(
        invite_person(access=world.access(inviter), lab=world.labs[lab], email=email, roles=roles)
    ).path


def test_an_invitation_gives_the_role_once(world):
    link, client = invite(world), world.client()
    client.post(link, {"name": "New person", "password": "a long new password"})
    assert "Participant (GAMMA)" in client.get(world.comparison.get_absolute_url()).text
    assert world.client().get(link).status_code == 404


def test_a_person_with_an_account_gets_the_role_only_through_the_link(world):
    link, client = invite(world, email="Outsider@example.org"), world.client("outsider")
    overview = world.comparison.get_absolute_url()
    world.client("administrator").post(link)
    assert world.client("administrator").get(overview).status_code == 404
    assert client.get(overview).status_code == 404
    client.post(link)
    assert client.get(overview).status_code == 200


def test_inviting_again_closes_the_first_link(world):
    first, second = invite(world), invite(world)
    assert [world.client().get(link).status_code for link in (first, second)] == [404, 200]


def test_a_contact_invites_only_participants_of_the_own_laboratory(world):
    assert world.client().get(invite(world, "participant", "ALPHA")).status_code == 200
    for lab, role in (("BETA", "participant"), ("ALPHA", "reviewer"), ("ALPHA", "coordinator")):
        with pytest.raises(PermissionDenied):
            invite(world, "participant", lab, "other@example.org", [role])


def test_a_person_acts_for_one_laboratory(world):
    with pytest.raises(ValidationError, match="already acts for another laboratory"):
        invite(world, email="pilot@example.org")


def test_removal_ends_access_at_once_and_keeps_the_record(world):
    browser, api = world.client("rival"), world.api("rival")
    remove_member(access=world.access("pilot"), membership=world.users["rival"].memberships.get())
    assert browser.get(reverse("protocol", args=[world.id])).status_code == 404
    assert api.get(reverse("api-points", args=[world.id])).status_code == 404
    assert world.labs["BETA"].submissions.get().submitted_by == world.users["rival"]


def test_removal_closes_the_invitations_that_the_person_sent(world):
    link = invite(world, "participant", "ALPHA")
    remove_member(access=world.access("pilot"), membership=world.users["participant"].memberships.get())
    assert world.client().get(link).status_code == 404


def test_a_pilot_who_is_left_a_lesser_role_cannot_return_by_an_invitation_of_their_own(world):
    world.add_member("deputy", "PILOT", "coordinator")
    role = world.add_member("deputy", "PILOT", "pilot")
    link = invite(world, "deputy", "PILOT", roles=["pilot"])
    remove_member(access=world.access("pilot"), membership=role)
    assert world.client().get(link).status_code == 404


def test_a_laboratory_is_told_who_can_now_read_its_results(world):
    world.client().post(invite(world, lab="BETA"), {"name": "New person", "password": "a long new password"})
    [notice] = Notice.objects.filter(key__startswith="joined:")
    assert notice.user == world.users["rival"]
    assert "New person <new@example.org> has joined for BETA" in notice.body


@pytest.mark.parametrize("lab", ["PILOT", "BETA"])
def test_submitted_results_cannot_be_dropped_by_editing_the_laboratory(world, lab):
    for change in ({"measures": False}, {"skipped_artefacts": [world.artefact]}):
        with pytest.raises(ValidationError, match=f"{lab} has submitted results that this would drop"):
            update_laboratory(access=world.access("pilot"), lab=world.labs[lab], **change)
    assert len(current_results(world.comparison).rows) == 8


def test_the_last_pilot_stays(world):
    with pytest.raises(ValidationError, match="needs a pilot"):
        remove_member(access=world.access("pilot"), membership=world.users["pilot"].memberships.get())


def test_two_laboratories_cannot_share_a_name(world):
    with pytest.raises(ValidationError, match="“beta” already stands for BETA"):
        add_laboratory(access=world.access("pilot"), acronym="DELTA", also_written="D; beta")
    assert world.comparison.participations.count() == 5


@pytest.fixture
def sealed(db):
    world = World.measuring(sealed=True)
    assert not world.access("pilot").may(Right.SEE_ALL_RESULTS)
    return world


def seal_after(world):
    access = world.access("pilot")
    assert access.may(Right.SEE_ALL_RESULTS)
    return access.comparison.seal_opening


def test_submitting_opens_the_seal(sealed):
    sealed.submit("pilot", "PILOT")
    assert seal_after(sealed) == "submitted"


def test_a_broken_seal_needs_a_reason_and_stays_on_record(sealed):
    with pytest.raises(ValidationError, match="Give a reason"):
        break_seal(access=sealed.access("pilot"), reason=" ")
    break_seal(access=sealed.access("pilot"), reason="Our comparator is broken.")
    sealed.submit("pilot", "PILOT")
    assert seal_after(sealed) == "broken"
    assert sealed.access("rival").events().filter(summary__contains="Our comparator is broken.").exists()


def test_stepping_out_and_in_again_counts_as_breaking_the_seal(sealed):
    for measures in (False, True):
        update_laboratory(access=sealed.access("pilot"), lab=sealed.labs["PILOT"], measures=measures)
    assert seal_after(sealed) == "broken"


def test_a_sealed_pilot_cannot_enter_results_for_another_laboratory(sealed):
    with pytest.raises(PermissionDenied, match="sealed"):
        sealed.submit("pilot", "GAMMA")


def test_a_withdrawals_reason_is_for_the_pilot_alone(world):
    withdraw_laboratory(access=world.access("pilot"), lab=world.labs["BETA"], reason="Far too low.")
    readers = [
        person
        for person in ("pilot", "rival", "participant", "coordinator", "reviewer")
        if world.access(person).events().filter(summary__contains="Far too low").exists()
    ]
    assert readers == ["pilot"]


def test_an_event_cannot_be_changed_or_deleted(world):
    event = world.comparison.events.first()
    for change in (event.save, event.delete):
        with pytest.raises(TypeError):
            change()
