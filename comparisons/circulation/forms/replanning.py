"""One form for each way of changing the route."""

from collections.abc import Callable
from typing import NamedTuple

from django import forms
from django.http import QueryDict
from django.utils.functional import Promise
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from comparisons.circulation.forms.fields import DateField, DaysField, OneOf
from comparisons.circulation.journeys import Journey
from comparisons.circulation.models import Stop, StopKind
from comparisons.models import Participation

Fields = dict[str, forms.Field]
Labs = list[Participation]


def _stops(journey: Journey, stops: list[Stop], label: str, blank: str = "") -> OneOf:
    rows = [(s, f"{journey.stops.index(s) + 1}. {s.lab} ({s.get_kind_display()})") for s in stops]
    return OneOf(rows, label=label, blank=blank, required=not blank)


def _withdraw(journey: Journey, labs: Labs) -> Fields:
    labs = [lab for lab in labs if not lab.is_pilot]
    return {"lab": OneOf([(lab, lab.acronym) for lab in labs], label=gettext("Laboratory"))}


def _skip(journey: Journey, labs: Labs) -> Fields:
    return {"stop": _stops(journey, journey.ahead, gettext("Stop"))}


def _restore(journey: Journey, labs: Labs) -> Fields:
    return {"stop": _stops(journey, [stop for stop in journey.stops if stop.omission], gettext("Stop"))}


def _swap(journey: Journey, labs: Labs) -> Fields:
    return _skip(journey, labs) | {"other": _stops(journey, journey.ahead, gettext("changes places with"))}


def _add(journey: Journey, labs: Labs) -> Fields:
    last = journey.stops[-1]
    before = _stops(journey, journey.ahead, gettext("Before"), blank=gettext("(at the end)"))
    before.initial = last.pk if last in journey.ahead and last.kind == StopKind.CLOSING else None
    return {
        "lab": OneOf(
            [(lab, lab.acronym) for lab in labs],
            label=gettext("Laboratory"),
            help_text=gettext("The pilot adds a new laboratory to this list on the Laboratories page."),
        ),
        "kind": forms.ChoiceField(label=gettext("Purpose"), choices=StopKind.choices, initial="measurement"),
        "before": before,
        "transport_days": DaysField(label=gettext("Days for transport to it"), initial=last.transport_days),
        "measuring_days": DaysField(label=gettext("Days for measuring"), initial=last.measuring_days),
    }


def _retime(journey: Journey, labs: Labs) -> Fields:
    stops = [journey.holder, *journey.ahead] if journey.holder else journey.ahead
    rows = [
        (
            stop,
            gettext("%(number)d. %(lab)s (transport %(transport)d, measuring %(measuring)d)")
            % {
                "number": journey.stops.index(stop) + 1,
                "lab": stop.lab,
                "transport": stop.transport_days,
                "measuring": stop.measuring_days,
            },
        )
        for stop in stops
    ]
    return {
        "stop": OneOf(rows, label=gettext("Stop, with the days allowed now")),
        "transport_days": DaysField(label=gettext("Days for transport to it"), required=False),
        "measuring_days": DaysField(label=gettext("Days for measuring"), required=False),
        "not_before": DateField(
            label=gettext("Not to arrive before"),
            required=False,
            help_text=gettext("Left empty, it arrives as soon as it can."),
        ),
    }


class Change(NamedTuple):
    title: Promise
    meaning: Promise
    fields: Callable[[Journey, Labs], Fields]


CHANGES = {
    "retime": Change(
        _("Allow more or less time"), _("For one stop, including the one that has the package."), _retime
    ),
    "swap": Change(_("Swap two stops"), _("Two stops that are still to come change places."), _swap),
    "skip": Change(
        _("Skip a stop"), _("The laboratory stays in the comparison, and can be put back."), _skip
    ),
    "restore": Change(_("Put a skipped stop back"), _("If its turn has passed, it comes last."), _restore),
    "add": Change(_("Add a stop"), _("Another laboratory, or an extra stability check."), _add),
    "withdraw": Change(
        _("Withdraw a laboratory"), _("It leaves every route, and its results are not evaluated."), _withdraw
    ),
}


def change_form(change: Change, journey: Journey, labs: Labs, data: QueryDict | None) -> forms.Form:
    form = forms.Form(data)
    form.fields = change.fields(journey, labs) | {
        "reason": forms.CharField(label=gettext("Reason"), max_length=500)
    }
    return form
