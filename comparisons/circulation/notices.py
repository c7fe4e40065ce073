"""What people are told about the circulation. A notice to a laboratory names no other, so codes are safe."""

import datetime

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from accounts.notices import notify
from accounts.wording import Wording
from comparisons.access import people, people_of
from comparisons.circulation.duties import Duty, Step
from comparisons.circulation.journeys import Journey
from comparisons.circulation.models import Incident, IncidentKind, Package, Stop, Unavailability
from comparisons.models import Role

OVERDUE = {
    Step.RECEIPT: (
        _("has %(package)s arrived at %(lab)s?"),
        _(
            "%(package)s should have reached %(lab)s by %(due)s, and its receipt is not confirmed. "
            "Please confirm it, or tell the coordinator that it has not come."
        ),
    ),
    Step.DISPATCH: (
        _("%(package)s is overdue to leave %(lab)s"),
        _(
            "%(package)s should have left %(lab)s by %(due)s, and every later laboratory is waiting. "
            "Please send it on and record the dispatch, or agree a new date with the coordinator."
        ),
    ),
    Step.RESULTS: (
        _("the results of %(lab)s are overdue"),
        _("The results of %(lab)s were due on %(due)s. Please submit them."),
    ),
}


def arrival_near(journey: Journey, stop: Stop) -> None:
    package, dates = journey.package, journey.forecasts[stop.pk]
    notify(
        users=people_of([stop.lab]),
        key=f"circulation:arrival:{stop.pk}",
        wording=Wording(
            _("%(package)s should reach you about %(start)s"),
            _(
                "%(package)s should reach %(lab)s about %(start)s, and leave again by %(end)s. "
                "Please confirm its receipt on the day that it comes."
            ),
            about=package.comparison,
            package=package,
            lab=stop.lab,
            start=dates.start,
            end=dates.end,
        ),
        link=_tab(package),
    )


def on_its_way(journey: Journey, to: Stop, sent: datetime.date) -> None:
    package = journey.package
    notify(
        users=people_of([to.lab]),
        key=f"circulation:on-its-way:{to.pk}",
        wording=Wording(
            _("%(package)s is on its way to you"),
            _(
                "%(package)s was sent on %(sent)s, and should reach %(lab)s about %(start)s. "
                "Please confirm its receipt on the day that it comes."
            ),
            about=package.comparison,
            package=package,
            lab=to.lab,
            sent=sent,
            start=journey.start_of(to),
        ),
        link=reverse("confirm-receipt", args=[package.comparison_id, to.pk]),
    )


def arrived_incomplete(stop: Stop, revision: int) -> None:
    package = stop.package
    notify(
        users=people(package.comparison, Role.COORDINATOR),
        key=f"circulation:incomplete:{stop.pk}:{revision}",
        wording=Wording(
            _("%(package)s reached %(lab)s incomplete"),
            _("%(lab)s did not find everything on the packing list: %(note)s"),
            about=package.comparison,
            package=package,
            lab=stop.lab,
            note=stop.receipt_note,
        ),
        link=_tab(package),
    )


def incident_reported(incident: Incident, artefact_names: str) -> None:
    package = incident.package
    roles = [Role.COORDINATOR] if incident.kind == IncidentKind.CUSTOMS else [Role.COORDINATOR, Role.PILOT]
    notify(
        users=people(package.comparison, *roles),
        key=f"circulation:incident:{incident.pk}",
        wording=Wording(
            _("%(kind)s reported for %(package)s"),
            _("%(kind)s on %(date)s, at or on the way to %(lab)s: %(names)s.\n\n%(description)s"),
            about=package.comparison,
            package=package,
            kind=IncidentKind(incident.kind).label,
            date=incident.date,
            lab=incident.lab,
            names=artefact_names or package,
            description=incident.description,
        ),
        link=_tab(package),
    )


def dates_changed(
    package: Package,
    stop: Stop,
    start: datetime.date | None,
    end: datetime.date | None,
    revision: int,
    *,
    cancelled: bool,
) -> None:
    if cancelled:
        subject = _("a stop of %(package)s is cancelled")
        body = _("The schedule has changed. %(package)s will not come to %(lab)s on %(start)s.")
    else:
        subject = _("new dates for %(package)s")
        body = _("The schedule has changed. %(lab)s is now to have %(package)s from %(start)s to %(end)s.")
    notify(
        users=people_of([stop.lab]),
        key=f"circulation:dates:{stop.pk}:{revision}",
        wording=Wording(
            subject, body, about=package.comparison, package=package, lab=stop.lab, start=start, end=end
        ),
        link=_tab(package),
    )


def destination_changed(package: Package, holder: Stop, revision: int) -> None:
    subject = _("%(package)s has a new destination")
    body = _("The route of %(package)s has changed. Print a new packing slip before you send it on.")
    notify(
        users=people_of([holder.lab]),
        key=f"circulation:destination:{holder.pk}:{revision}",
        wording=Wording(subject, body, about=package.comparison, package=package),
        link=_tab(package),
    )


def delayed_by(period: Unavailability, package: Package, actor: User) -> None:
    notify(
        users=people(package.comparison, Role.COORDINATOR).exclude(pk=actor.pk),
        key=f"circulation:unavailable:{period.pk}:{package.pk}",
        wording=Wording(
            _("%(lab)s is unavailable, which delays %(package)s"),
            _(
                "%(lab)s is unavailable from %(start)s to %(end)s, so the forecast of %(package)s has "
                "moved. Swapping two laboratories may win the time back."
            ),
            about=package.comparison,
            package=package,
            lab=period.lab,
            start=period.start,
            end=period.end,
        ),
        link=_tab(package),
    )


def papers_expire_too_soon(journey: Journey) -> None:
    package = journey.package
    notify(
        users=people(package.comparison, Role.COORDINATOR),
        key=f"circulation:papers:{package.pk}:{package.papers_expire}",
        wording=Wording(
            _("the customs papers of %(package)s expire too soon"),
            _(
                "The customs papers of %(package)s expire on %(expiry)s, and it is forecast to reach its "
                "last stop on %(home)s. Renew them, or shorten the route."
            ),
            about=package.comparison,
            package=package,
            expiry=package.papers_expire,
            home=journey.start_of(journey.ahead[-1]),
        ),
        link=_tab(package),
    )


def results_due_soon(duty: Duty) -> None:
    comparison, lab = duty.journey.package.comparison, duty.stop.lab
    subject = _("your results are due on %(due)s")
    body = _("The results of %(lab)s are due on %(due)s. Please submit them by then.")
    notify(
        users=people_of([lab]),
        key=f"circulation:results-due:{lab.pk}",
        wording=Wording(subject, body, about=comparison, lab=lab, due=duty.due),
        link=duty.url,
    )


def overdue(duty: Duty) -> None:
    package, lab = duty.journey.package, duty.stop.lab
    owed_by = lab.pk if duty.step == Step.RESULTS else duty.stop.pk
    # With the date in the key, an extension that runs out is chased afresh.
    key = f"circulation:overdue-{duty.step}:{owed_by}:{duty.due}"
    subject, body = OVERDUE[duty.step]
    wording = Wording(subject, body, about=package.comparison, package=package, lab=lab, due=duty.due)
    notify(users=people_of([lab]), key=key, wording=wording, link=duty.url)
    notify(users=people(package.comparison, Role.COORDINATOR), key=key, wording=wording, link=_tab(package))


def _tab(package: Package) -> str:
    return reverse("circulation", args=[package.comparison_id])
