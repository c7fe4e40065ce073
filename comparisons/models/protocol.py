"""What travels, and what is measured on it."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from comparisons.models.comparison import Comparison
from comparisons.models.people import Participation


class Artefact(models.Model):
    comparison = models.ForeignKey(Comparison, models.PROTECT, related_name="artefacts")
    name = models.CharField(_("name"), max_length=200)
    description = models.TextField(_("description"), max_length=5000, blank=True)
    serial_number = models.CharField(_("serial number"), max_length=100, blank=True)
    # The laboratory that measures it again to check its stability; the pilot when empty.
    monitor = models.ForeignKey(
        Participation, models.PROTECT, null=True, blank=True, related_name="monitored"
    )

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["comparison", "name"], name="each_artefact_once")]

    def __str__(self) -> str:
        return self.name


class Point(models.Model):
    """Numbers are text that Decimal reads, so that every digit is kept."""

    artefact = models.ForeignKey(Artefact, models.CASCADE, related_name="points")
    position = models.PositiveIntegerField()
    label = models.CharField(_("point"), max_length=200)
    nominal = models.CharField(_("nominal value"), max_length=100, blank=True)
    nominal_unit = models.CharField(_("unit of the nominal value"), max_length=50, blank=True)
    unit = models.CharField(_("unit of the results"), max_length=50, blank=True)
    deviation = models.BooleanField(_("results are deviations from the nominal value"), default=False)
    resolution = models.CharField(_("resolution"), max_length=100, blank=True)  # in `unit`

    class Meta:
        ordering = ["position", "id"]
        constraints = [models.UniqueConstraint(fields=["artefact", "label"], name="each_point_once")]

    def __str__(self) -> str:
        return self.label
