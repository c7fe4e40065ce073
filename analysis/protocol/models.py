"""The issued versions of the protocol, and who has accepted them."""

import json
from typing import cast

from django.db import models
from django.utils.translation import gettext as _

from accounts.models import User
from analysis.protocol.content import ProtocolContent
from comparisons.models import Comparison, Immutable, Participation


class Version(Immutable):
    """The content is text, as the hash is of these very bytes."""

    comparison = models.ForeignKey(Comparison, models.PROTECT, related_name="protocol_versions")
    number = models.PositiveIntegerField()
    issued_at = models.DateTimeField()
    issued_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    reason = models.TextField(blank=True)
    respond_by = models.DateField()
    names_labs = models.BooleanField()  # it was issued while the comparison used no codes
    after_results = models.BooleanField()  # some laboratory had already submitted
    # How its method departs from that of the version before: a list of `Departure`, for the report.
    method_changes = models.JSONField(default=list)
    content = models.TextField()
    sha256 = models.CharField(max_length=64)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["comparison", "number"], name="each_version_once")]

    def __str__(self) -> str:
        return self.title

    @property
    def title(self) -> str:
        return _("Version %(number)d") % {"number": self.number}

    def read(self) -> ProtocolContent:
        return cast(ProtocolContent, json.loads(self.content))


class Acceptance(Immutable):
    version = models.ForeignKey(Version, models.PROTECT, related_name="acceptances")
    participation = models.ForeignKey(Participation, models.PROTECT, related_name="+")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField()
    note = models.TextField(blank=True)
    recorded_by_pilot = models.BooleanField(default=False)  # received outside the site

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["version", "participation"], name="each_acceptance_once")
        ]

    def __str__(self) -> str:
        return f"{self.participation}: {self.version}"


class AgreedMethod(models.Model):
    """The newest version's method. It follows every renaming, so that a new label is no departure."""

    comparison = models.OneToOneField(Comparison, models.PROTECT, related_name="agreed_method")
    toml = models.TextField(blank=True)

    def __str__(self) -> str:
        return self.toml
