from analysis.editions.actions.pictures import add_picture
from tests.analysis.writing.steps import upload
from tests.routes.editions import abstract, of_edition
from tests.routes.expectations import NOBODY, PILOT, Route


def prepare(world):
    world.picture = add_picture(access=world.access("pilot"), upload=upload())


def picture(world):
    return {"sha256": world.picture.sha256}


def report(world):
    return {"document": "report"}


ROUTES = {
    "editor-section": Route(PILOT, abstract),
    "editor-proof": Route(PILOT, report),
    "editor-figure": Route(PILOT, report),
    "editor-equation": Route(PILOT),
    "editor-upload": Route(PILOT),
    "editor-clear": Route(PILOT, picture),
    "own-picture": Route(PILOT, picture),
    # No edition holds this picture, so nobody gets it that way.
    "edition-picture": of_edition(NOBODY, picture, hidden=True),
    "public-picture": Route(NOBODY, picture, hidden=True),
    "api-pictures": Route(PILOT),
    "api-picture": Route(PILOT, picture),
}
