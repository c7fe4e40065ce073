"""Everything about one point, for templates/analysis/point_detail.html."""

import datetime
from typing import Any

from django.utils.translation import gettext

from analysis.display import charts
from analysis.display.differences import columns_for, for_page, meaning_of_d, per, unit_of_d
from analysis.display.drift_chart import drift_chart
from analysis.display.text import with_unit
from analysis.engine import rounding
from analysis.engine.figures import Point
from analysis.recipes import estimator_of, label_of
from comparisons.charts import Figure
from comparisons.lab_order import own_first


def _before_added(point: Point) -> dict[str, Any] | None:
    chi2, limit = point.get("chi2_before_added"), point["chi2_critical_initial"]
    if chi2 is None or limit is None or not point["added_uncertainty"]:
        return None
    return dict(zip(("chi2", "limit"), rounding.against(chi2, limit), strict=True), passed=chi2 <= limit)


def _over_time(point: Point) -> Figure | None:
    if point["drift"]:
        return drift_chart(point, point["drift"])
    return charts.monitoring_chart(point, point["stability"]) if point["stability"] else None


def point_detail(point: Point, *, first_lab: str = "") -> dict[str, Any]:
    """The page must include site/chart_scripts.html."""
    point = for_page(point)
    results, settings = point["results"], point["settings"]
    stability, link = point["stability"], point["link"]
    test = stability.get("test") if stability else None
    has, drift = columns_for(results), point["drift"]
    return {
        "point": point,
        "first_lab": first_lab,
        "results": own_first(results, first_lab),
        "unit": "" if point["unit"] == "1" else point["unit"],
        "per_unit": with_unit("", point["unit"]),
        "per_unit_of_d": per(unit_of_d(point)),
        "meaning_of_d": meaning_of_d(point, corrected=has["corrected_text"]),
        "reference_date": datetime.date.fromisoformat(drift["reference_date"]) if drift else None,
        "over_loop": own_first(point["loop"]["results"], first_lab) if point["loop"] else [],
        "estimator": gettext(estimator_of(settings).label),
        "exclusion": gettext(label_of("exclusion", settings["exclusion"])),
        "chi2": rounding.against(point["chi2"], point["chi2_critical"]),
        "chi2_before_added": _before_added(point),
        "p_value": rounding.p_value(point["p_value"], settings["alpha"]),
        "birge": rounding.against(point["birge_ratio"], point["birge_limit"]),
        "change": rounding.change(point["stability_change"], point["stability_limit"]),
        "change_chi2": rounding.against(test["chi2"], test["chi2_critical"]) if test else None,
        "has": has,
        "charts": {
            "results": charts.results_chart(point) if results else None,
            "equivalence": charts.equivalence_chart(point) if point["reference"] is not None else None,
            "monitoring": _over_time(point),
            "loop": charts.loop_chart(point) if point["loop"] and point["loop"]["results"] else None,
            "link": charts.link_chart(point, link) if link else None,
        },
    }
