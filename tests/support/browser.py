"""The system's Chromium, driven by Playwright."""

import os
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.services import program

PASSWORD = "a long test password"
DESKTOP, PHONE = {"width": 1280, "height": 900}, {"width": 390, "height": 844}
AXE = Path(__file__).resolve().parents[1] / "vendor/axe-core/axe.min.js"
# The first is the same engine without a window and its toolbars, and is the quickest.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]


def launch(playwright):
    path = os.environ.get("CHROMIUM") or program(*BROWSERS)
    return playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="session")
def chromium():
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        browser = launch(playwright)
        yield browser
        browser.close()


@pytest.fixture
def open_page(chromium):
    """Opens a page in a new browser profile, signed in if given a person's address.

    The test fails on a script error, a breach of the content security policy, or a request to another host.
    """
    contexts, faults = [], []

    def note_request(request):
        if urlsplit(request.url).hostname not in (None, "127.0.0.1", "localhost"):
            faults.append(f"Request to {request.url}")

    def note_message(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def opener(base_url, email=None, *, password=PASSWORD, viewport=DESKTOP, locale="en-GB"):
        contexts.append(chromium.new_context(base_url=base_url, viewport=viewport, locale=locale))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("request", note_request)
        page.on("console", note_message)
        if email:
            sign_in(page, email, password)
        return page

    yield opener
    for context in contexts:
        context.close()
    assert faults == []


def sign_in(page, email, password=PASSWORD):
    page.goto("/accounts/login/")
    page.fill("[name=login]", email)
    page.fill("[name=password]", password)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def serious_axe_findings(page):
    page.evaluate(AXE.read_text(encoding="utf-8"))
    violations = page.evaluate("axe.run({resultTypes: ['violations']}).then(outcome => outcome.violations)")
    return [
        (found["id"], [node["html"][:150] for node in found["nodes"][:3]])
        for found in violations
        if found["impact"] in ("serious", "critical")
    ]
