"""Everything about one point, for templates/analysis/point_detail.html."""

from typing import Any

from django.utils.translation import gettext

from analysis.display import charts
from analysis.display.text import with_unit
from analysis.engine import rounding
from analysis.engine.figures import Point
from analysis.recipes import estimator_of, label_of
from comparisons.lab_order import own_first

_OPTIONAL_COLUMNS = ("weight", "correction", "z", "zeta", "cmc")


def _before_added(point: Point) -> dict[str, Any] | None:
    chi2, limit = point.get("chi2_before_added"), point["chi2_critical_initial"]
    if chi2 is None or limit is None or not point["added_uncertainty"]:
        return None
    return dict(zip(("chi2", "limit"), rounding.against(chi2, limit), strict=True), passed=chi2 <= limit)


def point_detail(point: Point, *, first_lab: str = "") -> dict[str, Any]:
    """The page must include site/chart_scripts.html."""
    results, settings = point["results"], point["settings"]
    stability, link = point["stability"], point["link"]
    test = stability.get("test") if stability else None
    return {
        "point": point,
        "first_lab": first_lab,
        "results": own_first(results, first_lab),
        "unit": "" if point["unit"] == "1" else point["unit"],
        "per_unit": with_unit("", point["unit"]),
        "estimator": gettext(estimator_of(settings).label),
        "exclusion": gettext(label_of("exclusion", settings["exclusion"])),
        "chi2": rounding.against(point["chi2"], point["chi2_critical"]),
        "chi2_before_added": _before_added(point),
        "p_value": rounding.p_value(point["p_value"], settings["alpha"]),
        "birge": rounding.against(point["birge_ratio"], point["birge_limit"]),
        "change": rounding.change(point["stability_change"], point["stability_limit"]),
        "change_chi2": rounding.against(test["chi2"], test["chi2_critical"]) if test else None,
        "has": {key: any(result.get(key) is not None for result in results) for key in _OPTIONAL_COLUMNS},
        "charts": {
            "results": charts.results_chart(point) if results else None,
            "equivalence": charts.equivalence_chart(point) if point["reference"] is not None else None,
            "monitoring": charts.monitoring_chart(point, stability) if stability else None,
            "link": charts.link_chart(point, link) if link else None,
        },
    }
