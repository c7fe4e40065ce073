"""Reporting an incident, and following it up."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from common.web.form_pages import edit_page, form_page, posted
from comparisons.access import Access, Right
from comparisons.circulation.actions import incidents
from comparisons.circulation.forms.custody import IncidentForm, IncidentUpdateForm
from comparisons.circulation.selectors import find_incident, find_package
from comparisons.circulation.views.overview import tab_url
from comparisons.forms.comparison import ReasonForm
from comparisons.scoping import edits, requires


@requires(Right.SEE_CIRCULATION)
def report(request: HttpRequest, access: Access, package_id: int) -> HttpResponse:
    def save(data: dict[str, Any]) -> HttpResponse:
        incidents.report_incident(access=access, package=journey.package, **data)
        messages.success(request, _("The incident is on record, and the coordinator is told."))
        return redirect(tab_url(access))

    journey = find_package(access, package_id)
    incidents.require_may_report(access, journey)
    return form_page(
        request,
        IncidentForm(*posted(request), package=journey.package),
        save,
        template="circulation/entry.html",
        heading=_("Report an incident with %(package)s") % {"package": journey.package},
        button=pgettext("an incident", "Report"),
        back=tab_url(access),
    )


@edits(Right.MANAGE_CIRCULATION)
def update(request: HttpRequest, access: Access, incident_id: int) -> HttpResponse:
    def save(data: dict[str, Any]) -> HttpResponse:
        incidents.update_incident(access=access, incident=incident, **data)
        return redirect(tab_url(access))

    incident = find_incident(access, incident_id)
    form = IncidentUpdateForm(*posted(request), initial=forms.model_to_dict(incident))
    heading = f"{incident.get_kind_display()} ({incident.package}, {incident.lab})"
    return edit_page(request, form, save, heading=heading, back=tab_url(access))


@edits(Right.MANAGE_CIRCULATION)
def retract(request: HttpRequest, access: Access, incident_id: int) -> HttpResponse:
    def save(data: dict[str, Any]) -> HttpResponse:
        incidents.retract_incident(access=access, incident=incident, **data)
        return redirect(tab_url(access))

    incident = find_incident(access, incident_id)
    return edit_page(
        request,
        ReasonForm(*posted(request)),
        save,
        about={incident.get_kind_display(): forms.model_to_dict(incident)},
        heading=_("Take back the report: %(kind)s") % {"kind": incident.get_kind_display()},
        intro=_(
            "For an incident entered in error. It leaves the forecast and the report, but not the history."
        ),
        button=_("Take back"),
        danger=True,
        back=tab_url(access),
    )
