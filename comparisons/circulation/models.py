"""Packages, their stops, and what happened on the way."""

from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from comparisons.models import Artefact, Comparison, Participation, StoredFile


class Package(models.Model):
    """Artefacts that travel together along one route."""

    comparison = models.ForeignKey(Comparison, models.PROTECT, related_name="packages")
    name = models.CharField(_("name of the package"), max_length=100)
    artefacts = models.ManyToManyField(Artefact, through="Packed", related_name="packages")
    accessories = models.TextField(_("also in the package"), max_length=2000, blank=True)
    papers = models.CharField(_("customs papers"), max_length=200, blank=True)
    papers_expire = models.DateField(_("customs papers expire on"), null=True, blank=True)
    # A circulation that is over keeps its dates, gaps included, and has no forecast and no reminders.
    is_archived = models.BooleanField(_("this circulation is over"), default=False)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["comparison", "name"], name="each_package_once")]

    def __str__(self) -> str:
        return self.name


class Packed(models.Model):
    """An artefact is in one package at most, so that it cannot be in two places."""

    package = models.ForeignKey(Package, models.CASCADE, related_name="+")
    artefact = models.OneToOneField(Artefact, models.CASCADE, related_name="+")

    def __str__(self) -> str:
        return str(self.artefact)


class StopKind(models.TextChoices):
    OPENING = "opening", _("Opening measurement")
    MEASUREMENT = "measurement", _("Measurement")
    INTERMEDIATE = "intermediate", _("Intermediate stability check")
    CLOSING = "closing", _("Closing measurement")


class Omission(models.TextChoices):
    """Why the package does not go to a stop."""

    SKIPPED = "skipped", _("Skipped")
    WITHDRAWN = "withdrawn", _("Withdrawn")


class Transport(models.TextChoices):
    COURIER = "courier", _("By courier")
    HAND_CARRIED = "hand-carried", _("Hand-carried")


class Stop(models.Model):
    """One stay of a package at a laboratory. Its forecast is computed, never stored."""

    package = models.ForeignKey(Package, models.CASCADE, related_name="stops")
    position = models.PositiveIntegerField()
    lab = models.ForeignKey(Participation, models.PROTECT, related_name="stops")
    kind = models.CharField(max_length=12, choices=StopKind, default=StopKind.MEASUREMENT)
    omission = models.CharField(max_length=10, choices=Omission, blank=True)
    remark = models.CharField(max_length=500, blank=True)
    # The baseline: empty for a stop added on the way.
    planned_start = models.DateField(null=True)
    planned_end = models.DateField(null=True)
    # What the forecast is made from.
    transport_days = models.PositiveSmallIntegerField()  # from the previous stop to this one
    measuring_days = models.PositiveSmallIntegerField()  # from arrival to dispatch
    not_before = models.DateField(null=True)
    # What happened.
    received = models.DateField(null=True)
    packing_complete = models.BooleanField(null=True)
    receipt_note = models.TextField(blank=True)
    dispatched = models.DateField(null=True)
    transport = models.CharField(max_length=12, choices=Transport, blank=True)
    carrier = models.CharField(max_length=100, blank=True)
    tracking_number = models.CharField(max_length=100, blank=True)

    class Meta:
        ordering = ["package_id", "position"]
        constraints = [
            models.CheckConstraint(
                condition=Q(dispatched=None) | Q(received__isnull=False, dispatched__gte=F("received")),
                name="leaves_after_it_arrives",
            ),
            models.CheckConstraint(
                condition=Q(omission="") | Q(received=None), name="omitted_stops_receive_nothing"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.package} at {self.lab}"


class State(models.TextChoices):
    GOOD = "good", _("In good condition")
    DAMAGED = "damaged", _("Damaged")
    MISSING = "missing", _("Missing")


class Condition(models.Model):
    """How a laboratory found one artefact on receipt."""

    stop = models.ForeignKey(Stop, models.CASCADE, related_name="conditions")
    artefact = models.ForeignKey(Artefact, models.CASCADE, related_name="+")
    state = models.CharField(max_length=10, choices=State)
    note = models.CharField(max_length=500, blank=True)

    class Meta:
        ordering = ["artefact_id"]
        constraints = [models.UniqueConstraint(fields=["stop", "artefact"], name="one_condition_each")]

    def __str__(self) -> str:
        return f"{self.artefact}: {self.get_state_display()}"


class Photo(models.Model):
    stop = models.ForeignKey(Stop, models.CASCADE, related_name="photos")
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    content_type = models.CharField(max_length=20)  # found from the bytes, not from the upload

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.file.name


class IncidentKind(models.TextChoices):
    CUSTOMS = "customs", _("Customs hold")
    DAMAGE = "damage", _("Damage")
    LOSS = "loss", _("Loss")


class Incident(models.Model):
    package = models.ForeignKey(Package, models.PROTECT, related_name="incidents")
    kind = models.CharField(max_length=10, choices=IncidentKind)
    date = models.DateField()
    # The laboratory that had the package on that date, or to which it was travelling.
    lab = models.ForeignKey(Participation, models.PROTECT, related_name="incidents")
    artefacts = models.ManyToManyField(Artefact, blank=True, related_name="incidents")
    description = models.TextField()
    expected_end = models.DateField(null=True)
    ended = models.DateField(null=True)  # released, repaired or found
    found_at = models.ForeignKey(Stop, models.SET_NULL, null=True, related_name="+")  # on receipt there
    is_retracted = models.BooleanField(default=False)  # entered in error

    class Meta:
        ordering = ["date", "id"]
        constraints = [
            models.CheckConstraint(
                condition=Q(ended=None) | Q(ended__gte=F("date")), name="incidents_end_after_they_begin"
            )
        ]

    def __str__(self) -> str:
        return self.description


class Unavailability(models.Model):
    """Days, both ends included, on which a laboratory cannot have the artefacts."""

    lab = models.ForeignKey(Participation, models.PROTECT, related_name="unavailabilities")
    start = models.DateField()
    end = models.DateField()
    reason = models.CharField(max_length=200, blank=True)

    class Meta:
        ordering = ["start", "id"]
        constraints = [models.CheckConstraint(condition=Q(end__gte=F("start")), name="periods_run_forwards")]

    def __str__(self) -> str:
        return f"{self.lab}: {self.start} to {self.end}"
