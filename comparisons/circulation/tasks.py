"""The periodic look at every circulation under way."""

import logging

from celery import shared_task

from comparisons.access import locked
from comparisons.circulation.actions.upkeep import refresh_results_due
from comparisons.circulation.models import Package
from comparisons.circulation.reminders import remind
from comparisons.models import Stage

logger = logging.getLogger(__name__)


@shared_task
def send_reminders() -> None:
    """Also moves the dates on which results are due, since a forecast slips by the mere passing of days."""
    packages = Package.objects.filter(is_archived=False).exclude(comparison__stage=Stage.FINAL)
    for comparison_id in sorted(set(packages.values_list("comparison", flat=True))):
        try:
            with locked(comparison_id) as comparison:
                remind(refresh_results_due(comparison))
        except Exception:  # the other comparisons must still get theirs
            logger.exception("The reminders of comparison %s failed.", comparison_id)
