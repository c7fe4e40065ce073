from analysis.editions.actions.front_matter import save_illustration
from analysis.editions.actions.pictures import add_picture, clear_picture
from analysis.protocol.actions import issue_protocol
from tests.analysis.writing.steps import image, upload
from tests.routes.expectations import MEMBERS, PARTICIPANTS, PILOT, Route


def prepare(world):
    pilot = world.access("pilot")
    picture = add_picture(access=pilot, upload=upload(image(colour="green")))
    clear_picture(access=pilot, picture=picture, cleared=True)
    save_illustration(access=pilot, artefact=world.artefact, picture=picture)
    issue_protocol(access=pilot)


def first(**more):
    return lambda world: {"number": 1, **more}


def artefact(world):
    return {"artefact_id": world.artefact.pk}


ROUTES = {
    "protocol-texts": Route(PILOT),
    "issue-protocol": Route(PILOT),
    "protocol-preview-file": Route(PILOT, lambda world: {"kind": "prot-pdf"}),
    "protocol-file": Route(MEMBERS, first(kind="prot-docx")),
    "accept-protocol": Route(PILOT | PARTICIPANTS, first()),
    "record-acceptance": Route(PILOT, lambda world: {"number": 1, "lab_id": world.labs["GAMMA"].pk}),
    "front-matter": Route(PILOT),
    "edit-illustration": Route(PILOT, artefact),
    "artefact-picture": Route(MEMBERS, artefact),
    "api-front-matter": Route(PILOT),
    "api-illustration": Route(PILOT, artefact),
    "api-protocol-versions": Route(MEMBERS, changes=PILOT),
    "api-protocol-acceptances": Route(PILOT | PARTICIPANTS, first()),
    **{f"api-protocol-{kind}": Route(MEMBERS) for kind in ("pdf", "docx")},
    **{f"api-protocol-preview-{kind}": Route(PILOT) for kind in ("pdf", "docx")},
    **{f"api-protocol-version-{kind}": Route(MEMBERS, first()) for kind in ("pdf", "docx")},
}
