"""Exporting one comparison and importing it."""

import zipfile

import pytest
from django.apps import apps
from django.conf import settings
from django.test import Client
from django.urls import reverse

from accounts.administration.people import invite
from accounts.models import ApiToken, Invitation, User
from comparisons.access import accesses_of
from comparisons.actions.members import invite_person
from comparisons.files import path_of, read_file
from comparisons.models import Comparison
from config.archive.exporting import SHARED, export_comparison
from config.archive.importing import import_comparison
from config.archive.ownership import owned_tables
from config.refusal import Refusal
from config.verification import differences
from tests.config.sites import altered, everything
from tests.data.formats.make import ATTACHMENT, fill
from tests.support.browser import PASSWORD


@pytest.fixture
def final(db, tmp_path, settings):
    settings.UPLOADS_DIR = tmp_path / "uploads"
    world = fill()
    world.archive = tmp_path / "comparison.zip"
    assert export_comparison(world.comparison, world.archive) == []
    return world


def without_ids(comparison):
    """Its rows, each link to another of them written as that row's place in its table."""
    rows = {
        model: list(model._base_manager.filter(**{lookup: comparison.pk}).order_by("pk"))
        for model, lookup in owned_tables().items()
    }
    places = {model: {row.pk: place for place, row in enumerate(table)} for model, table in rows.items()}

    def shown(row, field):
        value = getattr(row, field.attname)
        if value is None or not field.is_relation:
            return value
        return (
            places[field.related_model][value]
            if field.related_model in places
            else str(getattr(row, field.name))
        )

    return {
        model._meta.label: [
            {f.name: shown(row, f) for f in model._meta.fields if f.name != "id"} for row in table
        ]
        for model, table in rows.items()
    }


def test_every_table_is_exported_or_known_to_stay():
    """A new model must hang from a comparison, or be added here on purpose."""
    ours = {
        m for m in apps.get_models() if m.__module__.startswith(("comparisons", "participants", "analysis"))
    }
    staying = {model._meta.label for model in ours - set(owned_tables()) - set(SHARED)}
    assert staying == {"participants.Draft", "participants.DraftFile", "participants.PendingUpload"}


def test_an_imported_comparison_equals_the_original_and_verifies(final):
    before = without_ids(final.comparison)
    path_of(final.comparison.files.get(name="certificate.bin").sha256).unlink()
    copy = import_comparison(final.archive, identifier="COPY").comparison
    assert without_ids(final.comparison) == before
    after = without_ids(copy)
    assert (
        after["comparisons.Event"].pop()["summary"] == "Imported into this site, where TEST-K1 became COPY."
    )
    after["comparisons.Comparison"][0]["identifier"] = "TEST-K1"
    after["analysis.Evaluation"][0]["requested"] -= 1  # it is computed afresh here
    assert after == before and len(after["editions.Edition"]) == 3
    assert list(differences(copy)) == []
    assert read_file(copy.files.get(name="certificate.bin")) == ATTACHMENT
    assert final.client("rival").get(copy.editions.last().get_absolute_url()).status_code == 200


def test_an_export_holds_no_secret_and_nothing_of_another_comparison(final):
    invite_person(
        access=final.access("pilot"), lab=final.labs["BETA"], email="x@example.org", roles=["reviewer"]
    )
    export_comparison(final.comparison, final.archive, overwrite=True)
    with zipfile.ZipFile(final.archive) as archive:
        text = b"".join(map(archive.read, archive.namelist())).decode(errors="replace")
    secrets = [
        *User.objects.values_list("password", flat=True),
        *ApiToken.objects.values_list("digest", flat=True),
        *Invitation.objects.values_list("digest", flat=True),
        *(settings.SECRET_KEY, "OTHER", "outsider@example.org", "administrator@example.org"),
    ]
    assert "x@example.org" in text and [secret for secret in secrets if secret in text] == []


def test_people_unknown_here_get_their_roles_only_from_the_pilot(final):
    for person in ("pilot", "rival"):  # as if this were another site
        User.objects.filter(pk=final.users[person].pk).update(email=f"old-{person}@example.org")
        final.users[person].emailaddress_set.all().delete()
    imported = import_comparison(final.archive, identifier="COPY")
    assert "colleague@example.org" in imported.members
    assert {"pilot@example.org", "rival@example.org"} <= set(imported.waiting)
    rival = User.objects.get(email="rival@example.org")
    assert not rival.is_active and not rival.has_usable_password()

    _, link = invite(actor=final.users["administrator"], email=rival.email)
    Client().post(link, {"name": "Whoever had the link", "password": PASSWORD})
    rival.refresh_from_db()
    assert rival.is_active and accesses_of(rival) == []

    ((email, link),) = imported.pilots_links.items()
    Client().post(link, {"name": "Pilot", "password": PASSWORD})
    (pilot,) = accesses_of(User.objects.get(email=email))
    beta = imported.comparison.participations.get(acronym="BETA")
    browser = Client()
    browser.force_login(rival)
    browser.post(invite_person(access=pilot, lab=beta, email=rival.email, roles=["participant"]))
    assert browser.get(reverse("overview", args=[imported.comparison.pk])).status_code == 200


def test_a_refused_import_changes_nothing(final, tmp_path):
    before = everything()
    with pytest.raises(Refusal, match="--identifier"):
        import_comparison(final.archive)
    points = "tables/comparisons.point.jsonl"
    broken = altered(
        final.archive, tmp_path / "x.zip", lambda members, _: members.update({points: b""}), rehash=True
    )
    with pytest.raises(Refusal, match=r"(?i)nothing was changed"):
        import_comparison(broken, identifier="COPY")
    assert everything() == before and not Comparison.objects.filter(identifier="COPY").exists()


def test_an_export_from_before_a_later_migration_is_migrated_on(final, tmp_path):
    def before_sessions(members, manifest):
        manifest["migrations"].remove(["sessions", "0001_initial"])

    earlier = altered(final.archive, tmp_path / "earlier.zip", before_sessions)
    copy = import_comparison(earlier, identifier="COPY").comparison
    assert without_ids(copy)["participants.Result"] == without_ids(final.comparison)["participants.Result"]
    assert list(differences(copy)) == []
