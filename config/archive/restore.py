"""Replacing everything stored by a backup. Until the last step the present data are untouched."""

import shutil
import tempfile
from pathlib import Path

from django.apps import apps
from django.conf import settings
from django.db import DatabaseError, connection, transaction
from django.utils import timezone

from config import environment, secret
from config.archive.container import BACKUP, Reader, reading
from config.archive.database import build_from, sqlite_instead
from config.archive.uploads import unpack_uploads
from config.refusal import Refusal
from config.server import locks, schema

SIGNS_OF_USE = ("accounts_user", "accounts_laboratory", "comparisons_comparison")


def restore(path: Path, *, overwrite: bool = False) -> Path | None:
    """Returns the folder in which what was replaced is kept, if anything was."""
    data_dir = Path(settings.DATA_DIR)
    with reading(path, BACKUP) as archive, locks.nothing_running():
        key = _key_of(archive)
        in_use = _holds_data()
        if in_use and not overwrite:
            raise Refusal(
                f"The database {connection.settings_dict['NAME']} holds data, so nothing was changed. "
                "Add --overwrite to replace all of it, or restore to an empty data folder and database."
            )
        unpack_uploads(archive)
        kept = data_dir / f"replaced-{timezone.now():%Y%m%dT%H%M%S.%fZ}"
        with tempfile.TemporaryDirectory(dir=data_dir, prefix=".restoring-") as scratch:
            new_key = secret.draft_key(Path(scratch), key)
            kept.mkdir(mode=0o700)
            try:
                if (data_dir / secret.FILE_NAME).exists():
                    shutil.copy2(data_dir / secret.FILE_NAME, kept)
                if connection.vendor == "postgresql":
                    _replace_tables(archive)
                else:
                    _replace_file(archive, kept)
            except BaseException:
                (kept / secret.FILE_NAME).unlink(missing_ok=True)
                if not any(kept.iterdir()):
                    kept.rmdir()
                raise
            new_key.replace(data_dir / secret.FILE_NAME)
        if not in_use:
            shutil.rmtree(kept)
        return kept if in_use else None


def _key_of(archive: Reader) -> str:
    if secret.FILE_NAME not in archive.members:
        raise Refusal("The archive has lost its secret key. Nothing was changed. Use another backup.")
    key = b"".join(archive.chunks(secret.FILE_NAME)).decode()
    if environment.text("PILOTLAB_SECRET_KEY", key) != key:
        raise Refusal(
            "PILOTLAB_SECRET_KEY is not the backup's key, without which two-step sign-in cannot work. "
            "Nothing was changed. Unset it, and the backup's key is used."
        )
    return key


def _holds_data() -> bool:
    try:
        with connection.cursor() as cursor:
            for table in set(SIGNS_OF_USE) & set(connection.introspection.table_names()):
                cursor.execute(f"SELECT 1 FROM {table} LIMIT 1")
                if cursor.fetchone():
                    return True
    except DatabaseError:
        if connection.vendor == "postgresql":
            raise
        return True  # a damaged file, which may still be worth something
    return False


def _replace_tables(archive: Reader) -> None:
    """PostgreSQL can undo even the dropping of tables, so one transaction covers it all."""
    labels = {app.label for app in apps.get_app_configs()} | {app for app, _name in schema.applied_steps()}
    prefixes = tuple(f"{label}_" for label in {*labels, "django"})
    with transaction.atomic(), connection.cursor() as cursor:
        for table in connection.introspection.table_names():
            if table.startswith(prefixes) or table == settings.CACHES["default"]["LOCATION"]:
                cursor.execute(f"DROP TABLE {connection.ops.quote_name(table)} CASCADE")
        build_from(archive)


def _replace_file(archive: Reader, kept: Path) -> None:
    """Builds a new file beside the old one, and swaps them when it is whole."""
    present = Path(connection.settings_dict["NAME"])
    connection.close()
    with tempfile.TemporaryDirectory(dir=present.parent, prefix=".restoring-") as scratch:
        new = Path(scratch) / present.name
        with sqlite_instead(new):
            build_from(archive)
        old = [file for end in ("", "-wal", "-shm") if (file := Path(f"{present}{end}")).exists()]
        for file in old:
            shutil.copy2(file, kept)
        for log in set(old) - {present}:  # SQLite would apply the old file's log to the new one
            log.unlink()
        new.replace(present)
