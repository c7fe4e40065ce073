"""Proposing, answering and closing amendments."""

import datetime
from collections import Counter
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from analysis.editions.access import visible_amendments
from analysis.editions.actions import amending
from analysis.editions.answers import agreements_to, is_respondent, unproposed_revisions
from analysis.editions.display import answer_in_words, shown_agreements, shown_amendments
from analysis.editions.forms import AnswerForm, DecisionForm, ProposalForm
from analysis.editions.models import Agreement
from common.web.form_pages import edit_page, form_page, posted
from comparisons.access import Access, Right
from comparisons.scoping import edits, requires


@edits(Right.ACT_FOR_OWN_LAB)
def propose(request: HttpRequest, access: Access) -> HttpResponse:
    def act(data: dict[str, Any]) -> HttpResponse:
        data.setdefault("lab", access.participation)
        amendment = amending.propose_amendment(access=access, **data)
        messages.success(request, _("The participants are asked to agree."))
        return redirect(amendment)

    labs = access.comparison.participations.filter(measures=True)
    for_any = access.may(Right.SEE_ALL_RESULTS)
    about = request.GET.get("lab") if for_any else str(access.participation.pk)
    initial: dict[str, Any] = {
        "respond_by": timezone.localdate() + datetime.timedelta(amending.DAYS_TO_AGREE)
    }
    waiting = unproposed_revisions().filter(participation__in=labs if for_any else [access.participation])
    for revision in waiting:
        if str(revision.participation_id) == about:
            initial |= {"lab": about, "kind": "revision", "reason": revision.reason}
    form = ProposalForm(*posted(request), initial=initial)
    form.fields["lab"].queryset = labs  # type: ignore[attr-defined]
    if not for_any:
        del form.fields["lab"]
    if access.comparison.uses_codes:
        form.fields["reason"].help_text = _(
            "All participants read it beside the laboratory's code. Write nothing that tells who is meant."
        )
    return edit_page(
        request,
        form,
        act,
        about={_("The revisions that await agreement"): sorted(each.pk for each in waiting)},
        stored={},
        heading=_("Propose an amendment"),
        intro=_(
            "From Draft A on, everybody knows the reference value. So a result can be changed or withdrawn "
            "only for a stated reason, with the participants' agreement. To change or withdraw single "
            "results, submit a revision first."
        ),
        button=_("Ask the participants"),
        back=reverse("editions", args=[access.comparison.pk]),
    )


@requires(Right.ACT_FOR_OWN_LAB)
def amendment(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    found = get_object_or_404(visible_amendments(access), number=number)
    context = {
        "amendment": shown_amendments(access, [found])[0],
        "kind": found.get_kind_display(),
        "state": found.get_state_display(),
        "answers": shown_agreements(access, found),
        "tally": dict(Counter(each.answer if each else "outstanding" for _lab, each in agreements_to(found))),
        "may_answer": is_respondent(access),
        "may_drop": access.may(access.right_to_results_of(found.participation)),
    }
    return render(request, "editions/amendment.html", context)


@edits(Right.SEE_DRAFT_A)
def agree(request: HttpRequest, access: Access, number: int, lab_id: int | None = None) -> HttpResponse:
    lab = access.participation
    if lab_id is not None:
        access.require(Right.SEE_ALL_RESULTS)
        lab = get_object_or_404(access.comparison.participations, pk=lab_id)
    found = get_object_or_404(visible_amendments(access), number=number)

    def act(data: dict[str, Any]) -> HttpResponse:
        amending.answer_amendment(access=access, amendment=found, lab=lab, **data)
        messages.success(request, _("The answer is on record."))
        return redirect(found)

    choices = [(Agreement.Answer.AGREED.value, _("Agree")), (Agreement.Answer.OBJECTED.value, _("Object"))]
    hint = _("An objection needs its reason, and stops the amendment.")
    return edit_page(
        request,
        AnswerForm(*posted(request), choices=choices, outside=lab != access.participation, hint=hint),
        act,
        about={_("The answer on record"): answer_in_words(shown_agreements(access, found), lab)},
        heading=_("The answer of %(lab)s to amendment %(number)d") % {"lab": lab, "number": number},
        button=_("Record the answer"),
        back=found.get_absolute_url(),
    )


@requires(Right.SEE_ALL_RESULTS)
def adopt(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    found = get_object_or_404(visible_amendments(access), number=number)

    def act(data: dict[str, Any]) -> HttpResponse:
        amending.adopt_amendment(access=access, amendment=found, **data)
        messages.success(request, _("The amendment is adopted. Issue a new edition to include it."))
        return redirect(found)

    form = DecisionForm(*posted(request))
    if all(answer for _lab, answer in agreements_to(found)):
        del form.fields["despite_silence"]
    heading = _("Adopt amendment %(number)d") % {"number": number}
    intro = _("The evaluation in progress changes at once. Editions already issued stay as they are.")
    return form_page(
        request, form, act, heading=heading, intro=intro, button=_("Adopt"), back=found.get_absolute_url()
    )


@requires(Right.ACT_FOR_OWN_LAB)
def drop(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    found = get_object_or_404(visible_amendments(access), number=number)
    access.require(access.right_to_results_of(found.participation))

    def act(data: dict[str, Any]) -> HttpResponse:
        amending.drop_amendment(access=access, amendment=found, **data)
        messages.success(request, _("The amendment is closed, and the results stay as they were."))
        return redirect(found)

    form = DecisionForm(*posted(request))
    del form.fields["despite_silence"]
    form.fields["note"].required, form.fields["note"].label = True, _("Reason")
    heading = _("Close amendment %(number)d without adopting it") % {"number": number}
    return form_page(request, form, act, heading=heading, button=_("Close it"), back=found.get_absolute_url())
