import pytest
from django.core.exceptions import PermissionDenied

from analysis.editions.actions.checks import answer_check, invite_check
from analysis.editions.actions.review import add_comment, move_deadline, remind, respond
from tests.analysis.editions.steps import (
    in_days,
    issue,
    let_days_pass,
    page,
    refused,
    submit,
    to_do,
    told,
    url,
)

pytestmark = pytest.mark.django_db


def answers(world, person):
    found = world.api(person).get(url(world, "api-responses", "A.1")).json()["results"]
    return {each["lab"]: each["answer"] for each in found}


def test_an_invitation_to_check_is_the_same_whatever_the_size_and_sign(world):
    submit(world, "participant", "ALPHA", "10.9")
    submit(world, "rival", "BETA", "10.0")
    earlier = {person: len(told(world, person)) for person in ("participant", "rival")}
    checks = [invite_check(access=world.access("pilot"), lab=world.labs[lab]) for lab in ("ALPHA", "BETA")]
    high, low = (told(world, person) for person in earlier)
    assert (len(high), len(low)) == (earlier["participant"] + 1, earlier["rival"] + 1)
    invitations = [each for each in high + low if "check your results" in each]
    assert len(invitations) == 2
    assert invitations[0] == invitations[1]
    assert not any(character.isdigit() for character in invitations[0].removeprefix("TEST-K1"))
    assert to_do(world, "rival") == ["Check your results for numerical errors"]
    assert world.client("rival").get(url(world, "anomaly-check", checks[0].pk)).status_code == 404
    assert "Invited ALPHA" not in page(world, "rival", "history") + page(world, "coordinator", "history")


def test_the_answer_to_a_check_must_match_what_was_submitted_and_is_kept(world):
    check, rival = invite_check(access=world.access("pilot"), lab=world.labs["BETA"]), world.access("rival")
    with refused("invited already"):
        invite_check(access=world.access("pilot"), lab=world.labs["BETA"])
    with refused("Submit the revision first"):
        answer_check(access=rival, check=check, answer="revised")
    submit(world, "rival", "BETA", "10.0475")
    with refused("they were revised"):
        answer_check(access=rival, check=check, answer="confirmed")
    answer_check(access=rival, check=check, answer="revised", note="Two digits swapped.")
    with refused("answered already"):
        answer_check(access=rival, check=check, answer="revised")
    (kept,) = issue(world).read(coded=False)["checks"]
    assert (kept["lab"], kept["answer"], kept["note"]) == ("BETA", "revised", "Two digits swapped.")
    with refused("before Draft A"):
        invite_check(access=world.access("pilot"), lab=world.labs["ALPHA"])


def test_the_pilot_records_an_answer_only_for_a_laboratory_with_no_account(world):
    pilot = world.access("pilot")
    beta, gamma = (invite_check(access=pilot, lab=world.labs[lab]) for lab in ("BETA", "GAMMA"))
    with refused("answers for itself"):
        answer_check(access=pilot, check=beta, answer="confirmed", note="By telephone.")
    with refused("how and when"):
        answer_check(access=pilot, check=gamma, answer="confirmed")
    assert answer_check(access=pilot, check=gamma, answer="confirmed", note="By e-mail.").recorded_by_pilot
    edition = issue(world)
    with refused("answers for itself"):
        respond(
            access=pilot, edition=edition, lab=world.labs["BETA"], answer="approved", note="By telephone."
        )
    with pytest.raises(PermissionDenied):
        respond(access=world.access("rival"), edition=edition, lab=world.labs["GAMMA"], answer="approved")
    respond(access=pilot, edition=edition, lab=world.labs["GAMMA"], answer="approved", note="By e-mail.")
    assert "received outside the site" in page(world, "pilot", "editions")


def test_the_newest_answer_counts_and_the_pilot_sees_who_is_outstanding(world):
    edition, rival = issue(world), world.access("rival")
    with refused("Say why you object"):
        respond(access=rival, edition=edition, answer="objected")
    respond(access=rival, edition=edition, answer="objected", note="Wrong unit.")
    assert answers(world, "pilot") == {"ALPHA": "", "BETA": "objected", "GAMMA": ""}
    assert to_do(world, "pilot") == ["Consider the objections to Draft A.1"]
    respond(access=rival, edition=edition, answer="approved")
    assert answers(world, "rival") == {"BETA": "approved"}
    assert to_do(world, "rival") == to_do(world, "pilot") == []
    assert to_do(world, "colleague") == ["Read Draft A.1, and approve it or object"]


