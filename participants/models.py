"""What laboratories have submitted."""

from django.db import models

from accounts.models import User
from comparisons.models import Immutable, Participation, Point


class Submission(Immutable):
    """One revision of everything that a laboratory reports, stability measurements included."""

    participation = models.ForeignKey(Participation, models.PROTECT, related_name="submissions")
    revision = models.PositiveIntegerField()
    submitted_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    submitted_at = models.DateTimeField()
    on_behalf = models.BooleanField(default=False)  # entered by the pilot for another laboratory
    late = models.BooleanField(default=False)
    reason = models.TextField(blank=True)
    needs_agreement = models.BooleanField(default=False)  # made from Draft A on
    method = models.TextField(blank=True)
    equipment = models.TextField(blank=True)
    traceability = models.TextField(blank=True)
    conditions = models.TextField(blank=True)
    measured_from = models.DateField(null=True)
    measured_to = models.DateField(null=True)
    sha256 = models.CharField(max_length=64)

    class Meta:
        ordering = ["revision"]
        constraints = [
            models.UniqueConstraint(fields=["participation", "revision"], name="revisions_in_line")
        ]

    def __str__(self) -> str:
        return f"{self.participation}, revision {self.revision}"


class Result(Immutable):
    """Numbers are text, with every digit reported, in the point's unit. A point not measured has no row."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="results")
    point = models.ForeignKey(Point, models.PROTECT, related_name="results")
    repeat = models.PositiveSmallIntegerField(default=0)  # 0 for the result, then the stability measurements
    value = models.TextField()
    uncertainty = models.TextField(blank=True)
    k = models.TextField(blank=True)
    dof = models.TextField(blank=True)
    date = models.DateField(null=True)
    include = models.BooleanField(default=True)
    typed_value = models.TextField(blank=True)
    typed_uncertainty = models.TextField(blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["submission", "point", "repeat"], name="one_result_per_point"),
            models.CheckConstraint(
                condition=models.Q(uncertainty="", k="") | (~models.Q(uncertainty="") & ~models.Q(k="")),
                name="uncertainty_comes_with_k",
            ),
        ]

    def __str__(self) -> str:
        return self.value


class Adoption(Immutable):
    """Makes a revision that needed the participants' agreement count."""

    submission = models.OneToOneField(Submission, models.PROTECT, related_name="adoption")
    adopted_at = models.DateTimeField()

    def __str__(self) -> str:
        return str(self.submission)
