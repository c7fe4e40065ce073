"""Building a state of the database once, and putting it back for every other test that starts from it."""

import pickle
from functools import wraps

from django.apps import apps
from django.conf import settings
from django.db import transaction
from django.utils import timezone, translation

from accounts.models import Laboratory, User
from comparisons.files import path_of, read_file, write_content
from comparisons.models import StoredFile
from config.archive.rows import insert_rows, read_rows

FILLED_BY_MIGRATING = ("contenttypes.ContentType", "auth.Permission")


class Snapshot:
    """Every row and stored file as they are now, and an object that refers to them."""

    def __init__(self, built):
        self.pickled = pickle.dumps(built)
        self.files = {file.sha256: read_file(file) for file in StoredFile.objects.all()}
        self.tables = {
            model: list(read_rows(model._base_manager.all()))
            for model in apps.get_models(include_auto_created=True)
            if model._meta.label not in FILLED_BY_MIGRATING
        }

    def restore(self):
        with transaction.atomic():  # foreign keys are checked at its end, so the order does not matter
            for model, rows in self.tables.items():
                if rows:
                    insert_rows(model, rows)
        for sha256, content in self.files.items():
            if not path_of(sha256).exists():
                write_content(sha256, [content])
        return pickle.loads(self.pickled)


def built_once(build):
    """For a function that fills an empty database: a later call with the same arguments gets a copy.

    Each test has rows and objects of its own, and may change them. The function is not run again, so call it
    before patching any code or setting that it uses.
    """
    snapshots = {}

    @wraps(build)
    def build_or_restore(*arguments, **options):
        if User.objects.exists() or Laboratory.objects.exists():
            return build(*arguments, **options)  # the copy's ids could be taken
        circumstances = (timezone.localdate(), translation.get_language(), settings.MAIL_CONFIGURED)
        key = (arguments, frozenset(options.items()), circumstances)
        if key in snapshots:
            return snapshots[key].restore()
        snapshots[key] = Snapshot(build(*arguments, **options))
        return pickle.loads(snapshots[key].pickled)

    return build_or_restore
