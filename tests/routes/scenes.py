"""The comparison at each moment at which the routes are walked, and its addresses."""

from importlib import import_module

from django.urls import URLResolver, get_resolver, reverse

from tests.routes.expectations import APPS
from tests.support.snapshots import built_once
from tests.support.world import World

MODULES = {app: import_module(f"tests.routes.{app}") for app in APPS}
ROUTES = {name: route for module in MODULES.values() for name, route in module.ROUTES.items()}


@built_once
def build(scene, **options):
    world = World.measuring(sealed=scene == "sealed", uses_codes=scene == "coded", **options)
    world.scene = scene
    for module in MODULES.values():
        if hasattr(module, "prepare"):
            module.prepare(world)
    world.evaluate()
    world.comparison.refresh_from_db()
    assert world.comparison.stage == {"sealed": "measuring", "coded": "final"}.get(scene, scene)
    return world


def every_pattern(patterns=None, parameters=()):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        names = (*parameters, *pattern.pattern.regex.groupindex)
        if isinstance(pattern, URLResolver):
            yield from every_pattern(pattern.url_patterns, names)
        else:
            yield pattern, names


def addresses(world, app=None):
    """The name, expectation and address of each route that exists in the world's scene."""
    routes = MODULES[app].ROUTES if app else ROUTES
    for pattern, parameters in every_pattern():
        route = routes.get(pattern.name)  # test_every_route.py fails if no app has it
        if route and world.scene not in route.absent:
            arguments = {"comparison_id": world.id} if "comparison_id" in parameters else {}
            arguments |= route.args(world) if route.args else {}
            yield pattern.name, route, reverse(pattern.name, kwargs=arguments)
