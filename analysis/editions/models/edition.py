"""Issued editions."""

import json
from typing import ClassVar, cast

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.models import User
from analysis.editions.content import Content
from analysis.engine.corrections import CORRECTION
from comparisons.models import Comparison, Immutable, Stage


class EditionManager(models.Manager["Edition"]):
    def get_queryset(self) -> models.QuerySet["Edition"]:
        # The texts run to megabytes, and a list needs neither.
        return super().get_queryset().defer("content", "coded_content")


class Edition(Immutable):
    """The content is text, as PostgreSQL's jsonb rewrites numbers and the hash is of these very bytes."""

    comparison = models.ForeignKey(Comparison, models.PROTECT, related_name="editions")
    sequence = models.PositiveIntegerField()
    name = models.CharField(max_length=20)
    stage = models.CharField(max_length=10, choices=Stage)
    issued_at = models.DateTimeField()
    issued_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    reason = models.TextField(blank=True)  # as the pilot wrote it; others read it in their version
    content = models.TextField()
    sha256 = models.CharField(max_length=64)
    # Stored and not derived, so that what participants were given cannot change with the software.
    coded_content = models.TextField(blank=True)
    coded_sha256 = models.CharField(max_length=64, blank=True)

    objects: ClassVar[EditionManager] = EditionManager()

    class Meta:
        ordering = ["sequence"]
        constraints = [
            models.UniqueConstraint(fields=["comparison", "sequence"], name="editions_in_line"),
            models.UniqueConstraint(fields=["comparison", "name"], name="each_edition_name_once"),
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("edition", args=[self.comparison_id, self.name])

    @property
    def title(self) -> str:
        if self.is_final:
            return self.name.replace("Final", _("Final"))
        return _("Draft %(name)s") % {"name": self.name}

    @property
    def is_final(self) -> bool:
        return self.stage == Stage.FINAL

    @property
    def uses_codes(self) -> bool:
        return bool(self.coded_sha256)

    def read(self, *, coded: bool) -> Content:
        """`coded` makes no difference to an edition without codes. For a reader, use `content_for`."""
        return cast(Content, json.loads(self.coded_content if coded and self.uses_codes else self.content))


class CorrectedEdition(models.Model):
    """A correction in a later release that would change an edition's figures."""

    edition = models.ForeignKey(Edition, models.PROTECT, related_name="corrected_by")
    correction = models.CharField(max_length=60)  # its name in analysis/engine/corrections.py
    moves_verdicts = models.BooleanField()

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["edition", "correction"], name="each_correction_once")]

    def __str__(self) -> str:
        return f"{self.edition}: {self.correction}"

    @property
    def sentence(self) -> str:
        return CORRECTION[self.correction].sentence


class Publication(models.Model):
    """The Final that anyone may read."""

    comparison = models.OneToOneField(Comparison, models.PROTECT, related_name="publication")
    edition = models.OneToOneField(Edition, models.PROTECT, related_name="publication")

    def __str__(self) -> str:
        return str(self.edition)
