"""How a result comes to change: by a check before Draft A, and by agreement after it."""

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from comparisons.models import Comparison, Immutable, Participation
from participants.models import Submission


class AnomalyCheck(models.Model):
    """It holds no point and no text of the pilot's, so it cannot give away a size or a sign."""

    class Answer(models.TextChoices):
        CONFIRMED = "confirmed", _("Confirmed the results")
        REVISED = "revised", _("Revised the results")

    participation = models.ForeignKey(Participation, models.PROTECT, related_name="anomaly_checks")
    submission = models.ForeignKey(Submission, models.PROTECT, related_name="+")  # the one in question
    asked_at = models.DateTimeField()
    answer = models.CharField(max_length=10, choices=Answer, blank=True)
    answered_at = models.DateTimeField(null=True)
    note = models.TextField(blank=True)
    recorded_by_pilot = models.BooleanField(default=False)  # received outside the site

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["participation"], condition=models.Q(answer=""), name="one_open_check"
            )
        ]

    def __str__(self) -> str:
        return str(self.submission)


class Amendment(models.Model):
    class Kind(models.TextChoices):
        REVISION = "revision", _("Revised results")
        WITHDRAWAL = "withdrawal", _("Withdrawal")
        REINSTATEMENT = "reinstatement", _("Reinstatement")

    class State(models.TextChoices):
        OPEN = "open", _("Awaiting agreement")
        ADOPTED = "adopted", _("Adopted")
        DROPPED = "dropped", _("Not adopted")

    comparison = models.ForeignKey(Comparison, models.PROTECT, related_name="amendments")
    number = models.PositiveIntegerField()
    participation = models.ForeignKey(Participation, models.PROTECT, related_name="amendments")
    kind = models.CharField(max_length=15, choices=Kind)
    submission = models.ForeignKey(Submission, models.PROTECT, null=True, related_name="amendments")
    changes = models.JSONField(default=list)  # content.ChangedResult
    reason = models.TextField()
    proposed_by = models.ForeignKey(Participation, models.PROTECT, related_name="+")
    proposed_at = models.DateTimeField()
    respond_by = models.DateField()
    state = models.CharField(max_length=10, choices=State, default=State.OPEN)
    closed_by = models.ForeignKey(Participation, models.PROTECT, null=True, related_name="+")
    closed_at = models.DateTimeField(null=True)
    closing_note = models.TextField(blank=True)
    # Those whose agreement it needed, fixed when it is closed.
    asked = models.ManyToManyField(Participation, related_name="+")

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["comparison", "number"], name="amendments_in_line"),
            models.UniqueConstraint(
                fields=["participation"], condition=models.Q(state="open"), name="one_open_amendment"
            ),
        ]

    def __str__(self) -> str:
        return f"Amendment {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("amendment", args=[self.comparison_id, self.number])

    @property
    def is_open(self) -> bool:
        return self.state == self.State.OPEN


class Agreement(Immutable):
    """A laboratory's answer to an amendment. Its newest one counts."""

    class Answer(models.TextChoices):
        AGREED = "agreed", _("Agreed")
        OBJECTED = "objected", _("Objected")

    amendment = models.ForeignKey(Amendment, models.PROTECT, related_name="agreements")
    participation = models.ForeignKey(Participation, models.PROTECT, related_name="+")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField()
    answer = models.CharField(max_length=10, choices=Answer)
    note = models.TextField(blank=True)
    recorded_by_pilot = models.BooleanField(default=False)  # received outside the site

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.answer
