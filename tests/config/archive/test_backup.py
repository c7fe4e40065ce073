"""`pilotlab backup` and `pilotlab restore`, mostly as the real commands."""

import json
import shutil
import zipfile
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from django.db import connection

from accounts.models import Laboratory, User
from comparisons.files import path_of, store_file
from config.archive import container
from config.archive.backup import back_up
from config.refusal import Refusal
from tests.config.sites import altered, contents_of
from tests.support.migrated import migrated
from tests.support.services import Postgres
from tests.support.site import Site, fresh_database, refusal_of, succeeds

pytestmark = [pytest.mark.processes, pytest.mark.xdist_group("backup")]

FILL = """
import json
from accounts.models import Laboratory
from config.server import runtime
from tests.config.sites import everything
from tests.data.formats.make import fill
runtime.prepare(static_files=False)
fill()
Laboratory.objects.create(pk=500, acronym="GONE").delete()
print(json.dumps(everything()))
"""
NEXT_ID = "from accounts.models import Laboratory; print(Laboratory.objects.create(acronym='NEXT').pk)"


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A site on SQLite, what it holds, and its backup."""
    site = migrated(Site(tmp_path_factory.mktemp("source")))
    contents, archive = json.loads(site.script(FILL)), site.folder / "backup.zip"
    succeeds(site, "backup", archive)
    return SimpleNamespace(site=site, contents=contents, archive=archive)


def without_a_laboratory(members, manifest):
    """Passes every checksum, and fails only when the rows are nearly all in."""
    name = "tables/accounts.laboratory.jsonl"
    members[name], members["secret-key"] = members[name].partition(b"\n")[2], b"another key"


@pytest.mark.exhaustive
@pytest.mark.servers
def test_a_site_moves_to_postgresql_and_back_with_every_value_and_counter(source, tmp_path):
    with Postgres() as server, fresh_database(server.url) as url:
        there, back = Site(tmp_path / "there", DATABASE_URL=url), Site(tmp_path / "back")
        succeeds(there, "restore", source.archive)
        assert there.script(NEXT_ID) == "501\n"
        assert "--overwrite" in refusal_of(there, "restore", source.archive)
        broken = altered(source.archive, tmp_path / "broken.zip", without_a_laboratory, rehash=True)
        assert "nothing was changed" in refusal_of(there, "restore", "--overwrite", broken)
        after_failure = contents_of(there)
        assert after_failure["accounts.Laboratory"].pop()[:2] == ["501", "'NEXT'"]
        assert after_failure == source.contents

        succeeds(there, "restore", "--overwrite", source.archive)
        succeeds(there, "backup", tmp_path / "from-postgresql.zip")
        assert "Differences: 0" in succeeds(there, "verify")
    succeeds(back, "restore", tmp_path / "from-postgresql.zip")
    assert contents_of(back) == source.contents
    assert back.script(NEXT_ID) == "501\n"


def test_data_are_replaced_only_when_asked_and_a_failure_loses_nothing(source, tmp_path):
    site, data = Site(tmp_path), tmp_path / "data"
    shutil.copytree(source.site.folder / "data", data)
    database = data / "pilotlab.sqlite3"
    before = {file.name: file.read_bytes() for file in data.iterdir() if file.is_file()}
    broken = altered(source.archive, tmp_path / "broken.zip", without_a_laboratory, rehash=True)
    assert "--overwrite" in refusal_of(site, "restore", source.archive)
    assert "nothing was changed" in refusal_of(site, "restore", "--overwrite", broken)
    assert {file.name: file.read_bytes() for file in data.iterdir() if file.name != "uploads"} == before

    database.write_bytes(b"What a failing disk left.")
    next(data.glob("uploads/*/*")).write_bytes(b"Likewise.")
    succeeds(site, "restore", "--overwrite", source.archive)
    assert contents_of(site) == source.contents
    assert next(data.glob("replaced-*/pilotlab.sqlite3")).read_bytes() == b"What a failing disk left."


def test_a_key_in_the_environment_must_be_the_backups(source, tmp_path):
    assert "Unset it" in refusal_of(Site(tmp_path, PILOTLAB_SECRET_KEY="other"), "restore", source.archive)


def test_an_empty_folder_is_not_backed_up_as_an_empty_site(tmp_path):
    assert "PILOTLAB_DATA_DIR" in refusal_of(Site(tmp_path), "backup", tmp_path / "backup.zip")
    assert not (tmp_path / "backup.zip").exists()


@pytest.mark.exhaustive
def test_a_backup_from_before_later_migrations_is_migrated_on(site, tmp_path):
    old = Site(tmp_path / "old")
    # Django's own first migration is an earlier state that will always exist. Its table had a `name` column.
    old.script(
        "from django.core.management import call_command; from django.db import connection;"
        "call_command('migrate', 'contenttypes', '0001', skip_checks=True);"
        "connection.cursor().execute(\"INSERT INTO django_content_type VALUES (7, 'x', 'old', 'thing')\")"
    )
    succeeds(old, "backup", tmp_path / "old.zip")
    succeeds(site, "restore", tmp_path / "old.zip")
    contents = contents_of(site)
    assert ["7", "'old'", "'thing'"] in contents["contenttypes.ContentType"]
    assert contents["comparisons.Comparison"] == []


@pytest.mark.parametrize(
    ("change", "rehash", "said"),
    [
        (lambda members, manifest: members.update({"secret-key": b"x"}), False, "does not match its SHA-256"),
        (lambda members, manifest: members.pop("tables/accounts.user.jsonl"), False, "accounts.user"),
        (lambda members, manifest: members.update({"uploads/../x": b"x"}), True, "does not belong"),
        (lambda members, manifest: manifest.update(format=2), False, "later release"),
        (
            lambda members, manifest: manifest["migrations"].append(["accounts", "9999_x"]),
            False,
            "later release",
        ),
        (lambda members, manifest: manifest.update(kind="pilotlab-comparison"), False, "pilotlab import"),
        (lambda members, manifest: manifest.clear(), False, "not a PilotLab archive"),
    ],
)
def test_a_wrong_archive_is_refused_before_it_is_used(source, tmp_path, change, rehash, said):
    path = altered(source.archive, tmp_path / "wrong.zip", change, rehash=rehash)
    with pytest.raises(Refusal, match=said), container.reading(path, container.BACKUP):
        pass


def test_a_cut_or_overwritten_archive_is_refused(source, tmp_path):
    whole, path = source.archive.read_bytes(), tmp_path / "damaged.zip"
    third = len(whole) // 3
    for data in (b"", b"text", whole[:third], whole[:-10], whole[:third] + b"x" * 500 + whole[third + 500 :]):
        path.write_bytes(data)
        with pytest.raises(Refusal, match="damaged"), container.reading(path, container.BACKUP):
            pass


@pytest.mark.django_db(transaction=True)
def test_a_backup_sees_one_moment_and_holds_up_no_writer(tmp_path, monkeypatch):
    add_table = container.Writer.add_table

    def join():
        User.objects.create_user("late@example.org", laboratory=Laboratory.objects.create(acronym="LATE"))
        connection.close()

    def with_a_writer_between_two_tables(self, label, rows):
        add_table(self, label, rows)
        if label == "accounts.laboratory":
            with ThreadPoolExecutor() as elsewhere:
                elsewhere.submit(join).result()

    monkeypatch.setattr(container.Writer, "add_table", with_a_writer_between_two_tables)
    User.objects.create_user("early@example.org")
    back_up(tmp_path / "backup.zip")
    with container.reading(tmp_path / "backup.zip", container.BACKUP) as archive:
        assert [row["email"] for row in archive.rows("accounts.user")] == ["early@example.org"]
    assert User.objects.count() == 2


def test_a_lost_file_is_reported_and_the_rest_is_saved(empty_world, tmp_path, settings):
    settings.UPLOADS_DIR, path = tmp_path / "uploads", tmp_path / "backup.zip"
    lost, kept = (store_file(comparison=empty_world.comparison, name="f", data=d) for d in (b"lost", b"kept"))
    path_of(lost.sha256).unlink()
    (fault,) = back_up(path)
    assert lost.sha256 in fault and "missing" in fault
    with zipfile.ZipFile(path) as archive:
        assert archive.read(f"uploads/{kept.sha256}") == b"kept"
    with pytest.raises(Refusal, match="--overwrite"):
        back_up(path)
