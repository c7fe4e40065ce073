"""Dates and times in the reader's language. The formats are in config/formats.

A template writes a day with `|date`, and a moment with `|with_zone`.
"""

import datetime
from collections.abc import Mapping

from django import template
from django.utils.formats import date_format, get_format

register = template.Library()


def written(date: datetime.date | None) -> str:
    return date_format(date) if date else ""


def with_dates_written(values: Mapping[str, object]) -> dict[str, object]:
    """The values for a text's placeholders."""
    return {
        name: written(value) if isinstance(value, datetime.date) else value for name, value in values.items()
    }


@register.filter(expects_localtime=True)
def with_zone(moment: datetime.datetime | None, format_name: str = "DATETIME_FORMAT") -> str:
    """Readers are all over the world, so a time names its zone."""
    if not moment:
        return ""
    if get_format(format_name) == format_name:  # Django's answer for a format that the language lacks
        format_name = "DATETIME_FORMAT"
    return f"{date_format(moment, format_name)} {moment.tzname()}"
