"""The comparison at each moment at which the routes are walked."""

from importlib import import_module

from tests.routes.expectations import APPS
from tests.support.world import World

MODULES = [import_module(f"tests.routes.{app}") for app in APPS]
ROUTES = {name: route for module in MODULES for name, route in module.ROUTES.items()}


def build(scene):
    world = World.measuring(sealed=scene == "sealed", uses_codes=scene == "coded")
    world.scene = scene
    for module in MODULES:
        if hasattr(module, "prepare"):
            module.prepare(world)
    world.evaluate()
    world.comparison.refresh_from_db()
    assert world.comparison.stage == {"sealed": "measuring", "coded": "final"}.get(scene, scene)
    return world
