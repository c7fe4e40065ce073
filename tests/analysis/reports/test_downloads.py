import io
import zipfile
from datetime import timedelta
from unittest.mock import patch

import pdfplumber
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from analysis.editions.actions.issuing import issue_edition, set_public
from analysis.editions.actions.writing import save_part, save_text
from analysis.reports import actions, tasks
from analysis.reports.models import ReportFile
from analysis.reports.render import make
from analysis.reports.sources import work_in_progress
from analysis.reports.subject import Subject
from comparisons.actions.laboratories import add_laboratory
from comparisons.actions.protocol import add_points, save_artefact
from comparisons.models import StoredFile
from tests.analysis.reports.reading import pdf_pages, pdf_text, word_text
from tests.routes.test_every_route import readable
from tests.support.world import World


def issue(world, *stages):
    for stage in stages:
        edition = issue_edition(access=world.access("pilot"), stage=stage, reason="Again.", acknowledged=True)
    return edition


def _noting(jobs, get_or_create=ReportFile.objects.get_or_create):
    def noted(**fields):
        job, is_new = get_or_create(**fields)
        jobs.append(job)
        return job, is_new

    return noted


def fetched(client, address):
    """Asks, does the worker's job for that file alone, and asks again."""
    with patch.object(ReportFile.objects, "get_or_create", _noting(asked := [])):
        response = client.get(address)
    if response.status_code == 202:
        tasks.make_file(asked[-1].pk)
        response = client.get(address)
    assert response.status_code == 200, response.content
    return response.getvalue()


def api(world, address):
    return f"/api/v1/comparisons/{world.id}/{address}"


def test_before_draft_a_only_the_pilot_gets_a_report_and_it_follows_the_work(world):
    pilot, address = world.api("pilot"), api(world, "report.pdf")
    assert world.api("participant").get(address).status_code == 403
    waiting = pilot.get(address, headers={"Accept": "application/pdf"})
    assert (waiting.status_code, waiting.json()["state"]) == (202, "waiting")
    assert all("NOT ISSUED" in page for page in pdf_pages(fetched(pilot, address)))
    save_text(access=world.access("pilot"), section="discussion", text="Second thoughts.")
    assert "Second thoughts." in pdf_text(fetched(pilot, address))


def test_a_preview_is_never_made_from_other_work_than_was_asked_for(world):
    job = actions.preview_file(access=world.access("pilot"), kind="xlsx")
    save_text(access=world.access("pilot"), section="discussion", text="Changed meanwhile.")
    tasks.make_file(job.pk)
    assert not ReportFile.objects.exists()


def test_each_reader_gets_their_newest_edition_and_its_file_never_changes(world):
    issue(world, "draft-a")
    participant = world.api("participant")
    first = fetched(participant, api(world, "report.docx"))
    assert world.api("reviewer").get(api(world, "report.docx")).status_code == 403
    save_text(access=world.access("pilot"), section="discussion", text="Second thoughts.")
    assert fetched(participant, api(world, "report.docx")) == first
    issue(world, "draft-b")
    assert "Second thoughts." in word_text(fetched(world.api("reviewer"), api(world, "report.docx")))
    assert participant.post(api(world, "editions/A.1/report.docx")).json()["state"] == "ready"
    assert fetched(participant, api(world, "editions/A.1/report.docx")) == first


def test_under_codes_only_the_pilot_gets_names_even_in_metadata(db):
    world = World.measuring(uses_codes=True)
    save_part(access=world.access("pilot"), identifier="PART-1", title="Some", artefacts=[world.artefact])
    edition = issue(world, "draft-a", "draft-b", "final")
    set_public(access=world.access("pilot"), public=True)
    pilot, rival = world.api("pilot"), world.api("rival")
    for name in ("parts/1/report.pdf", "report.docx", "report.xlsx", "bundle.zip"):
        address = api(world, f"editions/Final/{name}")
        data = fetched(rival, address)
        text = readable(data) + rival.get(address)["Content-Disposition"]
        if name.endswith("pdf"):
            text += str(pdfplumber.open(io.BytesIO(data)).metadata)
        assert world.labs["GAMMA"].code in text and edition.coded_sha256 in text
        assert not any(secret in text for secret in ("ALPHA", "GAMMA", edition.sha256))
        assert fetched(pilot, f"{address}?version=coded") == data
        assert fetched(world.client(), f"/public/{world.id}/{name}") == data
    named = word_text(fetched(pilot, api(world, "report.docx")))
    assert f"GAMMA {world.labs['GAMMA'].code}" in named and "for the pilot only" in named
    assert pilot.get(api(world, "report.docx?version=codes")).status_code == 400
    summary = pdf_text(
        fetched(rival, api(world, f"editions/Final/laboratories/{world.labs['BETA'].pk}/summary.pdf"))
    )
    assert (
        all(each in summary for each in ("BETA", world.labs["BETA"].code, "10.046"))
        and "10.073" not in summary
    )
    set_public(access=world.access("pilot"), public=False)
    assert world.client().get(f"/public/{world.id}/report.docx").status_code == 404


