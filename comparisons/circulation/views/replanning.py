"""Changing the route: choose a change, see its effect, confirm it."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from common.web.form_pages import form_page, posted
from comparisons.access import Access, Right
from comparisons.circulation.actions import replanning
from comparisons.circulation.display import lateness
from comparisons.circulation.forms.replanning import CHANGES, change_form
from comparisons.circulation.selectors import find_package
from comparisons.circulation.views.overview import tab_url
from comparisons.scoping import requires


@requires(Right.MANAGE_CIRCULATION)
def choose(request: HttpRequest, access: Access, package_id: int) -> HttpResponse:
    context = {"package": find_package(access, package_id).package, "changes": CHANGES}
    return render(request, "circulation/replan.html", context)


@requires(Right.MANAGE_CIRCULATION)
def replan(request: HttpRequest, access: Access, package_id: int, change: str) -> HttpResponse:
    journey = find_package(access, package_id)
    if change not in CHANGES:
        raise Http404
    form = change_form(CHANGES[change], journey, access.laboratories_taking_part(), posted(request)[0])
    page = {
        "heading": CHANGES[change].title,
        "intro": CHANGES[change].meaning,
        "button": _("See the effect"),
        "back": tab_url(access),
    }

    def act(data: dict[str, Any]) -> HttpResponse:
        if "edit" in request.POST:
            return render(request, "forms/page.html", page | {"form": form})
        details = data | {"package": journey.package} if change == "add" else data
        effect, revision = replanning.replan(access=access, change=change, revision=seen, **details)
        if seen is not None:
            messages.success(request, _("The schedule is changed."))
            return redirect(tab_url(access))
        ends = [(before, after, lateness(after.days_late)) for before, after in effect.journeys]
        context = {"form": form, "shifts": effect.shifts, "ends": ends, "revision": revision}
        return render(request, "circulation/effect.html", page | context)

    confirmed = request.POST.get("revision", "")
    seen = int(confirmed) if confirmed.isdecimal() and len(confirmed) < 10 else None
    if seen is not None and not form.is_valid():  # as after a second click: the stop is no longer on offer
        messages.error(request, replanning.STALE)
        return redirect(tab_url(access))
    return form_page(request, form, act, **page)  # type: ignore[arg-type]
