import os

import pytest
from django.utils import translation

from tests.support.browser import chromium, open_page  # noqa: F401
from tests.support.site import site  # noqa: F401

# Playwright keeps an event loop on the test's thread, which Django would take for asynchronous code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"


@pytest.fixture
def world(db):
    """A comparison in which every laboratory has submitted, with a person in each role."""
    from tests.support.world import World

    return World.measuring()


@pytest.fixture
def empty_world(db):
    """The same comparison, open for results, before anybody has submitted."""
    from tests.support.world import World

    return World()


@pytest.fixture(autouse=True)
def in_english():
    """A request leaves its language active on the thread, and so for the next test."""
    translation.deactivate()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A test that uses no database, or starts its own, need not run again on PostgreSQL."""
    for item in items:
        markers = {marker.name for marker in item.iter_markers()}
        fixtures = {"db", "transactional_db", "live_server", "site", "demo", "running"} & set(
            item.fixturenames
        )
        if "servers" in markers or not (fixtures or "django_db" in markers):
            item.add_marker("once")
