"""The kind of comparison and its terms, authors, contacts, pictures and approvals."""

import io
import zipfile

import pytest

from analysis.editions.actions.review import respond
from analysis.editions.actions.writing import save_text
from analysis.editions.manuscripts import read_picture
from analysis.reports.chapters.report import report
from analysis.reports.chapters.terms import KINDS
from analysis.reports.document.model import Picture
from analysis.reports.render import make
from analysis.reports.subject import Subject
from comparisons.actions.comparison import update_comparison
from comparisons.actions.laboratories import update_laboratory
from comparisons.models import ComparisonKind
from tests.analysis.editions.steps import in_days, issue, set_recipe, url
from tests.analysis.reports.test_downloads import api
from tests.analysis.writing.steps import image, upload
from tests.participants.pages import Page
from tests.support.world import World


def subject_of(edition, *, coded=False):
    return Subject(edition.read(coded=coded), read_picture=read_picture)


def text_of(edition, **options):
    return " ".join(report(subject_of(edition, **options)).texts()).replace("\u00a0", " ")


def write(world, section, text):
    save_text(access=world.access("pilot"), section=section, text=text, markup="markdown")


def test_every_kind_has_its_terms():
    assert set(KINDS) == {"", *ComparisonKind.values}


@pytest.mark.parametrize(
    ("kind", "first", "later"),
    [
        ("key", "The key comparison reference value (KCRV) at each", "uncertainty of the KCRV is"),
        ("supplementary", "The supplementary comparison reference value (SCRV)", "of the SCRV is"),
        ("proficiency-test", "The assigned value at each", "uncertainty of the assigned value is"),
        ("pilot-study", "The reference value at each", "uncertainty of the reference value is"),
    ],
)
def test_the_report_uses_the_terms_of_its_kind_and_rewords_nothing_typed(world, kind, first, later):
    update_comparison(access=world.access("pilot"), kind=kind)
    write(world, "discussion", "Our **reference value** is sound.")
    write(world, "references", "On the reference value, 2001.")
    set_recipe(world, exclude=[{"lab": "BETA", "reason": "A guest has no part in a reference value"}])
    text = text_of(issue(world))
    typed = ("Our reference value is sound", "On the reference value, 2001", "no part in a reference value")
    for part in (ComparisonKind(kind).label, first, later, *typed):
        assert str(part) in text


def test_a_linked_key_comparison_has_no_kcrv_of_its_own(world):
    update_comparison(access=world.access("pilot"), kind="key")
    set_recipe(
        world, link=[{"parent": "K1", "u_reference": 0.01, "labs": [{"lab": "BETA", "d": 0, "u": 0.03}]}]
    )
    assert "The reference value at each point is" in text_of(issue(world))


def test_authors_get_numbered_affiliations_and_contacts_their_addresses_only_by_choice(world):
    pilot = world.access("pilot")
    update_laboratory(access=pilot, lab=world.labs["ALPHA"], name="Alpha Institute", country="Utopia")
    write(world, "authors", "First Author, ALPHA\n\nSecond Author; A University; ALPHA")
    text = text_of(issue(world))
    assert (
        "First Author1, Second Author2,1 1\u202fAlpha Institute (ALPHA), Utopia\n2\u202fA University" in text
    )
    assert "Test pilot, pilot@example.org" in text and "Test participant" in text
    assert "participant@example.org" not in text
    Page.at(world, "pilot", "front-matter").send(prints_addresses="on")
    assert "Test participant, participant@example.org" in text_of(issue(world, "draft-b"))


@pytest.mark.django_db
def test_pictures_are_frozen_and_under_codes_only_the_logo_is_shown_unasked():
    world = World.measuring(uses_codes=True)
    Page.at(world, "pilot", "front-matter").send(file=upload())
    form = Page.at(world, "pilot", "edit-illustration", world.artefact.pk)
    form.send(file=upload(image(colour="green")), caption="At BETA")
    assert world.client("rival").get(url(world, "artefact-picture", world.artefact.pk)).status_code == 404
    edition = issue(world)
    for coded, count in ((False, 2), (True, 1)):
        subject = subject_of(edition, coded=coded)
        assert sum(isinstance(block, Picture) for block in report(subject).blocks) == count
        names = zipfile.ZipFile(io.BytesIO(make(subject, "bundle").data)).namelist()
        assert sum(name.endswith((".png", ".jpg")) for name in names) == count
    assert "BETA" not in edition.coded_content and "participant@" not in edition.coded_content


def test_the_final_says_who_approved_which_draft_and_when(world):
    draft = issue(world, "draft-a", "draft-b")
    respond(access=world.access("rival"), edition=draft, lab=world.labs["BETA"], answer="approved")

    def patch(**fields):
        return world.api("pilot").patch(api(world, "front-matter/"), fields, content_type="application/json")

    approval = {"approved_edition": "B.1", "approved_by": "the committee"}
    assert "needs the edition" in patch(**approval).text
    assert "between the issue" in patch(**approval, approved_on=in_days(1).isoformat()).text
    assert patch(**approval, approved_on=in_days(0).isoformat()).status_code == 200
    text = text_of(issue(world, "final"))
    assert "Draft B.1 by the committee, on " in text
    assert "Draft B.1 was approved by 1 of the 3 participants asked; 2 did not answer." in text
    assert "BETA Test rival" in text


def test_a_proficiency_test_does_not_define_its_assigned_value_by_itself(world):
    update_comparison(access=world.access("pilot"), kind="proficiency-test")
    set_recipe(world, estimator="assigned", assigned_value=10, assigned_uncertainty=0.01)
    text = text_of(issue(world))
    assert "The assigned value at each point is set by the pilot" in text
    assert "is an assigned value" not in text
    assert "are assigned by" not in text
