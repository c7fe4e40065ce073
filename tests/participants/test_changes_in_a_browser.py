"""The pilot changes a point while a laboratory's grid is open."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from comparisons.actions.protocol import update_point
from participants.models import Submission
from tests.participants.pages import figures
from tests.support.browser import serious_axe_findings
from tests.support.world import World

pytestmark = pytest.mark.browser


def test_figures_that_waited_in_the_browser_keep_the_unit_in_which_they_were_typed(live_server, open_page):
    world = World.empty()
    page = open_page(live_server.url, "participant@example.org")
    page.goto(reverse("enter-results", args=[world.id, world.labs["ALPHA"].pk]))
    page.route(
        "**/enter/", lambda route: route.abort() if route.request.method == "POST" else route.continue_()
    )
    page.get_by_label("Coverage factor k").fill("2")
    page.get_by_role("textbox", name="Value 10", exact=True).fill("10,0012")
    page.get_by_role("textbox", name="Uncertainty 10", exact=True).fill("0,0020")
    expect(page.locator("#draft-status")).to_contain_text("No connection")
    update_point(access=world.access("pilot"), point=world.points[0], unit="µm")
    page.reload()
    page.unroute("**/enter/")
    expect(page.locator("#protocol-news")).to_contain_text("change")
    page.get_by_role("button", name="Review", exact=True).click()
    expect(page.get_by_text("Unit of the results: mm → µm")).to_be_visible()
    assert serious_axe_findings(page) == []
    page.get_by_role("button", name="They are in mm: convert them").click()
    page.get_by_role("button", name="Submit", exact=False).last.click()
    expect(page.get_by_text("This is the receipt")).to_be_visible()
    assert figures(Submission.objects.get()) == [("10", 0, "10001.2", "2.0", "2")]
