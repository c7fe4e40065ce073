"""Seeing the circulation."""

from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from comparisons.access import Access, Right
from comparisons.circulation.board import overdue_items
from comparisons.circulation.calendars import calendar_of
from comparisons.circulation.display import shown_packages
from comparisons.circulation.selectors import unavailabilities_for
from comparisons.circulation.timeline import timeline
from comparisons.scoping import requires


def tab_url(access: Access) -> str:
    return reverse("circulation", args=[access.comparison.pk])


@requires(Right.SEE_CIRCULATION)
def circulation(request: HttpRequest, access: Access) -> HttpResponse:
    # The chart's script is large, so a participant, perhaps on a slow link, gets it only on request.
    charted = access.may(Right.SEE_PROGRESS) or "timeline" in request.GET
    packages = shown_packages(access)
    context = {
        "packages": [(shown, timeline(shown) if charted else None) for shown in packages],
        "charted": charted and bool(packages),
        "unpacked": access.comparison.artefacts.filter(packages=None),
        "periods": unavailabilities_for(access),
    }
    return render(request, "circulation/circulation.html", context)


@requires(Right.SEE_CIRCULATION)
def calendar(request: HttpRequest, access: Access) -> HttpResponse:
    return calendar_of(access, own_only="own" in request.GET)


@never_cache
@login_required
def overdue(request: HttpRequest) -> HttpResponse:
    page = Paginator(overdue_items(request.user), 100).get_page(request.GET.get("page"))
    return render(request, "circulation/overdue.html", {"page": page})
