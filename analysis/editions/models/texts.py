"""The pilot's work in progress on the report."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from analysis.writing.manuscript import PictureRecord, tree_of
from analysis.writing.tree import Node
from comparisons.models import Artefact, Comparison, StoredFile

LONGEST_TEXT = 50_000


class Markup(models.TextChoices):
    PLAIN = "plain"
    MARKDOWN = "markdown"


class Text(models.Model):
    """A section that the pilot has written. One with no row has its default."""

    comparison = models.ForeignKey(Comparison, models.PROTECT, related_name="texts")
    section = models.CharField(max_length=30)
    text = models.TextField(blank=True)
    markup = models.CharField(max_length=10, choices=Markup, default=Markup.PLAIN)
    revision = models.PositiveIntegerField(default=1)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["comparison", "section"], name="each_section_once")]

    def __str__(self) -> str:
        return self.section

    @property
    def tree(self) -> Node:
        return tree_of(self.section, self.text, is_markdown=self.markup == Markup.MARKDOWN)


class Picture(models.Model):
    """A text names it by its SHA-256, which no import changes."""

    comparison = models.ForeignKey(Comparison, models.PROTECT, related_name="pictures")
    file = models.OneToOneField(StoredFile, models.PROTECT, related_name="+")
    sha256 = models.CharField(max_length=64)
    format = models.CharField(max_length=3)
    width = models.PositiveIntegerField()
    height = models.PositiveIntegerField()
    cleared = models.BooleanField(default=False)  # for editions under codes

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["comparison", "sha256"], name="each_picture_once")]

    def __str__(self) -> str:
        return self.file.name

    @property
    def record(self) -> PictureRecord:
        return PictureRecord(format=self.format, width=self.width, height=self.height, cleared=self.cleared)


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
