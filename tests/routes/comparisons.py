from tests.routes.expectations import COORDINATOR, MEMBERS, PILOT, SIGNED_IN, Route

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
    "api-comparisons": Route(SIGNED_IN, changes=PILOT | {"outsider"}),
    "api-comparison": Route(MEMBERS, changes=PILOT),
    "api-open": Route(PILOT),
    "api-break-seal": Route(PILOT),
    "api-artefacts": Route(MEMBERS, changes=PILOT),
    "api-artefact": Route(PILOT, artefact),
    "api-add-points": Route(PILOT, artefact),
    "api-points": Route(MEMBERS),
    "api-point": Route(PILOT, point),
    "api-participations": Route(MEMBERS, changes=PILOT),
    "api-participation": Route(PILOT, alpha),
    "api-withdraw": Route(PILOT | COORDINATOR, alpha),
    "api-reinstate": Route(PILOT | COORDINATOR, alpha),
    "api-invite": Route(CONTACT, alpha),
    "api-members": Route(MEMBERS),
    "api-member": Route(CONTACT, colleague),
}
