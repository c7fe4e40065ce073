"""What the readers of a draft say to it."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from analysis.editions.models.edition import Edition
from comparisons.models import Immutable, Participation


class Deadline(models.Model):
    """Apart from its edition, as the pilot may move it."""

    edition = models.OneToOneField(Edition, models.PROTECT, related_name="deadline")
    date = models.DateField()

    def __str__(self) -> str:
        return self.date.isoformat()


class Comment(Immutable):
    """On a section, on a point, or with neither on the whole edition."""

    edition = models.ForeignKey(Edition, models.PROTECT, related_name="comments")
    participation = models.ForeignKey(Participation, models.PROTECT, related_name="+")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField()
    reply_to = models.ForeignKey("self", models.PROTECT, null=True, related_name="replies")
    section = models.CharField(max_length=30, blank=True)
    artefact = models.CharField(max_length=200, blank=True)  # labels, as the edition has them
    point = models.CharField(max_length=200, blank=True)
    text = models.TextField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.text


class Response(Immutable):
    """A laboratory's verdict on a draft. Its newest one counts."""

    class Verdict(models.TextChoices):
        APPROVED = "approved", _("Approved")
        OBJECTED = "objected", _("Objected")

    edition = models.ForeignKey(Edition, models.PROTECT, related_name="responses")
    participation = models.ForeignKey(Participation, models.PROTECT, related_name="+")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField()
    verdict = models.CharField(max_length=10, choices=Verdict)
    note = models.TextField(blank=True)
    late = models.BooleanField(default=False)
    recorded_by_pilot = models.BooleanField(default=False)  # received outside the site

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.verdict
