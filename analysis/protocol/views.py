"""The pages that issue and accept the protocol, and its files."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from analysis.editions.actions.guards import deadline
from analysis.editions.content import digest
from analysis.editions.manuscripts import fault_text
from analysis.protocol import actions, files
from analysis.protocol.access import version_numbered
from analysis.protocol.agreement import has_results
from analysis.protocol.forms import AcceptForm, IssueForm
from analysis.protocol.snapshot import finished, gather
from analysis.reports.views import file_or_progress, get_or_retry
from common.web.form_pages import edit_page, form_page, posted
from comparisons.access import Access, Right
from comparisons.models import Participation
from comparisons.scoping import edits, requires


def _tab(access: Access) -> str:
    return reverse("protocol", args=[access.comparison.pk])


@edits(Right.PILOT)
def issue(request: HttpRequest, access: Access) -> HttpResponse:
    def act(data: dict[str, Any]) -> HttpResponse:
        version = actions.issue_protocol(access=access, **data)
        text = _("Version %(number)d is issued. The laboratories are asked to accept it.")
        messages.success(request, text % {"number": version.number})
        return redirect(_tab(access))

    comparison = access.comparison
    content, before = gather(comparison), comparison.protocol_versions.count()
    form = IssueForm(
        *posted(request), initial={"respond_by": deadline(None, usual_days=actions.DAYS_TO_ACCEPT)}
    )
    if not before:
        del form.fields["reason"]
    return edit_page(
        request,
        form,
        act,
        about={_("The protocol"): [before, digest(content["terms"])]},
        template="protocol/issue.html",
        heading=_("Issue version %(number)d of the protocol") % {"number": before + 1},
        button=_("Issue the protocol"),
        back=_tab(access),
        faults=[fault_text(fault) for fault in finished(comparison, content).faults],
        has_results=has_results(comparison),
    )


@requires(Right.ACT_FOR_OWN_LAB)
def accept(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    return _acceptance_page(request, access, number, access.participation)


@requires(Right.PILOT)
def record_acceptance(request: HttpRequest, access: Access, number: int, lab_id: int) -> HttpResponse:
    return _acceptance_page(request, access, number, get_object_or_404(access.laboratories(), pk=lab_id))


def _acceptance_page(request: HttpRequest, access: Access, number: int, lab: Participation) -> HttpResponse:
    def act(data: dict[str, Any]) -> HttpResponse:
        actions.accept_protocol(access=access, number=number, lab=lab, **data)
        messages.success(request, _("%(lab)s has accepted the protocol.") % {"lab": lab})
        return redirect(_tab(access))

    form, is_own = AcceptForm(*posted(request)), lab == access.participation
    if not is_own:
        form.fields["note"].required = True
        form.fields["note"].help_text = _("Say how and when you received this answer, such as by e-mail.")
    return form_page(
        request,
        form,
        act,
        template="protocol/accept.html",
        heading=_("Accept the protocol for %(lab)s") % {"lab": lab},
        button=_("Accept the protocol") if is_own else _("Record its acceptance"),
        back=_tab(access),
        version=version_numbered(access, number),
    )


@requires(Right.SEE_PROTOCOL)
@get_or_retry
def version_file(request: HttpRequest, access: Access, number: int, kind: str) -> HttpResponseBase:
    job = files.version_file(access=access, number=number, kind=kind)
    return file_or_progress(request, job, access, about=version_numbered(access, number).title)


@requires(Right.PILOT)
@get_or_retry
def preview_file(request: HttpRequest, access: Access, kind: str) -> HttpResponseBase:
    return file_or_progress(request, files.preview_file(access=access, kind=kind), access)
