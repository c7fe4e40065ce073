"""Reading an edition, as a member or as the public."""

from collections.abc import Callable
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from analysis import display
from analysis.editions.access import (
    content_for,
    edition_before,
    edition_named,
    mask_for,
    own_name_in,
    own_reasons,
    public_edition,
    sha256_for,
    visible_comments,
    visible_editions,
)
from analysis.editions.change_tables import change_tables
from analysis.editions.changes import changes_between
from analysis.editions.content import Content, manuscript_of
from analysis.editions.display import shown_responses
from analysis.editions.manuscripts import sections_as_html
from analysis.editions.models import Edition
from analysis.editions.seal import seal_statement
from analysis.editions.sections import SECTIONS, Section
from analysis.editions.typed import points_with_typed
from analysis.editions.views.pictures import addresses
from analysis.reports.chapters.writing import day
from comparisons.access import Access, Right
from comparisons.lab_order import own_first
from comparisons.scoping import requires

POINTS_A_PAGE = 60
CHANGES_A_PAGE = 300


def _own_name(content: Content, access: Access) -> str:
    return own_name_in(content, access) if access.may(Right.ACT_FOR_OWN_LAB) else ""


def _whole(
    request: HttpRequest, content: Content, link: Callable[[int], str], own: str = ""
) -> dict[str, Any]:
    figures = content["figures"].copy()
    figures["points"] = points_with_typed(content)
    page = Paginator(range(len(figures["points"])), POINTS_A_PAGE).get_page(request.GET.get("page"))
    shown = range(max(page.start_index() - 1, 0), page.end_index())
    return {
        "content": content,
        "page": page,
        "own": next((lab for lab in figures["labs"] if lab["lab"] == own), None),
        **display.own_results(figures["points"], own, link=link, shown=shown),
        "seal": seal_statement(content, day=day, has_results=_pilot_has_results(content)),
        "matrix": display.matrix(figures, link=link, first_lab=own, shown=shown),
        "warnings": own_first(figures["warnings"], own)[:200],
    }


def _prose(content: Content, route: str, *args: object) -> list[tuple[Section, SafeString]]:
    """The route, with its arguments, is that of the pictures."""
    return sections_as_html(manuscript_of(content), SECTIONS, addresses(route, *args))


def _pilot_has_results(content: Content) -> bool:
    return any(
        row["lab"] == content["comparison"]["pilot"] and row["role"] == "result" for row in content["rows"]
    )


def _one_point(content: Content, number: int, link: Callable[[int], str], own: str = "") -> dict[str, Any]:
    points = points_with_typed(content)
    if not 1 <= number <= len(points):
        raise Http404(_("This edition has no such point."))
    point = points[number - 1]
    here = point["artefact"], point["point"]
    return {
        "content": content,
        "number": number,
        "detail": display.point_detail(point, first_lab=own),
        "warnings": [w for w in content["figures"]["warnings"] if (w["artefact"], w["point"]) == here],
        "previous": link(number - 2) if number > 1 else "",
        "next": link(number) if number < len(points) else "",
    }


def _links(name: str, *args: object) -> Callable[[int], str]:
    return lambda index: reverse(name, args=[*args, index + 1])


def _heading(access: Access, edition: Edition) -> dict[str, Any]:
    newest = access.comparison.editions.last()
    return {"edition": edition, "replaced_by": newest if newest != edition else None}


@requires(Right.SEE_PROTOCOL)
def edition(request: HttpRequest, access: Access, name: str) -> HttpResponse:
    edition = edition_named(access, name)
    content = content_for(access, edition)
    link = _links("edition-point", access.comparison.pk, name)
    context = {
        **_heading(access, edition),
        **_whole(request, content, link, _own_name(content, access)),
        "sha256": sha256_for(access, edition),
        "prose": _prose(content, "edition-picture", access.comparison.pk, name),
        "responses": shown_responses(access, edition),
        "comment_count": visible_comments(access, edition).count(),
        "earlier": edition_before(access, edition),
    }
    decided = [
        row
        for row in context["own_results"]
        if row["result"]["left_out"] == "decision" or row["result"].get("pilot_correction_reason")
    ]
    if decided and content["is_coded"]:
        reasons, mask = own_reasons(access, edition), mask_for(access, hide=True)
        for row in decided:
            row["result"] |= {key: mask(reason) for key, reason in reasons[row["index"]].items()}
    return render(request, "editions/edition.html", context)


@requires(Right.SEE_PROTOCOL)
def point(request: HttpRequest, access: Access, name: str, number: int) -> HttpResponse:
    edition = edition_named(access, name)
    content = content_for(access, edition)
    link = _links("edition-point", access.comparison.pk, name)
    context = _one_point(content, number, link, _own_name(content, access)) | _heading(access, edition)
    return render(request, "editions/point.html", context | {"back": edition.get_absolute_url()})


@requires(Right.SEE_PROTOCOL)
def changes(request: HttpRequest, access: Access, name: str) -> HttpResponse:
    edition = edition_named(access, name)
    since = request.GET.get("since")
    earlier = edition_named(access, since) if since else edition_before(access, edition)
    context = _heading(access, edition) | {"earlier": earlier}
    if earlier:
        after = content_for(access, edition)
        found = changes_between(content_for(access, earlier), after)
        prose = [
            each for each in found["texts"] if each["name"] in after["prose"]
        ]  # the details have the rest
        labels = {name: str(section.label) for name, section in SECTIONS.items()}
        context |= {
            "content": after,
            "changes": found,
            "others": [each for each in visible_editions(access) if each.sequence < edition.sequence],
            "verdicts": [each for each in found["figures"] if each["verdict"]][:CHANGES_A_PAGE],
            "page": Paginator(found["figures"], CHANGES_A_PAGE).get_page(request.GET.get("page")),
            "texts": [(labels.get(each["name"], each["name"]), each["pieces"]) for each in prose],
            **change_tables(found["details"]),
        }
    return render(request, "editions/changes.html", context)


def _published(comparison_id: int) -> dict[str, Any]:
    edition = public_edition(comparison_id)
    if edition is None:
        raise Http404(_("There is no public report at this address."))
    is_replaced = edition.comparison.editions.last() != edition
    return {
        "edition": edition,
        "public": True,
        "is_replaced": is_replaced,
        "content": content_for(None, edition),
    }


@never_cache
def public(request: HttpRequest, comparison_id: int) -> HttpResponse:
    context = _published(comparison_id)
    context |= _whole(request, context["content"], _links("public-point", comparison_id))
    context["prose"] = _prose(context["content"], "public-picture", comparison_id)
    return render(request, "editions/public.html", context | {"sha256": sha256_for(None, context["edition"])})


@never_cache
def public_point(request: HttpRequest, comparison_id: int, number: int) -> HttpResponse:
    context = _published(comparison_id)
    context |= _one_point(context["content"], number, _links("public-point", comparison_id))
    back = reverse("public-edition", args=[comparison_id])
    return render(request, "editions/point.html", context | {"back": back})
