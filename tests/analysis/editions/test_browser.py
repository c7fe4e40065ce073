import pytest
from playwright.sync_api import expect

from analysis.editions.models import Edition
from analysis.editions.verification import verify_edition
from tests.analysis.writing.test_in_a_browser import box, saved
from tests.support.browser import PHONE, serious_axe_findings
from tests.support.world import World

pytestmark = [pytest.mark.browser, pytest.mark.once, pytest.mark.exhaustive]


def follow(page, *links):
    for name in links:
        page.get_by_role("link", name=name, exact=True).first.click()


def press(page, name):
    page.get_by_role("button", name=name).click()


def says(page, text):
    expect(page.locator("main")).to_contain_text(text)


def looks_right(page):
    assert serious_axe_findings(page) == []
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def upload(page, value, reason=""):
    table = f"point,value,uncertainty,k,unit\n10,{value},0.09,2,mm\n20,20.0457,0.09,2,mm\n"
    follow(page, "Results", "Upload a file")
    page.set_input_files(
        "[type=file]", {"name": "ours.csv", "mimeType": "text/csv", "buffer": table.encode()}
    )
    press(page, "Read and review")
    if reason:
        page.fill("[name=reason]", reason)
    press(page, "Submit")


def answer(page, choice, note=""):
    page.get_by_label(choice, exact=True).check()
    page.fill("[name=note]", note)
    press(page, "Record the answer")
    says(page, "The answer is on record.")


def issue(page, title):
    page.get_by_label("I have read the list above").check()
    looks_right(page)
    press(page, f"Issue {title}")
    says(page, f"{title} is issued")


def test_from_the_last_submission_to_a_public_final(live_server, open_page):
    world = World.empty()
    for person, lab in [("pilot", "PILOT"), ("participant", "ALPHA"), ("pilot", "GAMMA")]:
        world.submit(person, lab)
    pilot, alpha, reviewer = (
        open_page(live_server.url, f"{person}@example.org") for person in ("pilot", "participant", "reviewer")
    )
    beta = open_page(live_server.url, "rival@example.org", viewport=PHONE)

    # The last laboratory submits with a slip, is invited to check, and misses it.
    follow(beta, "TEST-K1")
    upload(beta, "10.4570")
    says(beta, "evision 1")
    world.evaluate()
    follow(pilot, "Home", "Go through the checklist and issue Draft A", "Invite BETA")
    press(pilot, "Invite")
    says(pilot, "BETA has not answered the invitation")
    looks_right(pilot)
    follow(beta, "Home", "Check your results for numerical errors")
    answer(beta, "The results are confirmed as submitted")
    follow(pilot, "Issue Draft A")
    issue(pilot, "Draft A.1")

    # Draft A shows it the slip. The others' mean is 10.0611, with U(d) = 0.09·√(4/3), so En = 3.81.
    follow(beta, "Home", "Read Draft A.1, and approve it or object")
    expect(beta.get_by_role("table", name="Your results")).to_contain_text("▲ 3.81")
    looks_right(beta)
    follow(beta, "10", "Comment on this point")
    beta.get_by_label("Comment", exact=True).fill("We dropped a zero.")
    press(beta, "Add the comment")
    expect(beta.get_by_role("heading", name="Gauge blocks, 10")).to_be_visible()
    upload(beta, "10.0457", reason="A zero was dropped in typing.")
    follow(beta, "Report", "Ask them")
    press(beta, "Ask the participants")
    says(beta, "10.0457 mm ± 0.09 mm")
    looks_right(beta)

    follow(alpha, "Home", "Agree or object to amendment 1", "Agree or object")
    answer(alpha, "Agree")
    follow(pilot, "Report", "Amendment 1", "Record its answer (GAMMA)")
    answer(pilot, "Agree", "By e-mail.")
    follow(pilot, "Adopt")
    press(pilot, "Adopt")
    follow(pilot, "Report", "Write the text")
    box(pilot, "Conclusions").click()
    pilot.keyboard.type("The comparison met its purpose.")
    assert saved(pilot, world, "conclusions") == "The comparison met its purpose."
    follow(pilot, "Report", "Issue Draft B.1")
    issue(pilot, "Draft B.1")

    follow(reviewer, "Home", "Read Draft B.1 and comment on it", "Comments (0)")
    reviewer.get_by_label("Comment", exact=True).fill("No remarks.")
    press(reviewer, "Add the comment")
    says(reviewer, "Your comment is added.")
    for page in (alpha, beta):
        follow(page, "Home", "Read Draft B.1, and approve it or object", "Approve or object")
        answer(page, "Approve")
    follow(beta, "What changed since Draft A.1")
    expect(beta.locator("ins", has_text="The comparison met its purpose.")).to_be_visible()
    looks_right(beta)
    follow(pilot, "Record its answer (GAMMA)")
    answer(pilot, "Approve", "By e-mail.")
    follow(pilot, "Home", "Issue the Final")
    press(pilot, "Issue Final")
    follow(pilot, "Report", "Make Final public")
    press(pilot, "Make the Final public")

    visitor = open_page(live_server.url)
    visitor.goto(pilot.get_by_role("link", name="Open the public page").get_attribute("href"))
    says(visitor, "10.057 ± 0.045 mm")  # the mean of the four values, and 0.09/√4
    says(visitor, "A zero was dropped in typing.")
    looks_right(visitor)
    assert {each.name: verify_edition(each) for each in Edition.objects.all()} == {
        "A.1": [],
        "B.1": [],
        "Final": [],
    }
