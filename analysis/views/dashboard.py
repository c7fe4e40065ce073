"""The pilot's view of the evaluation in progress, which keeps itself up to date."""

from collections.abc import Callable
from typing import Any

import orjson
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.views.decorators.http import require_POST

from analysis.actions import recompute_now
from analysis.display import matrix, point_detail
from analysis.engine.figures import EvaluationFigures
from analysis.models import Evaluation
from comparisons.access import Access, Right
from comparisons.circulation.snapshot import damage_reports
from comparisons.scoping import requires
from participants.protocol import points_of

CELLS_ON_A_PAGE = 3000  # a browser takes about a second for so many


def _live_page(
    request: HttpRequest,
    access: Access,
    template: str,
    arrange: Callable[[EvaluationFigures], dict[str, Any]],
    **context: Any,
) -> HttpResponse:
    """An open page asks again with the state that it has `seen`, and gets 204 while that still holds."""
    stored = Evaluation.objects.filter(comparison=access.comparison)
    if "seen" in request.GET and request.GET["seen"] == stored.defer("figures").get().state:
        return HttpResponse(status=204)
    evaluation = stored.get()
    if evaluation.figures:
        context |= arrange(orjson.loads(evaluation.figures))
        evaluation.figures = ""  # many megabytes, which the context would hold until the next collection
    return render(request, template, context | {"evaluation": evaluation})


@requires(Right.SEE_ALL_RESULTS)
def dashboard(request: HttpRequest, access: Access) -> HttpResponse:
    comparison = access.comparison

    def arrange(figures: EvaluationFigures) -> dict[str, Any]:
        points, labs = figures["points"], [lab for lab in figures["labs"] if lab["results"]]
        if not labs:
            return {}
        named = points_of(comparison).values_list("artefact__name", "label", "pk")
        ids = {(artefact, label): pk for artefact, label, pk in named}

        def link(index: int) -> str:
            pk = ids.get((points[index]["artefact"], points[index]["point"]))  # none just after a renaming
            return reverse("point", args=[comparison.pk, pk]) if pk else ""

        page = Paginator(range(len(points)), CELLS_ON_A_PAGE // len(labs)).get_page(request.GET.get("page"))
        expected = comparison.participations.filter(measures=True, withdrawn_at=None)
        return {
            "matrix": matrix(figures, link=link, shown=range(page.start_index() - 1, page.end_index())),
            "page": page,
            "warnings": figures["warnings"],
            "scored": sum(lab["scored"] for lab in labs),
            "unsatisfactory": sum(lab["unsatisfactory"] for lab in labs),
            "awaited": expected.exclude(acronym__in=[lab["lab"] for lab in labs]),
            "damage": damage_reports(comparison),
        }

    return _live_page(request, access, "analysis/dashboard.html", arrange, section="matrix")


@requires(Right.SEE_ALL_RESULTS)
def point(request: HttpRequest, access: Access, point_id: int) -> HttpResponse:
    comparison = access.comparison
    chosen = get_object_or_404(points_of(comparison), pk=point_id)
    key = (chosen.artefact.name, chosen.label)
    scope = urlencode({"artefact": key[0], "points": key[1]})

    def arrange(figures: EvaluationFigures) -> dict[str, Any]:
        found = [each for each in figures["points"] if (each["artefact"], each["point"]) == key]
        return {
            "detail": point_detail(found[0]) if found else None,
            "warnings": [
                w for w in figures["warnings"] if (w["artefact"], w["point"]) in (key, (key[0], ""))
            ],
            "damage": [report for report in damage_reports(comparison) if key[0] in report["artefacts"]],
            **neighbours(access, point_id),
        }

    return _live_page(
        request,
        access,
        "analysis/point.html",
        arrange,
        chosen=chosen,
        section="point",
        exclude_url=f"{reverse('recipe-new-entry', args=[comparison.pk, 'exclude'])}?{scope}",
        correct_url=f"{reverse('recipe-new-entry', args=[comparison.pk, 'correct'])}?{scope}",
        override_url=f"{reverse('recipe-new-entry', args=[comparison.pk, 'override'])}?{scope}",
    )


def neighbours(access: Access, point_id: int) -> dict[str, int | None]:
    ids: list[int | None] = [None, *points_of(access.comparison).values_list("pk", flat=True), None]
    place = ids.index(point_id)
    return {"previous_id": ids[place - 1], "next_id": ids[place + 1]}


@requires(Right.SEE_ALL_RESULTS)
@require_POST
def recompute(request: HttpRequest, access: Access) -> HttpResponse:
    recompute_now(access=access)
    return redirect("dashboard", access.comparison.pk)
