"""The last look at a draft, before it is submitted or discarded."""

from collections import defaultdict
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from common.problems import InputError, Problem
from common.web.form_pages import form_page, posted
from common.web.refusals import refusals_as_messages, refusals_on
from participants.display import row_tables
from participants.drafts.actions import discard_draft, settle_draft, submit_draft
from participants.drafts.grid import Line
from participants.drafts.state import DraftState
from participants.models import PendingUpload
from participants.submissions.context import Reporting
from participants.submissions.matching import holding
from participants.submissions.proposal import Proposal
from participants.submissions.statement import DATES, TEXTS
from participants.submissions.warnings import warnings_of
from participants.views.dates import DatesForm
from participants.views.matching import changeable, shown
from participants.views.scoping import enters_results, sees_results
from participants.views.upload import match_again, matching_was_changed


class SubmitForm(forms.Form):
    reason = forms.CharField(
        label=gettext_lazy("Reason for the revision"),
        help_text=gettext_lazy("The pilot sees it with both versions, and it may be quoted in the report."),
        max_length=2000,
        required=False,
        widget=forms.Textarea({"rows": 2}),
    )
    details_to_follow = forms.BooleanField(
        label=gettext_lazy("Submit the results now; the missing details will follow"), required=False
    )


@enters_results
def review_results(request: HttpRequest, reporting: Reporting) -> HttpResponse:
    form = SubmitForm(*posted(request))
    is_changed = request.method == "POST" and matching_was_changed(request, DraftState.of(reporting))
    if is_changed:
        if questions := match_again(request, DraftState.of(reporting)):
            return questions
        messages.info(
            request, _("The matching is changed. Nothing is submitted yet: review the results again.")
        )
    if "settle" in request.POST:
        with refusals_as_messages(request):
            settle_draft(
                access=reporting.access,
                lab=reporting.lab,
                shown=request.POST.get("shifts", ""),
                convert=request.POST["settle"] == "convert",
            )
    if is_changed or "rematch" in request.POST or "settle" in request.POST:
        form = SubmitForm(initial={name: request.POST.get(name, "") for name in form.fields})
    elif form.is_valid() and (receipt := _submit(request, reporting, form)):
        return receipt
    reporting = Reporting.of(reporting.access, reporting.lab.pk)  # afresh, after all that a POST has read
    state = DraftState.of(reporting)
    source = state.part("source")
    pending = PendingUpload.objects.filter(user=reporting.access.user, sha256=source.get("sha256", ""))
    context = {
        "reporting": reporting,
        "state": state,
        "form": form,
        "source": source,
        "is_kept": pending.exists(),
        "convertible": sorted(
            {each.before["unit"] for each in state.shifts if each.with_old_unit is not None}
        ),
        "kept": [
            (n, text) for n, text in request.POST.items() if n in form.fields or n.startswith("measured-")
        ],
    }
    try:
        proposal = state.propose()
    except InputError as error:
        context["problems"] = [(problem, _where(reporting, problem)) for problem in error.problems]
    else:
        form.fields["reason"].required = proposal.needs_reason
        context |= _understood(state, proposal)
        sent = request.POST if form.is_bound else None
        context["dates"] = DatesForm(sent, state, proposal, initial=request.POST.dict())
        context["matchings"] = [
            changeable(each, reporting.protocol)
            if context["is_kept"] and each.sha256 == source["sha256"]
            else shown(each)
            for each in holding(state.matchings, proposal.statement.rows)
        ]
    return render(request, "participants/review.html", context)


def _submit(request: HttpRequest, reporting: Reporting, form: SubmitForm) -> HttpResponse | None:
    known = reporting.lab.submissions.count()
    # The page lists the draft's own problems.
    with refusals_on(form, field_at=lambda place: place, fields_only=True):
        dates = _dates_given(request, reporting)
        submission = submit_draft(
            access=reporting.access,
            lab=reporting.lab,
            reviewed=request.POST.get("reviewed", ""),
            dates=dates,
            **form.cleaned_data,
        )
        if submission.revision > known:
            messages.success(request, _("The results are submitted. This is the receipt."))
        else:
            messages.info(request, _("These results are already submitted. This is their receipt."))
        return redirect(reporting.url("receipt", submission.revision))
    return None


def _dates_given(request: HttpRequest, reporting: Reporting) -> dict[str, str]:
    state = DraftState.of(reporting)
    proposal = state.propose()
    if proposal.fingerprint != request.POST.get("reviewed"):
        return {}  # the action says that it has changed
    dates = DatesForm(request.POST, state, proposal)
    if not dates.is_valid():
        raise ValidationError(_("Give the date that is asked for below."))
    return dates.cells


def _where(reporting: Reporting, problem: Problem) -> str:
    """The page on which it is mended."""
    if problem.field in TEXTS + DATES or (problem.place and "-" not in problem.field):
        return reporting.url("result-details")
    return f"{reporting.url('enter-results')}#{problem.field}"


def _understood(state: DraftState, proposal: Proposal) -> dict[str, Any]:
    reporting, rows = state.reporting, proposal.statement.rows
    warnings = warnings_of(reporting, proposal, state.grid.not_measured)
    lines = {
        (row.role, row.artefact, row.point, row.value): line
        for row, line in zip(state.grid.rows, state.grid.lines, strict=True)
    }
    listed, missing = [], defaultdict(list)
    grid = reporting.url("enter-results")
    for slip in warnings:
        point = reporting.points[slip.artefact, slip.point]
        if slip.field == "budget":
            listed.append((slip, reporting.url("result-budget", point.pk)))
        elif slip.row is None:
            missing[slip.artefact].append(slip.point)
        else:
            row = rows[slip.row]
            line = lines.get((row.role, row.artefact, row.point, row.value), Line(point))
            listed.append((slip, f"{grid}#{slip.field}-{line.key}"))
    return {
        "proposal": proposal,
        "statement": proposal.statement,
        "tables": row_tables(rows, warnings),
        "budgets": [(each.record, each.message) for each in proposal.budgets],
        "warnings": listed,
        "missing": dict(missing),
        "not_measured": [point for key, point in reporting.points.items() if key in state.grid.not_measured],
    }


class DiscardForm(forms.Form):
    version = forms.IntegerField(widget=forms.HiddenInput)


@sees_results
def discard(request: HttpRequest, reporting: Reporting) -> HttpResponse:
    def act(data: dict[str, Any]) -> HttpResponse:
        discard_draft(access=reporting.access, lab=reporting.lab, version=data["version"])
        messages.success(request, _("The draft is discarded."))
        return redirect("results", reporting.access.comparison.pk)

    return form_page(
        request,
        DiscardForm(*posted(request), initial={"version": DraftState.of(reporting).draft.version}),
        act,
        heading=_("Discard the draft of %(lab)s") % {"lab": reporting.lab},
        intro=_("Everything typed or uploaded since the last submission goes. What was submitted stays."),
        button=_("Discard the draft"),
        danger=True,
        back=reporting.url("review-results"),
    )
