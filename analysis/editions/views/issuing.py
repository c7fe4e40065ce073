"""The pilot's way to an edition: the checklist, anomaly checks, issuing and publishing."""

import datetime
from typing import Any

import orjson
from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from analysis.display.loops import loop_counts
from analysis.editions.access import visible_checks
from analysis.editions.actions import checks, issuing
from analysis.editions.answers import labs_with_accounts
from analysis.editions.concerns import Concern, concerns_of
from analysis.editions.forms import AnswerForm, IssueForm
from analysis.editions.models import AnomalyCheck, Edition
from analysis.editions.notices import CHECK_INVITATION
from analysis.inputs import read_inputs
from analysis.models import Evaluation
from analysis.protocol.agreement import protocol_record
from common.problems import InputError, Problem
from common.web.form_pages import edit_page, form_page, posted
from comparisons.access import Access, Right
from comparisons.models import Comparison, Stage
from comparisons.scoping import edits, requires


def tab(access: Access) -> str:
    return reverse("editions", args=[access.comparison.pk])


def _grouped(comparison: Comparison) -> list[tuple[str, list[Concern]]]:
    if comparison.has_reached(Stage.DRAFT_A):
        groups = {
            _("Approvals"): ["no-response", "objection"],
            _("Amendments"): ["open-amendment", "revision-not-agreed"],
        }
    else:
        groups = {
            _("Results"): ["missing-results", "missing-points", "missing-details"],
            _("Uncertainty budgets"): ["missing-budget"],
            _("Stability measurements"): ["missing-stability"],
            _("Invitations to check results"): ["unanswered-check"],
        }
    groups[_("Changes to the protocol")] = ["unconfirmed-results"]
    if comparison.uses_codes:
        groups[_("Codes")] = [
            *("code-of-monitor", "code-of-reference-laboratory", "code-of-route", "code-of-latecomer"),
            *("code-of-pilot", "link-or-claims-withheld"),
        ]
    concerns = concerns_of(comparison, read_inputs(comparison))
    return [(heading, [each for each in concerns if each.kind in kinds]) for heading, kinds in groups.items()]


@requires(Right.PILOT)
def checklist(request: HttpRequest, access: Access) -> HttpResponse:
    comparison = access.comparison
    context: dict[str, Any] = {"groups": _grouped(comparison)}
    if access.may(Right.SEE_ALL_RESULTS) and comparison.stage == Stage.MEASURING:
        stored = Evaluation.objects.filter(comparison=comparison).first()
        figures = orjson.loads(stored.figures) if stored and stored.figures else {"labs": [], "points": []}
        loops = loop_counts(figures["points"])
        scores = {
            each["lab"]: each | {"loop": loops.get(each["lab"])}
            for each in figures["labs"]
            if each["results"]
        }
        newest = {check.participation_id: check for check in visible_checks(access)}
        labs = comparison.participations.filter(is_pilot=False, acronym__in=scores)
        context["labs"] = [(lab, scores[lab.acronym], newest.get(lab.pk)) for lab in labs]
        context["stale"] = stored and stored.is_stale
    return render(request, "editions/checklist.html", context)


@requires(Right.SEE_ALL_RESULTS)
def invite_check(request: HttpRequest, access: Access, lab_id: int) -> HttpResponse:
    lab = get_object_or_404(access.comparison.participations, pk=lab_id)
    back = reverse("checklist", args=[access.comparison.pk])

    def invite(data: dict[str, Any]) -> HttpResponse:
        checks.invite_check(access=access, lab=lab)
        messages.success(request, _("The invitation to %(lab)s is on record.") % {"lab": lab})
        return redirect(back)

    return form_page(
        request,
        forms.Form(*posted(request)),
        invite,
        template="editions/invite_check.html",
        heading=_("Invite %(lab)s to check its results") % {"lab": lab},
        invitation=CHECK_INVITATION,
        has_account=lab.pk in labs_with_accounts(access.comparison),
        button=_("Invite"),
        back=back,
    )


