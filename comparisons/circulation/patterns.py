"""From an order of laboratories to a dated schedule."""

import datetime
from collections.abc import Sequence

from django.db import models
from django.utils.translation import gettext_lazy as _

from comparisons.circulation.forecast import DAY, Period, first_free_day
from comparisons.circulation.models import Stop, StopKind
from comparisons.models import Participation


class Pattern(models.TextChoices):
    ROUND_ROBIN = "round-robin", _("Round robin: from each laboratory straight to the next")
    STAR = "star", _("Star: back for a stability check after every laboratory")
    LOOPS = "loops", _("Loops: back for a stability check after every few laboratories")


def visits(
    labs: Sequence[Participation], *, hub: Participation, per_loop: int, opening: bool, closing: bool
) -> list[tuple[Participation, StopKind]]:
    """The hub checks the stability. Its opening measurement is its own turn, so it gets no other."""
    guests = [lab for lab in labs if not (opening and lab == hub)]
    route = [(hub, StopKind.OPENING)] if opening else []
    for count, lab in enumerate(guests):
        if count and count % per_loop == 0 and hub not in (lab, guests[count - 1]):
            route.append((hub, StopKind.INTERMEDIATE))
        route.append((lab, StopKind.MEASUREMENT))
    return [*route, (hub, StopKind.CLOSING)] if closing else route


def dated(
    route: Sequence[tuple[Participation, StopKind]],
    *,
    start: datetime.date,
    measuring_days: int,
    transport_days: int,
    unavailable: dict[int, list[Period]],
) -> list[Stop]:
    stops = []
    for lab, kind in route:
        start = first_free_day(start, measuring_days, unavailable.get(lab.pk, []))
        end = start + measuring_days * DAY
        stops.append(
            Stop(
                lab=lab,
                kind=kind,
                planned_start=start,
                planned_end=end,
                measuring_days=measuring_days,
                transport_days=transport_days,
            )
        )
        start = end + transport_days * DAY
    return stops
