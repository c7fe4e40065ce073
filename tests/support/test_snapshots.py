from django.db import transaction

from accounts.models import User
from comparisons.files import read_file, store_file
from tests.config.sites import everything
from tests.support.snapshots import built_once
from tests.support.world import World


def test_a_copy_equals_what_was_built_and_shares_nothing_with_it(db, settings, tmp_path):
    builds = []

    @built_once
    def with_a_file():
        builds.append(world := World.measuring())
        store_file(comparison=world.comparison, name="note.txt", data=b"A note.")
        return world

    with transaction.atomic():
        settings.UPLOADS_DIR = tmp_path / "first"
        with_a_file().users.clear()
        built = everything()
        transaction.set_rollback(True)
    settings.UPLOADS_DIR = tmp_path / "second"
    copy = with_a_file()
    assert len(builds) == 1 and everything() == built
    assert read_file(copy.comparison.files.get()) == b"A note."
    assert copy.submit("rival", "BETA", "10.05", reason="Measured again.").revision == 2


def test_what_a_test_has_stored_already_is_kept_and_not_copied(db):
    with transaction.atomic():
        User.objects.create_user("early@example.org")
        World.empty("ONCE-ONLY")
        assert User.objects.filter(email="early@example.org").exists()
        transaction.set_rollback(True)
    World.empty("ONCE-ONLY")
    assert not User.objects.filter(email="early@example.org").exists()
