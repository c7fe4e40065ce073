"""Which dates can be true."""

import datetime

from django.utils import timezone
from django.utils.translation import gettext as _

from common.web.refusals import refusal

EARLIEST, LATEST = datetime.date(1950, 1, 1), datetime.date(2099, 12, 31)
MOST_DAYS = 730  # for one stay or one leg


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
