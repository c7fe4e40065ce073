import os
from pathlib import Path

import pytest
from django.db import connection
from django.utils import translation

from config.server.memory import collect_garbage_seldom
from tests.support.browser import chromium, open_page  # noqa: F401
from tests.support.migrated import copy_migrated_database
from tests.support.site import site  # noqa: F401

# Playwright keeps an event loop on the test's thread, which Django would take for asynchronous code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"


@pytest.fixture(scope="session")
def django_db_keepdb(django_db_keepdb, django_db_modify_db_settings):
    """On SQLite, pytest-django is handed a database that is migrated already."""
    if connection.vendor != "sqlite":
        return django_db_keepdb
    copy_migrated_database(Path(connection.settings_dict["TEST"]["NAME"]))
    return True


@pytest.fixture
def world(db):
    """A comparison in which every laboratory has submitted, with a person in each role."""
    from tests.support.world import World

    return World.measuring()


@pytest.fixture
def empty_world(db):
    """The same comparison, open for results, before anybody has submitted."""
    from tests.support.world import World

    return World.empty()


@pytest.fixture(scope="session")
def exhaustive(request):
    """Whether a test that takes a sample of many cases is to take them all."""
    return request.config.getoption("exhaustive")


@pytest.fixture(autouse=True)
def in_english():
    """A request leaves its language active on the thread, and so for the next test."""
    translation.deactivate()


def pytest_addoption(parser):
    parser.addoption("--exhaustive", action="store_true", help="take every case, and not just a sample")


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(config, items):
    for item in items:
        if not depends_on_the_database(item):
            item.add_marker("once")
    if not config.getoption("exhaustive"):
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("exhaustive")])
        items[:] = [item for item in items if not item.get_closest_marker("exhaustive")]
    yield
    # The long tests go first, so that no core is left idle while another ends one.
    items.sort(key=lambda item: item.get_closest_marker("processes") is None)
    collect_garbage_seldom()


def depends_on_the_database(item):
    """A test that uses no database, or starts its own, need not run again on PostgreSQL."""
    markers = {marker.name for marker in item.iter_markers()}
    fixtures = {"db", "transactional_db", "live_server", "site", "demo", "running"} & set(item.fixturenames)
    return "servers" not in markers and bool(fixtures or "django_db" in markers)
