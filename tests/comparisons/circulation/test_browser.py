import pytest
from playwright.sync_api import expect

from tests.comparisons.circulation.support import ago, journey, picture, plan, receive, send
from tests.support.browser import PHONE, serious_axe_findings
from tests.support.world import World


def fits_a_phone(page):
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert not page.locator("script[src*=plotly]").count()
    assert serious_axe_findings(page) == []


@pytest.mark.browser
def test_a_package_is_handed_from_one_laboratory_to_the_next_on_phones(live_server, open_page):
    world = World.empty()
    pilot, alpha, beta, *_ = plan(world, start=ago(25)).stops.all()
    receive(world, pilot, ago(25))
    send(world, pilot, ago(15))
    receive(world, alpha, ago(10))

    sender = open_page(live_server.url, "participant@example.org", viewport=PHONE)
    sender.get_by_role("link", name="Measure Case and send it on").click()
    sender.get_by_role("link", name="packing slip").click()
    expect(sender.get_by_role("img", name="QR code")).to_be_visible()
    scanned = sender.get_by_role("link", name="/receive/").inner_text()
    fits_a_phone(sender)
    sender.go_back()
    sender.get_by_label("Carrier").fill("Example Couriers")
    sender.get_by_label("Tracking number").fill("EX-42")
    fits_a_phone(sender)
    sender.get_by_role("button", name="Confirm dispatch").click()
    expect(sender.get_by_role("status")).to_contain_text("The dispatch is on record")

    receiver = open_page(live_server.url, "rival@example.org", viewport=PHONE)
    receiver.goto(scanned[scanned.index("/comparisons/") :])
    receiver.get_by_label("In good condition").check()
    receiver.get_by_label("Yes").check()
    photos = [
        {"name": name, "mimeType": "image/png", "buffer": picture().read()} for name in ("a.png", "b.png")
    ]
    receiver.get_by_label("Photos").set_input_files(photos)
    fits_a_phone(receiver)
    receiver.get_by_role("button", name="Confirm receipt").click()
    expect(receiver.locator("main")).to_contain_text("tracking number EX-42")
    receiver.get_by_role("link", name="See the whole schedule").click()
    expect(receiver.locator("main")).to_contain_text("At BETA since")
    fits_a_phone(receiver)
    assert (journey(world).holder, beta.photos.count()) == (beta, 2)
