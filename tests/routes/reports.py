from analysis.reports import actions
from analysis.reports.tasks import make_file
from tests.routes.editions import EARLY, of_edition, readers
from tests.routes.expectations import ALPHA, NOBODY, PILOT, Route, unsealed_pilot

KINDS = ("pdf", "docx", "xlsx", "abstract", "executive", "exec-docx")


def prepare(world):
    """Files are made before Draft A and under codes, so that the walk reads them for leaks."""
    pilot, jobs = world.access("pilot"), []
    if world.scene == "measuring":
        jobs = [actions.preview_file(access=pilot, kind="xlsx")]
    elif world.scene == "coded":
        name = world.edition.name
        jobs = [actions.edition_file(access=pilot, name=name, kind=k, coded=True) for k in (*KINDS, "bundle")]
        jobs += [actions.edition_file(access=pilot, name=name, kind="xlsx")]
        jobs += [actions.summary_file(access=pilot, name=name, lab_id=world.labs["ALPHA"].pk)]
    for job in jobs:
        make_file(job.pk)
        job.refresh_from_db()
        assert job.file, job.error


def newest(world):
    return unsealed_pilot(world) if world.scene in EARLY else readers(world)


def given(**arguments):
    return lambda world: arguments


SUMMARY = of_edition(PILOT | ALPHA, lambda world: {"lab_id": world.labs["ALPHA"].pk})

ROUTES = {
    "edition-file": of_edition(readers, given(kind="pdf")),
    "edition-part-file": of_edition(readers, given(kind="docx", part=1)),
    "summary-file": SUMMARY,
    "preview-file": Route(unsealed_pilot, given(kind="xlsx")),
    "preview-part-file": Route(unsealed_pilot, given(kind="pdf", part=1)),
    # No scene has a public Final, so these are not found.
    "public-file": Route(NOBODY, given(kind="pdf"), hidden=True),
    "public-part-file": Route(NOBODY, given(kind="pdf", part=1), hidden=True),
    "api-summary-pdf": SUMMARY,
    "api-edition-bundle": of_edition(readers),
    **{f"api-report-{kind}": Route(newest) for kind in KINDS},
    **{f"api-preview-{kind}": Route(unsealed_pilot) for kind in KINDS},
    **{f"api-edition-{kind}": of_edition(readers) for kind in KINDS},
    **{f"api-part-{kind}": of_edition(readers, given(part=1)) for kind in KINDS},
}
