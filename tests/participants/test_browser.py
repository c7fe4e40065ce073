import pytest
from django.contrib.sessions.models import Session
from django.urls import reverse
from playwright.sync_api import expect

from participants.models import Submission
from tests.participants.pages import figures
from tests.support.browser import PHONE, serious_axe_findings, sign_in
from tests.support.world import World

pytestmark = pytest.mark.browser
PASTE = """(input, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  input.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
}"""


@pytest.fixture
def open_grid(live_server, open_page):
    world = World.empty()

    def opener(person="participant", **options):
        page = open_page(live_server.url, f"{person}@example.org", **options)
        page.goto(reverse("enter-results", args=[world.id, world.labs["ALPHA"].pk]))
        return page

    return opener


def cell(page, name):
    return page.get_by_role("textbox", name=name, exact=True)


def expect_saved(page):
    expect(page.locator("#draft-status")).to_contain_text("Draft saved. It is not yet submitted.")


def test_a_participant_pastes_corrects_a_flagged_slip_and_submits(open_grid):
    page = open_grid(viewport=PHONE)
    page.get_by_label("Coverage factor k").fill("2")
    cell(page, "Value 10").evaluate(PASTE, "10,0012\t0,0020\r\n20,3001\t0,0020\r\n")
    expect(page.get_by_role("row").last).to_contain_text("20.0301")  # what was probably meant
    assert serious_axe_findings(page) == []
    page.get_by_role("button", name="Review", exact=True).click()
    expect(page.get_by_role("button", name="Submit despite the warnings")).to_be_visible()
    assert serious_axe_findings(page) == []
    page.get_by_role("link", name="Correct 20").click()
    expect(cell(page, "Value 20")).to_be_focused()
    page.keyboard.type("20,0301")
    page.keyboard.press("ArrowUp")
    expect(cell(page, "Value 10")).to_be_focused()
    page.get_by_role("button", name="Next: details").click()
    page.get_by_label("Method").fill("Comparator")
    page.get_by_role("button", name="Next: review").click()
    page.get_by_role("button", name="Submit the results").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Receipt: revision 1 of ALPHA")
    submission = Submission.objects.get()
    assert figures(submission) == [("10", 0, "10.0012", "0.0020", "2"), ("20", 0, "20.0301", "0.0020", "2")]
    assert submission.method == "Comparator"

    page.go_back()
    page.goto(page.url.replace("review", "enter"))
    cell(page, "Value 10").evaluate(PASTE, "20\t20.002\t0.003\n10\t10.001\t0.003")
    expect(cell(page, "Value 20")).to_have_value("20.002")
    page.get_by_role("button", name="Undo the paste").click()
    expect(cell(page, "Value 20")).to_have_value("20.0301")
    cell(page, "Value 10").evaluate(PASTE, "Point\tValue / mm\tU / µm\n10\t10.003\t4\n20\t20.003\t4")
    expect(page.get_by_role("cell", name="20.003 ± 0.004 mm [4 µm], k = 2")).to_be_visible()


def test_a_draft_survives_a_lost_connection_and_an_expired_sign_in(open_grid):
    page = open_grid()
    grid = page.url
    page.context.set_offline(True)
    cell(page, "Value 10").fill("10.001")
    page.get_by_role("button", name="Review", exact=True).click()
    expect(page.locator("#draft-status")).to_contain_text("No connection")
    Session.objects.all().delete()
    page.context.set_offline(False)
    expect(page.locator("#draft-status")).to_contain_text("sign-in has expired")
    sign_in(page, "participant@example.org")
    page.goto(grid)
    expect_saved(page)

    Session.objects.all().delete()
    sign_in(page.context.new_page(), "participant@example.org")
    cell(page, "Value 20").fill("20.001")
    expect_saved(page)
    other = open_grid("colleague")
    expect(cell(other, "Value 10")).to_have_value("10.001")
    expect(cell(other, "Value 20")).to_have_value("20.001")

    cell(other, "Value 10").fill("10.002")
    cell(other, "Uncertainty 10").fill("0.004")
    expect_saved(other)
    cell(page, "Value 10").fill("10.003")
    expect(page.locator("#conflicts")).to_contain_text("“10.002” was saved meanwhile (Test colleague)")
    expect(cell(page, "Uncertainty 10")).to_have_value("0.004")
    page.get_by_role("button", name="Keep theirs").click()
    expect(cell(page, "Value 10")).to_have_value("10.002")
    expect_saved(page)
