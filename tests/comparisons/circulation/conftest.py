import datetime

import pytest
from django.utils import timezone

from tests.comparisons.circulation.support import plan


@pytest.fixture
def planned(empty_world):
    """The usual route, begun 30 days ago by its baseline, with no entry yet."""
    world = empty_world
    world.package = plan(world, start=timezone.localdate() - datetime.timedelta(days=30))
    world.stops = list(world.package.stops.all())
    return world


@pytest.fixture
def set_today(monkeypatch):
    def move(date):
        noon = datetime.datetime.fromisoformat(f"{date}T12:00:00+00:00")
        monkeypatch.setattr(timezone, "now", lambda: noon)
        return noon.date()

    return move
