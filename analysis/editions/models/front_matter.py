"""What the protocol and the report show beside their text."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from analysis.editions.models.edition import Edition
from analysis.editions.models.texts import Picture
from comparisons.models import Artefact, Comparison


class Cover(models.Model):
    comparison = models.OneToOneField(Comparison, models.PROTECT, related_name="cover")
    logo = models.ForeignKey(Picture, models.PROTECT, null=True, blank=True, related_name="+")
    prints_addresses = models.BooleanField(_("the report prints every contact's address"), default=False)
    # An approval is of one edition, so that no later edition claims it for itself.
    approved_edition = models.ForeignKey(Edition, models.PROTECT, null=True, blank=True, related_name="+")
    approved_by = models.CharField(_("approved by"), max_length=250, blank=True)
    approved_on = models.DateField(_("approved on"), null=True, blank=True)

    def __str__(self) -> str:
        return f"The front matter of {self.comparison}"


class Illustration(models.Model):
    artefact = models.OneToOneField(Artefact, models.CASCADE, related_name="illustration")
    picture = models.ForeignKey(Picture, models.PROTECT, related_name="+")
    caption = models.CharField(_("caption"), max_length=500, blank=True)

    def __str__(self) -> str:
        return self.caption or self.artefact.name
