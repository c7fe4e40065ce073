"""The report's options: what there is to choose from, and what an edition freezes of them."""

from django.utils.translation import gettext_lazy as _

from analysis.editions import difference_units
from analysis.editions.content import Presentation
from analysis.editions.models import ReportOptions
from analysis.inputs import Inputs
from comparisons.models import Comparison, Participation
from participants.protocol import points_of

# Where the report would say that something is not on record. No finding is here, so none is replaced.
GAPS = {
    "stability": _("If a point has no repeated measurements"),
    "schedule": _("If there is no schedule"),
    "dates": _("If the schedule has no actual dates"),
    "methods": _("If no laboratory has stated its method"),
    "budgets": _("If there are no uncertainty budgets"),
    "protocol": _("If no technical protocol was issued here"),
    "blinding": _("If the results were imported, on whether the pilot measured before it saw them"),
}


def options_of(comparison: Comparison) -> ReportOptions:
    """Unsaved, at revision 0, while the comparison has the defaults."""
    return ReportOptions.objects.filter(comparison=comparison).first() or ReportOptions(comparison=comparison)


def unlisted_labs(options: ReportOptions) -> list[Participation]:
    return list(options.unlisted.filter(measures=True).order_by("pk")) if options.pk else []


def unit_choices(comparison: Comparison) -> dict[str, list[str]]:
    units = dict.fromkeys(point.unit for point in points_of(comparison) if point.unit)
    return {unit: difference_units.choices(unit) for unit in units}


def presentation_record(comparison: Comparison, inputs: Inputs) -> Presentation:
    options, results = options_of(comparison), inputs.results
    unlisted = [lab.acronym for lab in unlisted_labs(options)]
    return Presentation(
        difference_units=difference_units.resolved(options.difference_units, results.points, results.rows),
        unlisted=unlisted,
        unlisted_reason=options.unlisted_reason if unlisted else "",
        statements=options.statements,
    )
