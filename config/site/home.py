"""What a person must do next: across their comparisons, and within one."""

from django.conf import settings
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from comparisons.access import Access, Right, accesses_of, people
from comparisons.models import Role
from comparisons.scoping import requires
from config.site.todo import all_todos


@never_cache
@login_required
def home(request: HttpRequest) -> HttpResponse:
    accesses = accesses_of(request.user)
    todos = all_todos(accesses)
    context = {
        "page": Paginator(accesses, 50).get_page(request.GET.get("page")),
        "todos": todos[:30],
        "more_todos": len(todos[30:]),
        "has_mail": settings.MAIL_CONFIGURED,
        "coordinates": any(access.may(Right.MANAGE_CIRCULATION) for access in accesses),
    }
    return render(request, "site/home.html", context)


@requires(Right.SEE_PROTOCOL)
def overview(request: HttpRequest, access: Access) -> HttpResponse:
    comparison = access.comparison
    context = {
        "todos": all_todos([access]),
        "pilot_lab": comparison.participations.get(is_pilot=True),
        "pilots": people(comparison, Role.PILOT),
        "coordinators": people(comparison, Role.COORDINATOR),
        "artefacts": comparison.artefacts.all(),
        "lab_count": comparison.participations.filter(measures=True, withdrawn_at=None).count(),
    }
    return render(request, "site/overview.html", context)
