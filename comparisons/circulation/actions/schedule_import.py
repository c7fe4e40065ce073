"""A new package from a schedule table, as a file or as pasted text."""

from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from comparisons.access import Access
from comparisons.circulation.actions.planning import import_schedule
from comparisons.circulation.models import Package
from comparisons.circulation.schedule_tables import read_schedule
from comparisons.identifiers import split_identifiers

MOST_BYTES = 5 * 1024 * 1024


def import_table(
    *,
    access: Access,
    file: Any = None,
    text: str = "",
    date_order: str = "",
    encoding: str = "",
    **package: Any,
) -> Package:
    if file and file.size > MOST_BYTES:
        raise ValidationError({"file": _("This file is larger than 5 MB. Save the schedule on its own.")})
    comparison = access.comparison
    rows = read_schedule(
        file.read() if file else text.encode(),
        name=file.name if file else "schedule.txt",
        identifiers=[comparison.identifier, *split_identifiers(comparison.former_identifiers)],
        date_order=date_order,
        encoding=encoding if file else "utf-8",
    )
    return import_schedule(access=access, rows=rows, **package)
