from analysis.actions import save_recipe
from analysis.recipes import parse_recipe
from tests.routes.comparisons import point
from tests.routes.expectations import PILOT, SIGNED_IN, Route, unsealed_pilot


def prepare(world):
    recipe = parse_recipe({"cmc": [{"lab": "BETA", "claim": "0.1"}]})
    save_recipe(access=world.access("pilot"), recipe=recipe)


ROUTES = {
    "dashboard": Route(unsealed_pilot),
    "recompute": Route(unsealed_pilot),
    "point": Route(unsealed_pilot, point),
    "pairs": Route(unsealed_pilot, point),
    "point-methods": Route(unsealed_pilot, point),
    "methods": Route(unsealed_pilot),
    "recipe": Route(PILOT),
    "recipe-method": Route(PILOT),
    "recipe-text": Route(PILOT),
    "recipe-new-entry": Route(PILOT, lambda world: {"table": "link"}),
    "recipe-entry": Route(PILOT, lambda world: {"table": "cmc", "index": 0}),
    "check": Route(SIGNED_IN),
    "api-check": Route(SIGNED_IN),
    "api-recipe": Route(PILOT),
    "api-recipe-trial": Route(unsealed_pilot),
    "api-evaluation-status": Route(unsealed_pilot),
    "api-recompute": Route(unsealed_pilot),
    "api-bilateral": Route(unsealed_pilot, point),
    "api-methods": Route(unsealed_pilot, point),
}
