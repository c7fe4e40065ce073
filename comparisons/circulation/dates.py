"""Which dates can be true, and how they are written."""

import datetime

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

EARLIEST, LATEST = datetime.date(1950, 1, 1), datetime.date(2099, 12, 31)
MOST_DAYS = 730  # for one stay or one leg


def written(date: datetime.date | None) -> str:
    # Translators: a date format of Django. N is the abbreviated month, as the language writes it.
    return date_format(date, _("j M Y")) if date else ""


def refusal(field: str, text: str, **values: object) -> ValidationError:
    """Dates among the values are written as everywhere on the site."""
    shown = {name: written(v) if isinstance(v, datetime.date) else v for name, v in values.items()}
    return ValidationError({field or NON_FIELD_ERRORS: text % shown})


def check_plausible(**dates: datetime.date | None) -> None:
    for field, date in dates.items():
        if date and not EARLIEST <= date <= LATEST:
            text = _("The year %(year)s cannot be right. Give all four digits of the year.")
            raise refusal(field, text, year=date.year)


def check_happened(**dates: datetime.date | None) -> None:
    check_plausible(**dates)
    # East of the server it may already be tomorrow.
    latest = timezone.localdate() + datetime.timedelta(days=1)
    for field, date in dates.items():
        if date and date > latest:
            raise refusal(field, _("%(date)s is in the future. Record it once it has happened."), date=date)


def check_days(**lengths: int) -> None:
    for field, days in lengths.items():
        if not 0 <= days <= MOST_DAYS:
            raise refusal(field, _("Give a number of days from 0 to %(most)s."), most=MOST_DAYS)
