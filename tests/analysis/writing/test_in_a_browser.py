import re

import pytest
from playwright.sync_api import expect

from analysis.editions.actions.writing import save_text, text_of
from tests.analysis.editions.steps import url
from tests.analysis.writing.clipboards import EXCEL, WORD
from tests.analysis.writing.steps import image, write
from tests.support.browser import PHONE, serious_axe_findings, sign_in
from tests.support.world import World

pytestmark = [pytest.mark.browser, pytest.mark.once]
PASTE = """(html) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/html", html);
  clipboardData.setData("text/plain", "words");
  const event = new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true});
  document.activeElement.dispatchEvent(event);
}"""


@pytest.fixture
def world(live_server):
    return World.measuring()


def opened(open_page, live_server, world, **options):
    page = open_page(live_server.url, "pilot@example.org", **options)
    page.goto(url(world, "texts"))
    return page


def box(page, name):
    return page.get_by_role("textbox", name=name, exact=True).and_(page.locator(".ProseMirror"))


def tool(page, name):
    page.get_by_role("toolbar").get_by_role("button", name=name, exact=True).click()


def insert(page):
    page.locator("dialog[open]").get_by_role("button", name="Insert").click()
    expect(page.locator("dialog[open]")).to_have_count(0)


def saved(page, world, section="discussion"):
    """Without the names that the editor makes up, and the hashes."""
    page.keyboard.press("Control+s")
    expect(page.locator("#writing-state")).to_have_text("✓ Saved")
    text = text_of(world.comparison, section).text
    return re.sub(r"(?<=\{#)\w{8}|(?<=figure: )\w{8}|[0-9a-f]{64}", "…", text)


def test_writing_without_any_markup(live_server, open_page, world):
    save_text(access=world.access("pilot"), section="methods", text="2*u*k,  as_released\n# here")
    page = opened(open_page, live_server, world)
    box(page, "Methods and traceability").click()
    box(page, "Discussion").click()
    page.evaluate(PASTE, WORD)
    expect(page.locator("#discussion")).to_contain_text("Pictures and equations do not come along")
    assert saved(page, world) == (
        "## Handling\n\nFlat to **5 μm** over 9 mm^2^.\n\n1. Clean\n\n   - with ethanol\n\n2. Wait\n\n"
        "Table: Limits {#…}\n\n| Item | Limit |\n| --- | --- |\n| Air&#10;inside | 20.0 |"
    )

    box(page, "Conclusions").click()
    page.evaluate(PASTE, EXCEL)
    page.keyboard.type("Readings")
    page.locator("#conclusions .ProseMirror > p").last.click()
    tool(page, "Picture")
    page.set_input_files("#picture-file", {"name": "rig.png", "mimeType": "image/png", "buffer": image()})
    page.get_by_label("Caption").fill("The rig")
    insert(page)
    page.keyboard.press("Enter")
    tool(page, "Equation")
    page.keyboard.type("y=")
    page.get_by_role("button", name="Fraction").click()
    for key in ("a", "Tab", "b"):
        page.keyboard.press(key)
    expect(page.locator("#equation-preview mfrac")).to_have_text("ab")
    insert(page)
    page.keyboard.type("At 2*3 ")
    tool(page, "Live figure")
    expect(page.locator("#figure-preview")).to_have_text("10.057 mm")
    insert(page)
    for dialog, choice in (("Cross-reference", "The rig"), ("Citation", "Cox")):
        page.keyboard.type(", ")
        tool(page, dialog)
        page.keyboard.type(choice)
        expect(page.locator("dialog[open] option")).to_have_text([re.compile(choice)])
        insert(page)
    assert saved(page, world, "conclusions") == (
        "Table: Readings {#…}\n\n| Day | Reading \\| mm |  |\n| --- | --- | --- |\n|  | first | last |\n"
        "| Monday | 10.50 |  |\n\n![The rig](picture:…){#… width=60%}\n\n$$ y=\\frac{a}{b} $$ {#…}\n\n"
        "At 2\\*3 {{reference.with_unit: Gauge blocks, 10}}, {{figure: …}}, "
        "{{cite: M G Cox The evaluation of}}"
    )
    assert serious_axe_findings(page) == []
    page.get_by_role("link", name="Preview").first.click()
    expect(page.locator("main")).to_contain_text(re.compile(r"At 2\*3 10\.057\smm, Figure\s\d+, \[2\]"))
    untouched = text_of(world.comparison, "methods")
    assert (untouched.markup, untouched.revision) == ("plain", 1)


def test_no_text_is_lost(live_server, open_page, world):
    page = opened(open_page, live_server, world, viewport=PHONE)
    page.on("dialog", lambda question: question.accept())
    box(page, "Discussion").click()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    page.context.set_offline(True)
    page.keyboard.type("One.")
    expect(page.locator("#offline")).to_be_visible()
    page.context.set_offline(False)
    assert saved(page, world) == "One."

    page.context.clear_cookies()
    page.keyboard.type(" Two.")
    expect(page.locator("#signed-out")).to_be_visible()
    write(world, "A colleague's.")
    sign_in(page, "pilot@example.org")
    page.goto(url(world, "texts"))
    expect(box(page, "Discussion")).to_have_text("One. Two.")
    expect(page.locator("#discussion ins")).to_have_text("A colleague's.")
    assert text_of(world.comparison, "discussion").text == "A colleague's."
    page.get_by_role("button", name="Keep both").click()
    assert saved(page, world) == "One. Two.\n\nA colleague's."
