"""What a person must do next."""

from collections.abc import Iterable, Iterator, Sequence

from django.urls import reverse
from django.utils.translation import gettext as _

from comparisons.access import Access, Right
from comparisons.circulation.duties import Step, custody_duty, troubles_of
from comparisons.circulation.journeys import Journey, journeys_of
from comparisons.models import Artefact, Stage
from comparisons.todo import ToDo


def todos(accesses: Sequence[Access]) -> Iterable[ToDo]:
    members = {a.comparison.pk: a for a in accesses if a.may(Right.SEE_CIRCULATION)}
    journeys = journeys_of(a.comparison for a in members.values() if a.comparison.stage != Stage.FINAL)
    for journey in journeys:
        yield from _about(journey, members[journey.package.comparison_id])
    planning = Artefact.objects.filter(
        comparison__in=[pk for pk, access in members.items() if access.may(Right.MANAGE_CIRCULATION)],
        comparison__stage=Stage.PLANNING,
        comparison__packages=None,
        comparison__participations__is_pilot=False,
    )
    for pk in set(planning.values_list("comparison", flat=True)):
        yield ToDo(members[pk].comparison, _("Plan the circulation"), reverse("plan-circulation", args=[pk]))


def _about(journey: Journey, access: Access) -> Iterator[ToDo]:
    comparison, coordinates = access.comparison, access.may(Right.MANAGE_CIRCULATION)
    page = reverse("circulation", args=[comparison.pk])
    if duty := custody_duty(journey):
        names = {"package": journey.package, "lab": duty.stop.lab}
        receipt = duty.step == Step.RECEIPT
        if duty.stop.lab == access.participation and access.may(Right.ACT_FOR_OWN_LAB):
            text = _("Confirm receipt of %(package)s") if receipt else _("Measure %(package)s and send it on")
            yield ToDo(comparison, text % names, duty.url, duty.due)
        elif coordinates and duty.days_overdue:
            text = (
                _("Ask %(lab)s whether %(package)s has arrived")
                if receipt
                else _("Ask %(lab)s to send %(package)s on")
            )
            yield ToDo(comparison, text % names, page, duty.due)
    for _lab, trouble, _since in troubles_of(journey) if coordinates else []:
        text = _("See to %(package)s: %(trouble)s")
        yield ToDo(comparison, text % {"package": journey.package, "trouble": trouble.label}, page)
