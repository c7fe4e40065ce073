"""The pilot's choices of how the next edition's report shows things."""

from django.db import models

from comparisons.models import Comparison, Participation


class ReportOptions(models.Model):
    """A comparison with no row has the defaults."""

    comparison = models.OneToOneField(Comparison, models.PROTECT, related_name="report_options")
    difference_units = models.JSONField(default=dict, blank=True)  # by unit; one with no entry gets the usual
    unlisted = models.ManyToManyField(Participation, related_name="+", blank=True)
    unlisted_reason = models.TextField(blank=True)
    statements = models.JSONField(default=dict, blank=True)  # by the name of a gap in the record
    revision = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return f"Report options of {self.comparison}"
