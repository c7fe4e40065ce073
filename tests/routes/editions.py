from analysis.editions.actions.amending import propose_amendment
from analysis.editions.actions.checks import invite_check
from analysis.editions.actions.issuing import issue_edition
from analysis.editions.actions.review import add_comment, respond
from analysis.editions.actions.writing import save_part, save_text
from tests.routes.expectations import ALPHA, MEMBERS, NOBODY, PARTICIPANTS, PILOT, Route, unsealed_pilot

ALL = ("draft-a", "draft-b", "final")
STAGES = {"sealed": (), "measuring": (), "draft-a": ALL[:1], "draft-b": ALL[:2], "final": ALL, "coded": ALL}
EARLY = ("sealed", "measuring")
LABS = PILOT | PARTICIPANTS


def prepare(world):
    """The free texts name laboratories, which must not show under codes."""
    pilot = world.access("pilot")
    save_text(access=pilot, section="discussion", text="GAMMA measured after BETA and ALPHA.")
    world.part = save_part(access=pilot, identifier="PART-1", title="Blocks", artefacts=[world.artefact])
    if world.scene != "sealed":
        world.check = invite_check(access=pilot, lab=world.labs["ALPHA"])
    for stage in STAGES[world.scene]:
        world.edition = issue_edition(access=pilot, stage=stage, reason="BETA asked.", acknowledged=True)
        alpha, rival = world.access("participant"), world.access("rival")
        world.comment = add_comment(access=alpha, edition=world.edition, text="We at ALPHA wonder.")
        add_comment(access=pilot, edition=world.edition, text="So does GAMMA.", reply_to=world.comment.pk)
        if stage != "final":
            respond(access=rival, edition=world.edition, answer="objected", note="BETA objects.")
        if stage == "draft-a":
            propose_amendment(access=alpha, lab=world.labs["ALPHA"], kind="withdrawal", reason="ALPHA erred.")


def readers(world):
    if world.scene in EARLY:
        return NOBODY
    return LABS if world.scene == "draft-a" else LABS | {"reviewer"}


def in_discussion(world):
    return PILOT | ALPHA if world.scene == "coded" else readers(world)


def with_an_earlier_edition(world):
    return {"draft-a": NOBODY, "draft-b": LABS}.get(world.scene, readers(world))


def of_edition(who, more=lambda world: {}, **options):
    return Route(who, lambda world: {"name": world.edition.name, **more(world)}, absent=EARLY, **options)


def of_amendment(who, more=lambda world: {}, **options):
    return Route(who, lambda world: {"number": 1, **more(world)}, absent=EARLY, **options)


def gamma(world):
    return {"lab_id": world.labs["GAMMA"].pk}


def part(world):
    return {"part_id": world.part.pk}


def abstract(world):
    return {"section": "abstract"}


CHECK = Route(PILOT | ALPHA, lambda world: {"check_id": world.check.pk}, hidden=True, absent=("sealed",))

ROUTES = {
    "editions": Route(MEMBERS),
    "history": Route(MEMBERS),
    "checklist": Route(PILOT),
    "invite-check": Route(unsealed_pilot, gamma),
    "anomaly-check": CHECK,
    "issue-edition": Route(unsealed_pilot, lambda world: {"stage": ("draft-a", *STAGES[world.scene])[-1]}),
    "publish": Route(unsealed_pilot),
    "unpublish": Route(unsealed_pilot),
    "texts": Route(PILOT),
    "edit-text": Route(PILOT, abstract),
    "report-options": Route(PILOT),
    "api-report-options": Route(PILOT),
    "new-part": Route(PILOT),
    "edit-part": Route(PILOT, part),
    "remove-part": Route(PILOT, part),
    "edition": of_edition(readers),
    "edition-point": of_edition(readers, lambda world: {"number": 1}),
    "edition-changes": of_edition(readers),
    "comments": of_edition(readers),
    "discussion": of_edition(in_discussion, lambda world: {"comment_id": world.comment.pk}, hidden=True),
    "respond": of_edition(LABS),
    "record-response": of_edition(PILOT, gamma),
    "review-deadline": of_edition(PILOT),
    "review-remind": of_edition(PILOT),
    "propose-amendment": Route(LABS),
    "amendment": of_amendment(LABS),
    "agree": of_amendment(LABS),
    "record-agreement": of_amendment(PILOT, gamma),
    "adopt-amendment": of_amendment(PILOT),
    "drop-amendment": of_amendment(PILOT | ALPHA),
    # No scene has a public Final, so these are not found.
    "public-edition": Route(NOBODY, hidden=True),
    "public-point": Route(NOBODY, lambda world: {"number": 1}, hidden=True),
    "api-public-edition": Route(NOBODY, hidden=True),
    "api-evaluation": Route(lambda world: unsealed_pilot(world) | readers(world), changes=MEMBERS),
    "api-checklist": Route(PILOT),
    "api-anomaly-checks": Route(LABS, changes=unsealed_pilot),
    "api-answer-check": CHECK,
    "api-editions": Route(MEMBERS, changes=unsealed_pilot),
    "api-edition": of_edition(readers),
    "api-edition-changes": of_edition(with_an_earlier_edition, hidden=True),
    "api-comments": of_edition(readers),
    "api-responses": of_edition(LABS),
    "api-review-deadline": of_edition(PILOT),
    "api-review-remind": of_edition(PILOT),
    "api-amendments": Route(LABS),
    "api-amendment": of_amendment(LABS),
    "api-agreements": of_amendment(LABS),
    "api-adopt-amendment": of_amendment(PILOT),
    "api-drop-amendment": of_amendment(PILOT | ALPHA),
    "api-texts": Route(PILOT),
    "api-text": Route(PILOT, abstract),
    "api-parts": Route(PILOT),
    "api-part": Route(PILOT, part),
    "api-publication": Route(MEMBERS, changes=unsealed_pilot),
    "api-history": Route(MEMBERS),
}
