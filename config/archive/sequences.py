"""The counters from which each table takes its next id."""

from django.db import connection, models

from config.archive.rows import Table


def has_sequence(model: Table) -> bool:
    return isinstance(model._meta.pk, models.AutoField)


def _sequence_of(model: Table) -> list[str]:
    return [connection.ops.quote_name(model._meta.db_table), str(model._meta.pk.column)]


def last_id(model: Table) -> int:
    """The highest ever given out, so that the address of a deleted row never leads to another."""
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            query = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s)::regclass)"
            cursor.execute(query, _sequence_of(model))
        else:
            cursor.execute("SELECT seq FROM sqlite_sequence WHERE name = %s", [model._meta.db_table])
        counted = (cursor.fetchone() or [0])[0] or 0
    return int(max(counted, model._base_manager.aggregate(last=models.Max("pk"))["last"] or 0))


def set_last_id(model: Table, last: int) -> None:
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            query = "SELECT setval(pg_get_serial_sequence(%s, %s), %s, %s)"
            cursor.execute(query, [*_sequence_of(model), max(last, 1), last > 0])
        else:
            table = model._meta.db_table
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last])


def reserve_ids(model: Table, count: int) -> list[int]:
    """In rising order. Call it in a transaction; the site may be running."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            query = "SELECT nextval(pg_get_serial_sequence(%s, %s)) FROM generate_series(1, %s)"
            cursor.execute(query, [*_sequence_of(model), count])
            return sorted(row[0] for row in cursor.fetchall())
    last = last_id(model)
    set_last_id(model, last + count)
    return list(range(last + 1, last + count + 1))
