"""The main job in a browser, from an empty site, with a real worker."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.browser import PASSWORD
from tests.support.migrated import migrated

pytestmark = [pytest.mark.browser, pytest.mark.processes]


def make_account(page, link, name, email=None):
    page.goto(link)
    if email:
        page.get_by_label("E-mail address").fill(email)
    page.get_by_label("Your name").fill(name)
    page.get_by_label("Choose a password").fill(PASSWORD)
    page.get_by_role("button", name="Create my account").click()


def tab(page, name):
    page.get_by_role("navigation", name="Comparison").get_by_role("link", name=name).click()


def add_laboratory(pilot, acronym):
    """Returns the link of an invitation for its participant."""
    tab(pilot, "Laboratories")
    pilot.get_by_role("link", name="Add a laboratory").click()
    pilot.get_by_label("Acronym").fill(acronym)
    pilot.get_by_role("button", name="Add").click()
    pilot.get_by_label("E-mail address").fill(f"{acronym.lower()}@example.org")
    pilot.get_by_role("button", name="Invite").click()
    return pilot.get_by_label("Invitation link").input_value()


def submit(page, values):
    page.goto("/")
    page.get_by_role("link", name=re.compile("Submit|Enter")).first.click()
    if not page.locator("[data-grid]").count():
        page.locator("a[href$='/enter/']").first.click()
    page.get_by_label("Coverage factor k").fill("2")
    for point, value in zip(("10", "20"), values, strict=True):
        page.get_by_role("textbox", name=f"Value {point}").fill(value)
        page.get_by_role("textbox", name=f"Uncertainty {point}").fill("0,002")
    page.get_by_role("button", name="Review", exact=True).click()
    page.get_by_role("button", name="Submit the results").click()
    expect(page.locator("main")).to_contain_text(re.compile("revision 1", re.IGNORECASE))


def test_three_labs_submit_and_the_open_dashboard_shows_the_discrepant_one(site, open_page):
    migrated(site).start()
    pilot = open_page(site.url)
    make_account(pilot, re.search(r"http\S+/invitations/\S+", site.log("web"))[0], "Pat", "pilot@example.org")
    pilot.get_by_role("link", name="New comparison").click()
    pilot.get_by_label("Identifier").fill("STORY-1")
    pilot.get_by_label("Title").fill("Gauge blocks")
    pilot.get_by_label("Acronym of your laboratory").fill("PILOT")
    pilot.get_by_role("button", name="Create").click()
    pilot.get_by_role("link", name="Add the artefacts and their points").click()
    pilot.get_by_role("link", name="Add an artefact").click()
    pilot.get_by_label("Name", exact=True).fill("Blocks <b>")
    pilot.get_by_label("Points").fill("10\n20")
    pilot.get_by_label("Unit of the results").fill("mm")
    pilot.get_by_role("button", name="Add").click()
    links = {acronym: add_laboratory(pilot, acronym) for acronym in ("ALPHA", "BETA", "GAMMA")}
    tab(pilot, "Overview")
    pilot.get_by_role("link", name="Open the comparison for results").click()
    pilot.get_by_role("button", name="Open for results").click()

    tab(pilot, "Evaluation")
    expect(pilot.get_by_role("heading", name="The results are sealed")).to_be_visible()
    submit(pilot, ("10.001", "20.000"))
    tab(pilot, "Evaluation")
    dashboard = pilot.url
    pilot.evaluate("window.neverReloaded = true")

    for acronym, values in {
        "ALPHA": ("10,000", "20,001"),
        "BETA": ("10.002", "20.002"),
        "GAMMA": ("10.009", "20.001"),
    }.items():
        participant = open_page(site.url)
        make_account(participant, links[acronym], f"Person of {acronym}")
        submit(participant, values)
        assert participant.goto(dashboard).status == 403

    # By hand: χ² = 50 drops GAMMA; the others' mean is 10.001 with u = 0.001/√3;
    # so GAMMA's En = 0.008 / (2 · 0.001 · √(4/3)) = 3.46.
    expect(pilot.locator(".en-matrix td.fails")).to_have_text(["▲ (3.46)"])
    expect(pilot.locator(".en-matrix")).to_contain_text("10.0010 ± 0.0012 mm")
    assert pilot.evaluate("window.neverReloaded")
    pilot.get_by_role("link", name="10", exact=True).click()
    expect(pilot.get_by_role("heading", level=1)).to_have_text("Blocks <b>: 10")
    expect(pilot.locator("main")).to_contain_text("GAMMA has the largest term")
    expect(pilot.locator(".chart .xtick")).to_have_text(["PILOT", "ALPHA", "BETA", "GAMMA"] * 2)
