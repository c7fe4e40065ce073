"""Reminders follow from the state of the circulation, and their keys let each be made only once."""

from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from comparisons.circulation.duties import Duty, Step, custody_duty, duties_in
from comparisons.circulation.journeys import Journey
from comparisons.circulation.notices import coordinators_of, staff_of, tell

DAYS_AHEAD = 7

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


def remind(journeys: Sequence[Journey]) -> None:
    for journey in journeys:
        if journey.is_live:
            _announce_arrivals(journey)
            _warn_of_papers(journey)
    for duty in duties_in(journeys):
        if duty.days_overdue:
            _chase(duty)
        elif duty.step == Step.RESULTS and (duty.due - duty.journey.today).days <= DAYS_AHEAD:
            _ask_for_results(duty)


def _announce_arrivals(journey: Journey) -> None:
    duty = custody_duty(journey)
    if not duty or duty.days_overdue:  # while it is stuck or overdue, the forecast is only a best case
        return
    for stop in journey.ahead:
        dates = journey.forecasts[stop.pk]
        if (dates.start - journey.today).days > DAYS_AHEAD:
            return
        tell(
            staff_of(journey.package, stop.lab),
            journey.package,
            f"arrival:{stop.pk}",
            _("%(package)s should reach you about %(start)s"),
            _(
                "%(package)s should reach %(lab)s about %(start)s, and leave again by %(end)s. "
                "Please confirm its receipt on the day that it comes."
            ),
            lab=stop.lab,
            start=dates.start,
            end=dates.end,
        )


def _warn_of_papers(journey: Journey) -> None:
    package = journey.package
    if journey.outlasts_papers:
        tell(
            coordinators_of(package),
            package,
            f"papers:{package.pk}:{package.papers_expire}",
            _("the customs papers of %(package)s expire too soon"),
            _(
                "The customs papers of %(package)s expire on %(expiry)s, and it is forecast to reach its "
                "last stop on %(home)s. Renew them, or shorten the route."
            ),
            expiry=package.papers_expire,
            home=journey.start_of(journey.ahead[-1]),
        )


def _chase(duty: Duty) -> None:
    package, lab = duty.journey.package, duty.stop.lab
    # With the date in the key, an extension that runs out is chased afresh.
    about = lab.pk if duty.step == Step.RESULTS else duty.stop.pk
    key = f"overdue-{duty.step}:{about}:{duty.due}"
    tell(staff_of(package, lab), package, key, *OVERDUE[duty.step], duty.url, lab=lab, due=duty.due)
    tell(coordinators_of(package), package, key, *OVERDUE[duty.step], lab=lab, due=duty.due)


def _ask_for_results(duty: Duty) -> None:
    package, lab = duty.journey.package, duty.stop.lab
    tell(
        staff_of(package, lab),
        package,
        f"results-due:{lab.pk}",
        _("your results are due on %(due)s"),
        _("The results of %(lab)s are due on %(due)s. Please submit them by then."),
        duty.url,
        lab=lab,
        due=duty.due,
    )
