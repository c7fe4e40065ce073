"""The pilot's work in progress on the report."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from comparisons.models import Artefact, Comparison

LONGEST_TEXT = 50_000


class Text(models.Model):
    """A section that the pilot has written. One with no row has its default."""

    comparison = models.ForeignKey(Comparison, models.PROTECT, related_name="texts")
    section = models.CharField(max_length=30)
    text = models.TextField(blank=True)
    revision = models.PositiveIntegerField(default=1)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["comparison", "section"], name="each_section_once")]

    def __str__(self) -> str:
        return self.section


class Part(models.Model):
    """A report on chosen artefacts, under its own identifier."""

    comparison = models.ForeignKey(Comparison, models.PROTECT, related_name="parts")
    identifier = models.CharField(_("identifier"), max_length=100)
    former_identifiers = models.CharField(
        _("formerly"),
        max_length=500,
        blank=True,
        help_text=_("Earlier identifiers, separated by semicolons."),
    )
    title = models.CharField(_("title"), max_length=250)
    artefacts = models.ManyToManyField(Artefact, related_name="+", verbose_name=_("artefacts"))
    abstract = models.TextField(
        _("abstract"),
        max_length=LONGEST_TEXT,
        blank=True,
        help_text=_("Leave it empty to use the comparison's."),
    )
    conclusions = models.TextField(
        _("conclusions"),
        max_length=LONGEST_TEXT,
        blank=True,
        help_text=_("Leave it empty to use the comparison's."),
    )

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["comparison", "identifier"], name="each_part_once")]

    def __str__(self) -> str:
        return self.identifier
