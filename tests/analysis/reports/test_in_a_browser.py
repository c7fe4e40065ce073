from pathlib import Path

import pytest
from playwright.sync_api import expect

from analysis.editions.actions.issuing import issue_edition
from analysis.reports import tasks
from analysis.reports.models import ReportFile
from tests.analysis.reports.reading import pdf_text
from tests.support.browser import PHONE, serious_axe_findings
from tests.support.world import World


@pytest.mark.browser
def test_a_laboratory_watches_its_summary_being_made_and_downloads_it(live_server, open_page):
    world = World.measuring()
    edition = issue_edition(access=world.access("pilot"), stage="draft-a", acknowledged=True)
    page = open_page(live_server.url, "participant@example.org", viewport=PHONE)
    page.goto(edition.get_absolute_url())
    files = page.locator("#report-files")
    tasks.make_file(ReportFile.objects.get(kind="bundle").pk)
    expect(files.get_by_role("link", name="Bundle")).to_contain_text("KB")
    files.get_by_role("link", name="ALPHA").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    assert serious_axe_findings(page) == []
    tasks.make_file(ReportFile.objects.get(kind="summary").pk)
    with page.expect_download() as download:
        page.get_by_role("link", name="Download TEST-K1-A.1-ALPHA-summary.pdf").click()
    assert "Summary of results: ALPHA" in pdf_text(Path(download.value.path()).read_bytes())
