"""Answering and discussing an edition."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analysis.editions.access import content_for, edition_named, visible_comments
from analysis.editions.actions import review
from analysis.editions.display import answer_in_words, shown_comments, shown_responses
from analysis.editions.forms import AnswerForm, CommentForm, DeadlineForm, ReplyForm
from analysis.editions.models import Comment, Edition, Response
from analysis.editions.sections import SECTIONS
from common.web.form_pages import edit_page, form_page, posted
from common.web.refusals import refusals_as_messages
from comparisons.access import Access, Right
from comparisons.scoping import edits, requires

THREADS_A_PAGE = 50


@edits(Right.ACT_FOR_OWN_LAB)
def respond(request: HttpRequest, access: Access, name: str, lab_id: int | None = None) -> HttpResponse:
    lab = access.participation
    if lab_id is not None:
        access.require(Right.SEE_ALL_RESULTS)
        lab = get_object_or_404(access.comparison.participations, pk=lab_id)
    edition = edition_named(access, name)

    def act(data: dict[str, Any]) -> HttpResponse:
        review.respond(access=access, edition=edition, lab=lab, **data)
        messages.success(request, _("The answer is on record."))
        return redirect(edition)

    choices = [
        (Response.Verdict.APPROVED.value, _("Approve")),
        (Response.Verdict.OBJECTED.value, _("Object")),
    ]
    hint = _(
        "An objection needs a reason, which only the pilot reads. The next edition records any objection."
    )
    return edit_page(
        request,
        AnswerForm(*posted(request), choices=choices, outside=lab != access.participation, hint=hint),
        act,
        about={_("The answer on record"): answer_in_words(shown_responses(access, edition), lab)},
        heading=_("The answer of %(lab)s to %(edition)s") % {"lab": lab, "edition": edition.title},
        intro=_(
            "To approve is to say that the laboratory's results are given correctly and that the report may "
            "go on to its next stage. The answer can be changed until the next edition is issued."
        ),
        button=_("Record the answer"),
        back=edition.get_absolute_url(),
    )


@edits(Right.SEE_ALL_RESULTS)
def deadline(request: HttpRequest, access: Access, name: str) -> HttpResponse:
    edition = edition_named(access, name)

    def act(data: dict[str, Any]) -> HttpResponse:
        review.move_deadline(access=access, edition=edition, **data)
        messages.success(request, _("The deadline is saved."))
        return redirect(edition)

    initial = {} if edition.is_final else {"respond_by": edition.deadline.date}
    return edit_page(
        request,
        DeadlineForm(*posted(request), initial=initial),
        act,
        heading=_("Move the deadline"),
        intro=_("Those that have not answered are told the new date."),
        back=edition.get_absolute_url(),
    )


@requires(Right.SEE_ALL_RESULTS)
@require_POST
def remind(request: HttpRequest, access: Access, name: str) -> HttpResponse:
    edition = edition_named(access, name)
    with refusals_as_messages(request):
        if labs := ", ".join(map(str, review.remind(access=access, edition=edition))):
            messages.success(request, _("Reminded today: %(labs)s.") % {"labs": labs})
        else:
            messages.info(
                request, _("Every laboratory with an account has answered, so nobody was reminded.")
            )
    return redirect(edition)


def _threads(access: Access, edition: Edition, openers: list[Comment]) -> list[dict[str, Any]]:
    comments = visible_comments(access, edition).filter(
        Q(pk__in=[each.pk for each in openers]) | Q(reply_to__in=openers)
    )
    threads: dict[int, dict[str, Any]] = {}
    for each in shown_comments(access, comments):
        subject = (
            SECTIONS[each.section].label
            if each.section
            else ", ".join(filter(None, (each.artefact, each.point)))
        )
        thread = threads.setdefault(
            each.reply_to or each.id, {"id": each.id, "subject": subject, "comments": []}
        )
        thread["comments"].append(each)
    return list(reversed(threads.values()))


def _address_of(edition: Edition) -> str:
    return reverse("comments", args=[edition.comparison_id, edition.name])


@requires(Right.SEE_PROTOCOL)
def comments(request: HttpRequest, access: Access, name: str) -> HttpResponse:
    edition = edition_named(access, name)
    points = {str(i): p for i, p in enumerate(content_for(access, edition)["figures"]["points"], 1)}

    def act(data: dict[str, Any]) -> HttpResponse:
        point, about = points.get(data["subject"]), {"section": data["subject"]}
        if point:
            about = {"artefact": point["artefact"], "point": point["point"]}
        review.add_comment(access=access, edition=edition, text=data["text"], reply_to=None, **about)
        messages.success(request, _("Your comment is added."))
        return redirect(_address_of(edition))

    subjects = [
        ("", _("The whole edition")),
        (_("Sections"), [(name, section.label) for name, section in SECTIONS.items()]),
        (_("Points"), [(number, f"{p['artefact']}, {p['point']}") for number, p in points.items()]),
    ]
    openers = visible_comments(access, edition).filter(reply_to=None).reverse()
    page = Paginator(openers, THREADS_A_PAGE).get_page(request.GET.get("page"))
    newest = access.comparison.editions.last()
    return form_page(
        request,
        CommentForm(*posted(request), subjects=subjects, initial={"subject": request.GET.get("about")}),
        act,
        template="editions/comments.html",
        edition=edition,
        replaced_by=newest if newest != edition else None,
        page=page,
        threads=_threads(access, edition, list(page)),
    )


@requires(Right.SEE_PROTOCOL)
def reply(request: HttpRequest, access: Access, name: str, comment_id: int) -> HttpResponse:
    edition = edition_named(access, name)
    opener = get_object_or_404(visible_comments(access, edition), pk=comment_id, reply_to=None)

    def act(data: dict[str, Any]) -> HttpResponse:
        review.add_comment(access=access, edition=edition, reply_to=opener.pk, **data)
        messages.success(request, _("Your reply is added."))
        return redirect(_address_of(edition))

    return form_page(
        request,
        ReplyForm(*posted(request)),
        act,
        template="editions/reply.html",
        heading=_("A discussion of %(edition)s") % {"edition": edition.title},
        thread=_threads(access, edition, [opener])[0],
        button=_("Reply"),
        back=_address_of(edition),
    )
