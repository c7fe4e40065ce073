"""Rows that are written once: the event log and stored files."""

from typing import Any, NoReturn

from django.db import models

from comparisons.models.comparison import Comparison
from comparisons.models.people import Participation


class Immutable(models.Model):
    """Stops a programming slip from changing a record. Its hash shows a change made in any other way."""

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError(f"A stored {type(self).__name__} never changes.")
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise TypeError(f"A stored {type(self).__name__} is never deleted.")


class Audience(models.TextChoices):
    """Who may read an event."""

    MEMBERS = "members"
    CIRCULATION = "circulation"  # those who see the circulation
    PILOT = "pilot"  # the pilot, even while sealed, and the laboratory that the event concerns
    RESULTS = "results"  # those who may see the results of the laboratory that the event concerns


class Event(Immutable):
    comparison = models.ForeignKey(Comparison, models.PROTECT, related_name="events")
    sequence = models.PositiveIntegerField()
    at = models.DateTimeField()
    actor = models.CharField(max_length=420)  # the name and address at the time; empty for the system
    action = models.CharField(max_length=50)
    summary = models.TextField()
    data = models.TextField()  # canonical JSON, as text because PostgreSQL's jsonb rewrites numbers
    audience = models.CharField(max_length=12, choices=Audience)
    participation = models.ForeignKey(Participation, models.PROTECT, null=True, related_name="events")
    sha256 = models.CharField(max_length=64)  # of this event and the previous event's hash

    class Meta:
        ordering = ["sequence"]
        constraints = [models.UniqueConstraint(fields=["comparison", "sequence"], name="events_in_line")]

    def __str__(self) -> str:
        return self.summary


class StoredFile(Immutable):
    """An upload or a generated document. The bytes are in the uploads folder, under their hash."""

    comparison = models.ForeignKey(Comparison, models.PROTECT, related_name="files")
    name = models.CharField(max_length=250)
    sha256 = models.CharField(max_length=64)
    size = models.PositiveBigIntegerField()

    def __str__(self) -> str:
        return self.name
