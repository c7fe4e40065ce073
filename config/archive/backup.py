"""Writing everything stored to one archive."""

from pathlib import Path

from django.conf import settings

from config import secret
from config.archive.container import BACKUP, writing
from config.archive.database import snapshot, tables_at
from config.archive.rows import read_rows
from config.archive.sequences import has_sequence, last_id
from config.archive.uploads import add_uploads
from config.server import schema

# A browser that was signed out since the backup must not be signed in again by a restore.
LEFT_OUT = {"sessions.session"}


def back_up(path: Path, *, overwrite: bool = False) -> list[str]:
    """Works while the site runs, and before an upgrade. Returns the faults in stored files."""
    with writing(path, BACKUP, overwrite=overwrite) as archive:
        with snapshot():
            steps = schema.applied_steps()
            schema.require_known(steps, "The database")
            tables = {label: model for label, model in tables_at(steps).items() if label not in LEFT_OUT}
            for label, model in sorted(tables.items()):
                archive.add_table(label, read_rows(model._base_manager.all()))
            sequences = {label: last_id(model) for label, model in tables.items() if has_sequence(model)}
            files = tables.get("comparisons.storedfile")
            hashes = set(files._base_manager.values_list("sha256", flat=True)) if files else set()
        archive.facts = {"migrations": steps, "sequences": sequences}
        archive.add(secret.FILE_NAME, [settings.SECRET_KEY.encode()])
        # A file is on disk before its row is committed and never changes, so it can be read afterwards.
        return add_uploads(archive, hashes)
