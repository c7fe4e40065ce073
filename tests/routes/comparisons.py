from tests.routes.expectations import COORDINATOR, MEMBERS, PILOT, Route

CONTACT = PILOT | {"participant"}


def artefact(world):
    return {"artefact_id": world.artefact.pk}


def point(world):
    return {"point_id": world.points[0].pk}


def alpha(world):
    return {"lab_id": world.labs["ALPHA"].pk}


def colleague(world):
    return {"membership_id": world.users["colleague"].memberships.get().pk}


ROUTES = {
    "new-comparison": Route(PILOT | {"outsider"}),
    "settings": Route(PILOT),
    "start-measuring": Route(PILOT),
    "break-seal": Route(PILOT),
    "protocol": Route(MEMBERS),
    "new-artefact": Route(PILOT),
    "edit-artefact": Route(PILOT, artefact),
    "add-points": Route(PILOT, artefact),
    "remove-artefact": Route(PILOT, artefact),
    "edit-point": Route(PILOT, point),
    "remove-point": Route(PILOT, point),
    "laboratories": Route(MEMBERS),
    "new-laboratory": Route(PILOT),
    "edit-laboratory": Route(PILOT, alpha),
    "withdraw": Route(PILOT | COORDINATOR, alpha),
    "reinstate": Route(PILOT | COORDINATOR, alpha),
    "invite": Route(CONTACT, alpha),
    "remove-member": Route(CONTACT, colleague),
}
