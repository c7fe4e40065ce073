"""CMC verdicts are in the executive report, and in nothing that the public can get."""

import hashlib
import io
import zipfile

import openpyxl

from analysis.editions.actions.issuing import set_public
from analysis.editions.public import public_version
from analysis.editions.verification import verify_edition
from analysis.reports.bundle_check import check_bundle
from analysis.reports.chapters.executive import executive_report
from analysis.reports.chapters.report import report
from analysis.reports.render import make
from analysis.reports.subject import Subject
from tests.analysis.editions.steps import set_recipe, to_final
from tests.analysis.reports.contents import example
from tests.analysis.reports.reading import pdf_pages, word_text
from tests.analysis.reports.test_downloads import api, fetched
from tests.support.world import World

CLAIM = "0.00777"  # far less than BETA reported, so it is flagged and not supported
TELLING = (CLAIM, "0.0078", 'U_smallest":', "claims U", "not supported", "[[cmc]]", "CMC check")


def unpacked(data):
    archive = zipfile.ZipFile(io.BytesIO(data))
    return {name: archive.read(name) for name in archive.namelist()}


def published(**settings):
    world = World.measuring(**settings)
    set_recipe(world, cmc=[{"lab": "BETA", "claim": CLAIM}])
    world.edition = to_final(world)
    set_public(access=world.access("pilot"), public=True)
    return world


def telling(text):
    return [each for each in TELLING if each in text]


def test_the_public_gets_no_claim_and_can_still_check_its_bundle(db):
    world = published()
    anyone, start = world.client(), f"/public/{world.id}/"
    bundle = unpacked(fetched(anyone, f"{start}bundle.zip"))
    word = word_text(fetched(anyone, f"{start}report.docx"))
    book = openpyxl.load_workbook(io.BytesIO(fetched(anyone, f"{start}report.xlsx")))
    page = anyone.get(start).text
    texts = [page, anyone.get(f"{start}points/1/").text, anyone.get(f"/api/v1{start}").text, word]
    texts += [str([list(sheet.values) for sheet in book]), *(data.decode() for data in bundle.values())]
    # A coordinator has no right to editions, and so reads the Final as the public does.
    texts.append(world.api("coordinator").get(api(world, "evaluation/")).text)
    assert "BETA" in texts[-1] and telling(" ".join(texts)) == []
    assert "executive." not in page
    assert anyone.get(f"{start}executive.pdf").status_code == 404
    assert world.api("coordinator").get(api(world, "executive.pdf")).status_code == 403

    answer = check_bundle(bundle)
    assert answer.faults == [] and answer.sha256 != world.edition.sha256
    assert all(answer.sha256 in text and world.edition.sha256 in text for text in (word, page))
    assert verify_edition(world.edition) == []


def test_members_get_the_verdicts_in_the_executive_report_and_in_their_bundle(db):
    world = published()
    reviewer = world.api("reviewer")
    assert "The claim is not supported for BETA" in word_text(fetched(reviewer, api(world, "executive.docx")))
    assert telling(word_text(fetched(reviewer, api(world, "report.docx")))) == []
    address = api(world, "editions/Final/bundle.zip")
    bundle = unpacked(fetched(reviewer, address))
    assert hashlib.sha256(bundle["edition.json"]).hexdigest() == world.edition.sha256
    assert len(telling(bundle["edition.json"].decode())) > 3  # so the search above could have found them
    assert "Do not publish" in bundle["README.txt"].decode()
    assert "with-cmc-claims" in reviewer.get(address)["Content-Disposition"]
    assert "executive.pdf" in world.client("reviewer").get(world.edition.get_absolute_url()).text
    # Files that members have made, perhaps with a release that printed the verdicts, are never the public's.
    assert world.client().get(f"/public/{world.id}/report.docx").status_code == 202


def test_under_codes_only_the_pilots_executive_report_has_the_claims(db):
    world = published(uses_codes=True)
    own, others = (
        word_text(fetched(world.api(who), api(world, "executive.docx"))) for who in ("pilot", "rival")
    )
    assert CLAIM in own and CLAIM not in others and "ALPHA" not in others


def test_the_executive_report_is_marked_on_every_page_and_has_what_the_report_lost():
    """In the link example Elm claims 0.08 mg, reported 0.10 mg, and has En = 1.10."""
    subject = Subject(example("link") | {"edition": example("link")["edition"] | {"stage": "final"}})
    pages = pdf_pages(make(subject, "executive").data)
    assert all("NOT FOR PUBLICATION" in page for page in pages)
    assert "Elm 1 kg 0.08 0.080 0.100 0.11" in " ".join(pages)
    assert "The claim is not supported for Elm at 1 kg." in " ".join(
        executive_report(subject).texts()
    ).replace("\u00a0", " ")
    assert "CMC" not in " ".join(report(subject).texts())


def test_an_edition_without_claims_is_its_own_public_version():
    content = example("mass")
    assert public_version(content) is content


def test_the_abstract_has_a_word_file_of_its_own():
    content = example("mass")
    content["prose"] |= {
        "abstract": "Five weights went round.",
        "authors": "The pilot's staff",
        "discussion": "Hm.",
    }
    text = word_text(make(Subject(content), "abstract").data)
    assert text.startswith("TEST-S1: A test comparison The pilot's staff")
    assert "Five weights went round. The pilot laboratory was NIS." in text
    assert "Hm." not in text and "Contents" not in text
