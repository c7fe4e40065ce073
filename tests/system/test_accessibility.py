"""Opens every page in Chromium, as somebody who may see it."""

import re

import pytest

from tests.routes.scenes import addresses, build
from tests.support.browser import DESKTOP, PHONE, serious_axe_findings

READERS = ("participant", "coordinator", "pilot", "administrator", "anonymous")
# Anything that can be clicked must be something that the Tab key reaches, in the page's own order.
NOT_BY_KEYBOARD = """() => [...document.querySelectorAll("main *")].filter((element) =>
    element.tabIndex > 0 || (
        element.checkVisibility() && getComputedStyle(element).cursor === "pointer" && element.tabIndex < 0
        && !element.closest("a[href], button, summary, label, select, .chart")
    )).map((element) => element.outerHTML.slice(0, 100))"""


def pages(world):
    for name, route, address in addresses(world):
        if address.startswith("/api/") or name == "healthz":
            continue
        # The other pages are the same as while measuring.
        if world.scene == "measuring" or re.search("/(report|history)/", address):
            yield route, address


def reader_of(world, route, address):
    """Somebody who gets a whole page there, if anybody does."""
    allowed = route.who(world) if callable(route.who) else route.who
    for person in reversed(READERS) if "anonymous" in allowed else READERS:
        if person in allowed:
            response = world.client(None if person == "anonymous" else person).get(address)
            if response.status_code == 200 and response["Content-Type"].startswith("text/html"):
                return person if b"<html" in response.content else None
    return None


@pytest.mark.browser
@pytest.mark.once
@pytest.mark.parametrize(
    ("scene", "viewport"), [("measuring", PHONE), ("final", DESKTOP)], ids=["phone", "desktop"]
)
def test_every_page_passes_axe_fits_the_screen_and_works_by_keyboard(
    live_server, open_page, scene, viewport, exhaustive
):
    world, faults, opened = build(scene), [], {}
    step = 1 if exhaustive else 10
    found = [("pilot", "/no-such-page/"), ("participant", f"/comparisons/{world.id}/evaluation/")][::step]
    for route, address in list(pages(world))[::step]:
        if person := reader_of(world, route, address):
            found.append((person, address))
    for person, address in found:
        if person not in opened:
            email = None if person == "anonymous" else world.users[person].email
            opened[person] = open_page(live_server.url, email, viewport=viewport)
        page = opened[person]
        page.goto(address)
        seen = serious_axe_findings(page) + page.evaluate(NOT_BY_KEYBOARD)
        if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
            seen.append("too wide")
        if seen:
            faults.append(f"{person} {address}: {seen}")
    assert len(found) > (50 if scene == "measuring" else 15) // step
    assert not faults, "\n".join(faults)
