"""Reading the database at one moment, and building one from an archive."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.management import call_command
from django.core.management.sql import emit_post_migrate_signal
from django.db import DEFAULT_DB_ALIAS, IntegrityError, connection, connections, transaction
from django.db.backends.sqlite3.base import DatabaseWrapper as SQLite
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from config.archive.container import Reader
from config.archive.rows import Table, insert_rows
from config.archive.sequences import set_last_id
from config.refusal import Refusal
from config.server.schema import Step


@contextmanager
def snapshot() -> Iterator[None]:
    """Every read in the block sees the same moment, and no writer has to wait for it."""
    if connection.in_atomic_block:
        yield
    elif connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
    else:
        with connection.cursor() as cursor:
            cursor.execute("BEGIN DEFERRED")  # `atomic` would take the write lock
            try:
                yield
            finally:
                connection.connection.rollback()


@contextmanager
def sqlite_instead(path: Path) -> Iterator[None]:
    """Makes this file the default database, which is the one that data migrations write to."""
    real = connections[DEFAULT_DB_ALIAS]
    changes = {"ENGINE": "django.db.backends.sqlite3", "NAME": path, "OPTIONS": {}}
    connections[DEFAULT_DB_ALIAS] = SQLite(real.settings_dict | changes, DEFAULT_DB_ALIAS)
    try:
        yield
    finally:
        connection.close()
        connections[DEFAULT_DB_ALIAS] = real


def _loader_at(steps: Iterable[Step]) -> tuple[MigrationLoader, list[Step]]:
    """The migrations that lead to a state. Squashed ones serve, unless the state lies inside one."""
    wanted, loader = set(steps), MigrationLoader(None)
    squashed = {key: set(migration.replaces) for key, migration in loader.replacements.items()}
    if any(parts & wanted and parts - wanted for parts in squashed.values()):
        loader.replace_migrations = False  # type: ignore[attr-defined]
        loader.build_graph()
        wanted -= set(squashed)
    else:
        wanted |= {key for key, parts in squashed.items() if parts <= wanted}
    return loader, sorted(wanted & set(loader.graph.nodes))


def tables_at(steps: Iterable[Step]) -> dict[str, Table]:
    """The models as they were after these migrations, by label, with the tables of many-to-many fields."""
    loader, nodes = _loader_at(steps)
    models = loader.project_state(nodes).apps.get_models(include_auto_created=True)
    return {m._meta.label_lower: m for m in models if m._meta.managed and not m._meta.proxy}


def build_from(archive: Reader) -> None:
    """Turns an empty database into the archive's, then brings it up to this release."""
    executor = MigrationExecutor(connection, _check_after_each)
    executor.loader, nodes = _loader_at(archive.steps)
    whole = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
    executor.migrate(nodes, plan=[(m, back) for m, back in whole if (m.app_label, m.name) in nodes])
    tables = tables_at(archive.steps)
    if unknown := set(archive.tables) - set(tables):
        raise Refusal(f"The archive holds {min(unknown)}, which its migrations do not make. It is damaged.")
    try:
        with transaction.atomic():
            for label in archive.tables:
                with connection.cursor() as cursor:  # rows that a migration made are in the archive too
                    cursor.execute(f"DELETE FROM {connection.ops.quote_name(tables[label]._meta.db_table)}")
                insert_rows(tables[label], archive.rows(label))
            connection.check_constraints()
            for label, last in archive.manifest.get("sequences", {}).items():
                set_last_id(tables[label], last)
    except IntegrityError as error:
        raise Refusal(f"The archive's rows do not fit together, so nothing was changed: {error}") from None
    executor = MigrationExecutor(connection, _check_after_each)
    state = executor.migrate(executor.loader.graph.leaf_nodes())
    emit_post_migrate_signal(0, False, DEFAULT_DB_ALIAS, apps=state.apps)
    call_command("createcachetable", verbosity=0)


def _check_after_each(action: str, *details: object) -> None:
    # In one long transaction, PostgreSQL refuses to alter a table whose deferred checks are still due.
    if action == "apply_success" and connection.vendor == "postgresql":
        connection.check_constraints()
