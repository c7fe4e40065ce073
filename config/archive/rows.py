"""A table's rows as JSON values and back, with nothing rounded, defaulted or stamped on the way."""

import base64
import datetime
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import islice
from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db import DataError, IntegrityError, connection, models
from django.utils.duration import duration_iso_string

from config.archive.container import Row
from config.refusal import Refusal

Table = type[models.Model]
BATCH = 20  # a row can be an edition or an attachment of many megabytes


def columns(model: Table) -> list["models.Field[Any, Any]"]:
    return [field for field in model._meta.local_fields if field.column and not field.generated]


def read_rows(rows: models.QuerySet[Any]) -> Iterator[Row]:
    names = [field.attname for field in columns(rows.model)]
    for values in rows.order_by("pk").values_list(*names).iterator(chunk_size=BATCH):
        yield dict(zip(names, map(as_json, values), strict=True))


def as_json(value: Any) -> Any:
    """In the spelling that the field's `to_python` reads."""
    match value:
        case datetime.date() | datetime.time():
            return value.isoformat()
        case datetime.timedelta():
            return duration_iso_string(value)
        case Decimal() | UUID():
            return str(value)
        case bytes() | memoryview():
            return base64.b64encode(value).decode()
    return value


def insert_rows(model: Table, rows: Iterable[Row]) -> None:
    """Plain SQL, because `save` and `bulk_create` would renew `auto_now` times."""
    fields, quote = columns(model), connection.ops.quote_name
    names, marks = ", ".join(quote(str(f.column)) for f in fields), ", ".join(["%s"] * len(fields))
    statement = f"INSERT INTO {quote(model._meta.db_table)} ({names}) VALUES ({marks})"
    values = ([_for_database(field, row[field.attname]) for field in fields] for row in rows)
    try:
        with connection.cursor() as cursor:
            while batch := list(islice(values, BATCH)):
                cursor.executemany(statement, batch)
    except (DataError, IntegrityError, ValidationError, KeyError, ValueError, TypeError) as error:
        raise Refusal(
            f"A row of {model._meta.label} cannot be stored in this database: {str(error).strip()}\n"
            "Nothing was changed. Correct the row where it came from and make a new archive."
        ) from None


def _for_database(field: "models.Field[Any, Any]", value: Any) -> Any:
    if value is None and isinstance(field, models.JSONField) and not field.null:
        return field.get_db_prep_value(None, connection)  # JSON's null, and not the database's
    return field.get_db_prep_save(None if value is None else field.to_python(value), connection)
