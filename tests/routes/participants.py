from participants.submissions.statement import NewFile
from tests.routes.expectations import (
    ALPHA,
    COORDINATOR,
    PARTICIPANTS,
    PILOT,
    Route,
    unsealed_pilot,
)
from tests.support.world import VALUES

REPORTERS = PILOT | PARTICIPANTS


def prepare(world):
    """ALPHA attaches a certificate, which holds one of its values."""
    certificate = NewFile("certificate.txt", f"We found {VALUES['ALPHA']} mm.".encode())
    world.alpha_submission = world.submit(
        "participant", "ALPHA", attachments=[certificate], reason="The certificate has been signed."
    )


def alphas_readers(world):
    return ALPHA | unsealed_pilot(world)


def alpha(world):
    return {"lab_id": world.labs["ALPHA"].pk}


def revision(world):
    return alpha(world) | {"revision": 1}


def attachment(world):
    return {"attachment_id": world.alpha_submission.attachments.get().pk}


def submission(world):
    return {"submission_id": world.alpha_submission.pk}


ROUTES = {
    "import-results": Route(PILOT | {"outsider"}),
    "results": Route(REPORTERS | COORDINATOR),
    "revisions": Route(alphas_readers, alpha),
    "enter-results": Route(alphas_readers, alpha),
    "upload-results": Route(alphas_readers, alpha),
    "results-template": Route(alphas_readers, alpha),
    "result-details": Route(alphas_readers, alpha),
    "result-budget": Route(alphas_readers, lambda world: alpha(world) | {"point_id": world.points[0].pk}),
    "review-results": Route(alphas_readers, alpha),
    "discard-draft": Route(alphas_readers, alpha),
    "recheck-results": Route(alphas_readers, alpha),
    "api-rechecks": Route(REPORTERS),
    "receipt": Route(alphas_readers, revision),
    "revision-csv": Route(alphas_readers, revision),
    "attachment": Route(alphas_readers, lambda world: alpha(world) | attachment(world)),
    "api-import-results": Route(PILOT | {"outsider"}),
    "api-submissions": Route(REPORTERS),
    "api-results-template": Route(REPORTERS),
    "api-progress": Route(PILOT | COORDINATOR),
    "api-submission": Route(alphas_readers, submission, hidden=True),
    "api-attachment": Route(alphas_readers, lambda world: submission(world) | attachment(world), hidden=True),
}
