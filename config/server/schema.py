"""The database's tables: which migrations it has had, and bringing it up to this release."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

from config.refusal import Refusal

Step = tuple[str, str]  # an app and one of its migrations
MIGRATION_LOCK = 0x70696C6F746C6162  # "pilotlab", as the number that PostgreSQL wants


def applied_steps() -> list[Step]:
    return sorted(MigrationRecorder(connection).applied_migrations())


def require_known(steps: Iterable[Step], what: str) -> None:
    migrations = MigrationLoader(None).disk_migrations
    known = {*migrations, *(step for migration in migrations.values() for step in migration.replaces)}
    if unknown := sorted(set(steps) - known):
        raise Refusal(
            f"{what} comes from a later release of PilotLab: this one lacks {'.'.join(unknown[0])}. "
            "Install that release, or a newer one."
        )


def is_behind() -> bool:
    require_known(applied_steps(), "The database")
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def require_current() -> None:
    if is_behind():
        raise Refusal(
            "The database is from an earlier release of PilotLab. Make a backup, then bring it up to date "
            "by starting `pilotlab serve` or running `pilotlab manage migrate`."
        )


def migrate() -> None:
    with _migration_lock():
        if is_behind():
            call_command("migrate", interactive=False, verbosity=0)
        call_command("createcachetable", verbosity=0)


@contextmanager
def _migration_lock() -> Iterator[None]:
    """Several machines can share a PostgreSQL database. For SQLite the data folder's lock is enough."""
    if connection.vendor != "postgresql":
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
    try:
        yield
    finally:
        connection.close()  # which frees the lock