@requires(Right.ACT_FOR_OWN_LAB)
def anomaly_check(request: HttpRequest, access: Access, check_id: int) -> HttpResponse:
    check = get_object_or_404(visible_checks(access), pk=check_id)
    outside = check.participation != access.participation

    def answer(data: dict[str, Any]) -> HttpResponse:
        checks.answer_check(access=access, check=check, **data)
        messages.success(request, _("The answer is on record."))
        return redirect(tab(access))

    choices = [
        (AnomalyCheck.Answer.CONFIRMED.value, _("The results are confirmed as submitted")),
        (AnomalyCheck.Answer.REVISED.value, _("An error was found, and a revision has been submitted")),
    ]
    hint = _("What you checked, or found. The report prints it, unless laboratories appear under codes.")
    is_open = not check.answer and access.comparison.stage == Stage.MEASURING
    return form_page(
        request,
        AnswerForm(*posted(request), choices=choices, outside=outside, hint=hint),
        answer,
        template="editions/anomaly_check.html",
        check=check,
        invitation=CHECK_INVITATION,
        may_answer=is_open
        and not (outside and check.participation_id in labs_with_accounts(access.comparison)),
    )


@requires(Right.SEE_ALL_RESULTS)
def issue(request: HttpRequest, access: Access, stage: str) -> HttpResponse:
    comparison = access.comparison
    if stage not in (Stage.DRAFT_A, Stage.DRAFT_B, Stage.FINAL):
        raise Http404(_("There is no such stage."))
    if stage not in issuing.NEXT_STAGES[comparison.stage]:
        messages.error(
            request, _("This cannot be issued now. The order is: measuring, Draft A, Draft B, Final.")
        )
        return redirect(tab(access))
    coming = Edition(stage=stage, name=issuing.next_name(comparison, stage))
    inputs = read_inputs(comparison)
    concerns = concerns_of(comparison, inputs)
    protocol = protocol_record(comparison, inputs.recipe, inputs.results.points)
    seen = {"name": coming.name, "concerns": " ".join(each.key for each in concerns)}
    seen["change"] = str(issuing.latest_change(comparison))
    usual = timezone.localdate() + datetime.timedelta(days=issuing.DAYS_TO_RESPOND)
    form = IssueForm(
        request.POST.copy() if request.method == "POST" else None, initial=seen | {"respond_by": usual}
    )
    form.fields["reason"].required = stage == comparison.stage
    first = comparison.stage == Stage.MEASURING
    for field, unwanted in (
        ("acknowledged", not concerns),
        ("reason", first),
        ("respond_by", coming.is_final),
    ):
        if unwanted:
            del form.fields[field]

    def act(data: dict[str, Any]) -> HttpResponse:
        data["acknowledged"] = data.pop("concerns").split()
        try:
            edition = issuing.issue_edition(access=access, stage=stage, **data)
        except InputError as refusal:
            cause = Problem("", _("The recipe does not fit the results."))
            raise InputError([cause, *refusal.problems]) from None
        messages.success(
            request, _("%(edition)s is issued, and its readers are told.") % {"edition": edition.title}
        )
        return redirect(edition)

    if form.is_bound:
        form.is_valid()
        # Should the form come back, it stands for the concerns and the inputs of now.
        for field in ("concerns", "change"):
            form.data[field] = seen[field]  # type: ignore[index]
    heading = _("Issue %(edition)s") % {"edition": coming.title}
    context = {
        "coming": coming,
        "concerns": concerns,
        "departures": protocol["departures"] if protocol else [],
        "heading": heading,
        "button": heading,
        "back": tab(access),
    }
    return form_page(request, form, act, template="editions/issue.html", **context)


@edits(Right.SEE_ALL_RESULTS)
def publish(request: HttpRequest, access: Access, public: bool) -> HttpResponse:
    def act(data: dict[str, Any]) -> HttpResponse:
        issuing.set_public(access=access, public=public)
        messages.success(
            request, _("The Final is public.") if public else _("The Final is no longer public.")
        )
        return redirect(tab(access))

    heading = _("Make the Final public") if public else _("Take the Final off the public page")
    if not public:
        intro = _("Its public address will stop working. Copies that people have downloaded stay with them.")
    elif access.comparison.uses_codes:
        intro = _("Anyone will be able to read and download it without signing in, with codes for the names.")
    else:
        intro = _(
            "Anyone will be able to read and download it without signing in, with every laboratory's name, "
            "results and budgets."
        )
    form = forms.Form(*posted(request))
    about = {_("Newest edition"): getattr(access.comparison.editions.last(), "title", "")}
    return edit_page(
        request, form, act, about=about, heading=heading, intro=intro, button=heading, back=tab(access)
    )
