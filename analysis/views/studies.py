"""The pages for pairs of laboratories and for comparing methods."""

from collections.abc import Callable
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from analysis.display.method_charts import methods_chart
from analysis.display.studies import method_columns, method_detail, pair_tables
from analysis.studies import methods_at, pairs_at
from analysis.views.dashboard import neighbours
from common.problems import InputError
from comparisons.access import Access, Right
from comparisons.scoping import requires
from participants.protocol import points_of

RESULTS_ON_A_PAGE = 250  # every method is run for each of them while the person waits


def _page(
    request: HttpRequest, template: str, study: Callable[[], dict[str, Any]], **context: Any
) -> HttpResponse:
    try:
        context |= study()
    except InputError as refusal:
        context["problems"] = refusal.problems
    return render(request, template, context)


@requires(Right.SEE_ALL_RESULTS)
def pairs(request: HttpRequest, access: Access, point_id: int) -> HttpResponse:
    chosen = get_object_or_404(points_of(access.comparison), pk=point_id)

    def study() -> dict[str, Any]:
        table = pairs_at(access=access, point=chosen)
        return {"table": table, "tables": pair_tables(table)}

    return _page(
        request, "analysis/pairs.html", study, chosen=chosen, section="pairs", **neighbours(access, point_id)
    )


@requires(Right.SEE_ALL_RESULTS)
def methods(request: HttpRequest, access: Access) -> HttpResponse:
    size = max(1, RESULTS_ON_A_PAGE // access.comparison.participations.count())
    page = Paginator(points_of(access.comparison), min(size, 25)).get_page(request.GET.get("page"))

    def study() -> dict[str, Any]:
        return method_columns(list(page), methods_at(access=access, points=list(page)))

    return _page(request, "analysis/methods.html", study, page=page, section="methods")


@requires(Right.SEE_ALL_RESULTS)
def point_methods(request: HttpRequest, access: Access, point_id: int) -> HttpResponse:
    chosen = get_object_or_404(points_of(access.comparison), pk=point_id)

    def study() -> dict[str, Any]:
        [comparison] = methods_at(access=access, points=[chosen])
        return method_detail(comparison) | {"chart": methods_chart(comparison)}

    context = {"chosen": chosen, "section": "point-methods", **neighbours(access, point_id)}
    return _page(request, "analysis/point_methods.html", study, **context)