def test_a_late_answer_is_marked_and_the_deadline_can_move(world, monkeypatch):
    edition = issue(world, respond_by=in_days(3))
    let_days_pass(monkeypatch, 4)
    assert to_do(world, "pilot") == ["Issue Draft B"]
    assert respond(access=world.access("rival"), edition=edition, answer="approved").late
    move_deadline(access=world.access("pilot"), edition=edition, respond_by=in_days(0))
    assert not respond(access=world.access("participant"), edition=edition, answer="approved").late


def test_a_reminder_goes_once_a_day_to_those_outstanding(world):
    edition = issue(world)
    respond(access=world.access("rival"), edition=edition, answer="approved")
    for _ in range(2):
        assert remind(access=world.access("pilot"), edition=edition) == [world.labs["ALPHA"]]
    assert [sum("awaited" in each for each in told(world, p)) for p in ("colleague", "rival")] == [1, 0]


def test_a_replaced_edition_takes_no_answer_and_its_approvals_do_not_carry_over(world):
    old, rival = issue(world), world.access("rival")
    respond(access=rival, edition=old, answer="approved")
    issue(world, reason="Corrected.")
    with refused("newer edition"):
        respond(access=rival, edition=old, answer="approved")
    assert to_do(world, "rival") == ["Read Draft A.2, and approve it or object"]
    typed = world.client("rival").post(url(world, "comments", "A.1"), {"text": "My long comment."})
    assert b"newer edition" in typed.content
    assert b"My long comment." in typed.content


def test_comments_name_a_section_or_a_point_and_stay_text(world):
    edition, client = issue(world), world.client("rival")
    client.post(url(world, "comments", "A.1"), {"subject": "2", "text": "<b>10.0457</b> is ours."})
    client.post(url(world, "comments", "A.1"), {"subject": "abstract", "text": "Too short."})
    found = [(each.section, each.artefact, each.point) for each in edition.comments.all()]
    assert found == [("", "Gauge blocks", "20"), ("abstract", "", "")]
    assert "&lt;b&gt;10.0457&lt;/b&gt;" in page(world, "participant", "comments", "A.1")
    with refused("no such point"):
        add_comment(
            access=world.access("rival"), edition=edition, text="?", artefact="Gauge blocks", point="30"
        )
    mail = " ".join(told(world, "pilot"))
    assert "A comment on Draft A.1" in mail
    assert "10.0457" not in mail


def test_a_double_click_stores_one_comment_and_one_answer(world):
    edition, alpha = issue(world), world.access("participant")
    for _click in range(2):
        add_comment(access=alpha, edition=edition, text="Well done.")
        respond(access=alpha, edition=edition, answer="approved")
    assert (edition.comments.count(), edition.responses.count()) == (1, 1)


def test_a_reviewer_comments_from_draft_b_and_does_not_approve(world):
    with pytest.raises(PermissionDenied):
        add_comment(edition=issue(world), access=world.access("reviewer"), text="Early.")
    edition, reviewer = issue(world, "draft-b"), world.access("reviewer")
    assert to_do(world, "reviewer") == ["Read Draft B.1 and comment on it"]
    add_comment(access=reviewer, edition=edition, text="Sound.")
    assert to_do(world, "reviewer") == []
    with pytest.raises(PermissionDenied):
        respond(access=reviewer, edition=edition, answer="approved")


def test_the_pilot_is_led_to_draft_a_once_all_have_submitted(empty_world):
    for person, lab in [("pilot", "PILOT"), ("participant", "ALPHA"), ("rival", "BETA"), ("pilot", "GAMMA")]:
        assert to_do(empty_world, "pilot") == []
        empty_world.submit(person, lab)
    assert to_do(empty_world, "pilot") == [
        "Review the evaluation",
        "Go through the checklist and issue Draft A",
    ]