def test_what_does_not_exist_is_not_found(world):
    issue(world, "draft-a")
    for address in (
        "B.1/report.pdf",
        "A.1/parts/0/report.pdf",
        "A.1/parts/1/report.pdf",
        f"A.1/laboratories/{10**30}/summary.pdf",
    ):
        assert world.api("pilot").get(api(world, f"editions/{address}")).status_code == 404


def test_a_failure_shows_its_cause_and_can_be_tried_again(world, settings, tmp_path):
    issue(world, "draft-a")
    folder, client = settings.UPLOADS_DIR, world.client("pilot")
    (tmp_path / "blocked").touch()
    settings.UPLOADS_DIR = tmp_path / "blocked"
    address = reverse("edition-file", args=[world.id, "A.1", "bundle"])
    tasks.make_file(ReportFile.objects.get(kind="bundle").pk)
    assert "could not be saved on the server" in client.get(address).text
    assert world.api("pilot").get(api(world, "editions/A.1/bundle.zip")).status_code == 409
    settings.UPLOADS_DIR = folder
    assert "<progress" in client.post(address, follow=True).text
    tasks.make_file(ReportFile.objects.get(kind="bundle").pk)
    assert "edition.json" in zipfile.ZipFile(io.BytesIO(client.get(address).getvalue())).namelist()


def expire(job):
    ReportFile.objects.filter(pk=job.pk).update(claimed_until=timezone.now() - timedelta(seconds=1))


def test_a_job_is_taken_over_from_a_silent_worker_and_stored_once(world, django_capture_on_commit_callbacks):
    issue(world, "draft-a")
    slow = tasks.claim(ReportFile.objects.get(kind="bundle").pk)
    assert tasks.claim(slow.pk) is None
    for expected in (2, 3):  # the PDF and the workbook wait too
        with django_capture_on_commit_callbacks() as queued:
            tasks.sweep_reports()
        assert len(queued) == expected
        expire(slow)
    tasks.make_file(slow.pk)
    tasks.finish(slow)
    tasks.make_file(slow.pk)
    assert StoredFile.objects.filter(name="TEST-K1-A.1-bundle.zip").count() == 1


def test_a_job_that_kills_every_worker_is_given_up(world):
    job = actions.preview_file(access=world.access("pilot"), kind="pdf")
    while tasks.claim(job.pk):
        expire(job)
    job.refresh_from_db()
    assert (job.attempts, job.state) == (tasks.MOST_ATTEMPTS, "failed")


def test_the_pilot_is_warned_of_a_character_that_cannot_be_printed(world):
    save_text(access=world.access("pilot"), section="discussion", text="Measured at 計量.")
    edition = issue(world, "draft-a")
    tasks.make_file(ReportFile.objects.get(kind="pdf").pk)
    assert "U+8A08" in world.client("pilot").get(edition.get_absolute_url()).text
    assert "U+8A08" not in world.client("rival").get(edition.get_absolute_url()).text


@pytest.mark.parametrize(
    "page", ["editions/A.1/", "editions/A.1/report.pdf", "preview/report.pdf?progress=1"]
)
def test_queries_do_not_grow_with_the_laboratories_or_the_files(world, page):
    issue(world, "draft-a")
    client, pilot, counts = world.client("pilot"), world.access("pilot"), []
    for extra in ("DELTA", "EPSILON"):
        lab = add_laboratory(access=pilot, acronym=extra)
        actions.summary_file(access=pilot, name="A.1", lab_id=lab.pk)
        client.get(address := f"/comparisons/{world.id}/report/{page}")
        with CaptureQueriesContext(connection) as queries:
            assert client.get(address).status_code in (200, 202)
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_an_artefact_with_no_points_or_no_results_does_not_stop_any_file(world, exhaustive):
    pilot = world.access("pilot")
    bare, unmeasured = (save_artefact(access=pilot, name=name) for name in ("Spare", "Unmeasured"))
    add_points(access=pilot, artefact=unmeasured, points=[{"label": "5"}])
    for artefact in (bare, unmeasured):
        save_part(access=pilot, identifier=artefact.name, title=artefact.name, artefacts=[artefact])
    content = work_in_progress(world.comparison).evaluated()
    for part in (None, *content["parts"]) if exhaustive else content["parts"]:
        for kind, start in {"pdf": b"%PDF", "docx": b"PK", "xlsx": b"PK"}.items():
            assert make(Subject(content, part), kind).data.startswith(start)
    with pdfplumber.open(io.BytesIO(make(Subject(content), "pdf").data)) as pdf:
        assert "The protocol gives no points for it." in " ".join(page.extract_text() for page in pdf.pages)
