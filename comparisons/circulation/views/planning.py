"""Planning a package's route, and the dates on which laboratories are unavailable."""

import datetime
from collections.abc import Sequence
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from common.problems import Problem
from common.web.dates import written
from common.web.form_pages import edit_page, form_page, posted
from common.web.refusals import refusals_into
from common.web.versions import carry_version, digest, tell_of_changes
from comparisons.access import Access, Right
from comparisons.circulation.access import acts_for, require_acts_for
from comparisons.circulation.actions import availability, planning
from comparisons.circulation.forms.planning import PackageForm, PlanForm, RowFormSet, UnavailabilityForm
from comparisons.circulation.models import Stop
from comparisons.circulation.selectors import find_package, unavailabilities_for
from comparisons.circulation.views.overview import tab_url
from comparisons.scoping import edits, requires


@requires(Right.MANAGE_CIRCULATION)
def plan(request: HttpRequest, access: Access) -> HttpResponse:
    def make(data: dict[str, Any]) -> HttpResponse:
        planning.plan_circulation(access=access, **data)
        messages.success(request, _("The schedule is made. You can edit it until the first receipt."))
        return redirect(tab_url(access))

    labs = [lab for lab in access.laboratories_taking_part() if lab.measures]
    initial = {"labs": "\n".join(lab.acronym for lab in labs)}
    return form_page(
        request,
        PlanForm(*posted(request), comparison=access.comparison, initial=initial),
        make,
        template="circulation/new_package.html",
        heading=_("Plan a circulation"),
        intro=_("The schedule keeps clear of the dates on which a laboratory has said it is unavailable."),
        button=_("Make the schedule"),
        back=tab_url(access),
    )


@edits(Right.MANAGE_CIRCULATION)
def edit_schedule(request: HttpRequest, access: Access, package_id: int) -> HttpResponse:
    journey = find_package(access, package_id)
    shown = ("lab", "kind", "planned_start", "planned_end", "remark", "omission")
    formset = RowFormSet(
        posted(request)[0],
        initial=[forms.model_to_dict(stop, shown) for stop in journey.stops],
        form_kwargs={"labs": list(access.comparison.participations.all())},
    )
    form = forms.Form(*posted(request))
    _carry_schedule(request, form, formset.forms, journey.stops)
    refusals = [Problem("", str(text)) for text in form.non_field_errors()]
    with refusals_into(refusals):
        planning.refuse_once_started(journey)
        if form.is_valid() and formset.is_valid():
            rows = [row for number, line in enumerate(formset, 1) if (row := line.row(number))]
            rows.sort(key=lambda row: row.planned_start or datetime.date.max)
            planning.edit_schedule(access=access, package=journey.package, rows=rows)
            return redirect(tab_url(access))
    context = {"form": form, "formset": formset, "refusals": refusals, "journey": journey}
    return render(request, "circulation/edit_schedule.html", context | {"back": tab_url(access)})


def _carry_schedule(
    request: HttpRequest, form: forms.Form, rows: Sequence[forms.Form], stops: Sequence[Stop]
) -> None:
    """Rows are merged one by one only while each still stands for the same stop."""
    order = digest([(stop.pk, stop.omission) for stop in stops])
    has_moved = request.POST.get("order", order) != order
    form.fields["order"] = forms.CharField(required=False, widget=forms.HiddenInput, initial=order)
    carry_version(request, form, rows=rows, merge=not has_moved)
    if has_moved:
        form.data["order"] = order  # type: ignore[index]
        opening = _("If you save again, your rows replace this baseline:")
        tell_of_changes(form, [opening, *map(_stop_in_words, stops)])


def _stop_in_words(stop: Stop) -> str:
    dates = " – ".join(written(day) for day in (stop.planned_start, stop.planned_end) if day)
    return ", ".join(filter(None, [str(stop.lab), stop.get_kind_display(), dates, stop.remark]))


@edits(Right.MANAGE_CIRCULATION)
def edit_package(request: HttpRequest, access: Access, package_id: int) -> HttpResponse:
    def save(data: dict[str, Any]) -> HttpResponse:
        planning.update_package(access=access, package=package, **data)
        return redirect(tab_url(access))

    package = find_package(access, package_id).package
    form = PackageForm(
        *posted(request), comparison=access.comparison, package=package, initial=forms.model_to_dict(package)
    )
    return edit_page(
        request,
        form,
        save,
        template="circulation/edit_package.html",
        heading=_("Contents and papers of %(package)s") % {"package": package},
        back=tab_url(access),
        package=package,
    )


@edits(Right.MANAGE_CIRCULATION)
def remove_package(request: HttpRequest, access: Access, package_id: int) -> HttpResponse:
    def remove(data: dict[str, Any]) -> HttpResponse:
        planning.remove_package(access=access, package=package)
        return redirect(tab_url(access))

    journey = find_package(access, package_id)
    package = journey.package
    return edit_page(
        request,
        forms.Form(*posted(request)),
        remove,
        about={str(package): [forms.model_to_dict(row) for row in (package, *journey.stops)]},
        heading=_("Remove %(package)s and its schedule") % {"package": package},
        intro=_("Its artefacts stay in the protocol, and you can plan their circulation afresh."),
        button=_("Remove"),
        danger=True,
        back=tab_url(access),
    )


@requires(Right.SEE_CIRCULATION)
def add_unavailability(request: HttpRequest, access: Access) -> HttpResponse:
    def save(data: dict[str, Any]) -> HttpResponse:
        availability.add_unavailability(access=access, **data)
        return redirect(tab_url(access))

    labs = [lab for lab in access.laboratories() if acts_for(access, lab)]
    return form_page(
        request,
        UnavailabilityForm(*posted(request), labs=labs),
        save,
        heading=_("State dates of unavailability"),
        intro=_(
            "A stop that falls in these dates moves to the day after them, and later stops move with it."
        ),
        back=tab_url(access),
    )


@requires(Right.SEE_CIRCULATION)
def remove_unavailability(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    def remove(data: dict[str, Any]) -> HttpResponse:
        availability.remove_unavailability(access=access, period=period)
        return redirect(tab_url(access))

    period = get_object_or_404(unavailabilities_for(access), pk=period_id)
    require_acts_for(access, period.lab)
    names = {"lab": period.lab, "start": written(period.start), "end": written(period.end)}
    return form_page(
        request,
        forms.Form(*posted(request)),
        remove,
        heading=_("Remove these dates"),
        intro=_("%(lab)s will count as available from %(start)s to %(end)s.") % names,
        button=_("Remove"),
        back=tab_url(access),
    )
