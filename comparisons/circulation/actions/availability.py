"""The dates on which a laboratory cannot have the artefacts."""

import datetime

from django.utils.translation import gettext as _

from common.web.refusals import refusal
from comparisons.access import Access, Right, changing
from comparisons.circulation import notices
from comparisons.circulation.access import require_acts_for
from comparisons.circulation.actions.upkeep import log, moving_dates
from comparisons.circulation.dates import MOST_DAYS, check_plausible
from comparisons.circulation.models import Unavailability
from comparisons.models import Participation


def add_unavailability(
    *, access: Access, lab: Participation, start: datetime.date, end: datetime.date, reason: str = ""
) -> Unavailability:
    with changing(access, Right.SEE_CIRCULATION) as access:
        require_acts_for(access, lab)
        check_plausible(start=start, end=end)
        if end < start:
            raise refusal("end", _("The last day is before the first. Correct one of them."))
        if (end - start).days > MOST_DAYS:
            raise refusal("end", _("That is more than two years. Check the dates, or ask to withdraw."))
        if known := lab.unavailabilities.filter(start__lte=start, end__gte=end).first():
            text = _("%(lab)s is already unavailable from %(start)s to %(end)s.")
            raise refusal("", text, lab=lab, start=known.start, end=known.end)
        with moving_dates(access.comparison) as effect:
            period = Unavailability.objects.create(lab=lab, start=start, end=end, reason=reason)
            log(access, "unavailable", f"{lab} is unavailable from {start} to {end}.", lab, reason=reason)
        for _before, journey in effect.journeys:
            notices.delayed_by(period, journey.package, access.user)
        return period


def remove_unavailability(*, access: Access, period: Unavailability) -> None:
    with changing(access, Right.SEE_CIRCULATION) as access, moving_dates(access.comparison):
        lab = period.lab
        require_acts_for(access, lab)
        removed, _by_model = Unavailability.objects.filter(
            pk=period.pk, lab__comparison=access.comparison
        ).delete()
        if not removed:
            raise refusal("", _("These dates have already been removed."))
        log(access, "available", f"{lab} is available again from {period.start} to {period.end}.", lab)
