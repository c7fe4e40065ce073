"""The Report tab and the History tab."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from analysis.editions.access import public_edition, visible_amendments, visible_checks, visible_editions
from analysis.editions.actions.issuing import NEXT_STAGES, next_name
from analysis.editions.answers import unproposed_revisions
from analysis.editions.display import shown_amendments, shown_events, shown_responses
from analysis.editions.models import Amendment, Edition
from comparisons.access import Access, Right
from comparisons.models import Stage
from comparisons.scoping import requires


@requires(Right.SEE_PROTOCOL)
def editions(request: HttpRequest, access: Access) -> HttpResponse:
    comparison = access.comparison
    issued = list(visible_editions(access).select_related("deadline").reverse())
    waiting = unproposed_revisions().filter(participation__comparison=comparison)
    if not access.may(Right.SEE_ALL_RESULTS):
        waiting = waiting.filter(participation=access.participation)
    may_amend = access.may(Right.ACT_FOR_OWN_LAB) and comparison.has_reached(Stage.DRAFT_A)
    context = {
        "editions": issued,
        "edition": issued[0] if issued else None,
        "responses": shown_responses(access, issued[0]) if issued else [],
        "public_edition": public_edition(comparison.pk),
        "checks": visible_checks(access),
        "amendments": [
            (each, Amendment.Kind(each.kind).label, Amendment.State(each.state).label)
            for each in shown_amendments(access, visible_amendments(access))
        ],
        "may_amend": may_amend,
        "waiting": waiting if may_amend else [],
    }
    if access.may(Right.SEE_ALL_RESULTS):
        stages = reversed(NEXT_STAGES[comparison.stage])
        context["next_editions"] = [Edition(stage=s, name=next_name(comparison, s)) for s in stages]
    return render(request, "editions/editions.html", context)


@requires(Right.SEE_PROTOCOL)
def history(request: HttpRequest, access: Access) -> HttpResponse:
    page = Paginator(access.events().reverse(), 100).get_page(request.GET.get("page"))
    return render(request, "editions/history.html", {"page": page, "events": shown_events(access, page)})
