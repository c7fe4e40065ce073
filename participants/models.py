"""What laboratories have submitted."""

from django.db import models

from accounts.models import User
from comparisons.models import Immutable, Participation, Point, StoredFile


class Submission(Immutable):
    """One revision of everything that a laboratory reports, stability measurements included."""

    participation = models.ForeignKey(Participation, models.PROTECT, related_name="submissions")
    acronym = models.CharField(max_length=60, default="")  # at the time, so that a new name alters no hash
    revision = models.PositiveIntegerField()
    submitted_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    submitted_at = models.DateTimeField()
    on_behalf = models.BooleanField(default=False)  # entered by the pilot for another laboratory
    late = models.BooleanField(default=False)
    reason = models.TextField(blank=True)
    needs_agreement = models.BooleanField(default=False)  # made from Draft A on
    revised_unsealed = models.BooleanField(default=False)  # the pilot changed its own after seeing others'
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

    @property
    def awaits_agreement(self) -> bool:
        return self.needs_agreement and not hasattr(self, "adoption")


class Result(Immutable):
    """Numbers are text, with every digit reported, in the point's unit. A point not measured has no row."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="results")
    point = models.ForeignKey(Point, models.PROTECT, related_name="results")
    artefact_name = models.CharField(max_length=200, default="")  # both at the time, as for the acronym
    point_label = models.CharField(max_length=200, default="")
    repeat = models.PositiveSmallIntegerField(default=0)  # 0 for the result, then the stability measurements
    value = models.TextField()
    uncertainty = models.TextField(blank=True)
    k = models.TextField(blank=True)
    dof = models.TextField(blank=True)
    date = models.DateField(null=True)
    include = models.BooleanField(default=True)
    typed_value = models.TextField(blank=True)
    typed_uncertainty = models.TextField(blank=True)
    worded_value = models.TextField(blank=True, default="")
    worded_uncertainty = models.TextField(blank=True, default="")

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


class Budget(Immutable):
    """An uncertainty budget, worked for one point."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="budgets")
    point = models.ForeignKey(Point, models.PROTECT, related_name="budgets")
    artefact_name = models.CharField(max_length=200)
    point_label = models.CharField(max_length=200)
    unit = models.CharField(max_length=50, blank=True)  # of the contributions and the combined figures
    combined = models.FloatField()
    dof = models.FloatField(null=True)  # empty means infinite
    expanded = models.FloatField(null=True)  # with the result's k; empty if the result has no uncertainty
    agrees = models.BooleanField(null=True)  # with the result's stated uncertainty

    class Meta:
        ordering = ["point__position", "point"]
        constraints = [models.UniqueConstraint(fields=["submission", "point"], name="one_budget_per_point")]

    def __str__(self) -> str:
        return self.point_label


class Component(Immutable):
    """One line of a budget: five texts as typed, and what follows from them."""

    budget = models.ForeignKey(Budget, models.PROTECT, related_name="components")
    position = models.PositiveSmallIntegerField()
    name = models.TextField()
    value = models.TextField()
    distribution = models.TextField(blank=True)
    sensitivity = models.TextField(blank=True)
    dof = models.TextField(blank=True)
    divisor = models.FloatField()
    u = models.FloatField()
    contribution = models.FloatField()
    share = models.FloatField()  # of the combined variance, from 0 to 1

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return self.name


class Attachment(Immutable):
    submission = models.ForeignKey(Submission, models.PROTECT, related_name="attachments")
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.file.name


class Matching(Immutable):
    """Which point each label of an uploaded file went to. It explains the results, and is not hashed."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="matchings")
    file_name = models.CharField(max_length=250)
    file_sha256 = models.CharField(max_length=64)
    matches = models.JSONField()  # each with the fields of a reader's `Match`

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.file_name


class Adoption(Immutable):
    """Makes a revision that needed the participants' agreement count."""

    submission = models.OneToOneField(Submission, models.PROTECT, related_name="adoption")
    adopted_at = models.DateTimeField()

    def __str__(self) -> str:
        return str(self.submission)


class Recheck(models.Model):
    """A laboratory's figures at a point rested on something that the pilot has since changed."""

    participation = models.ForeignKey(Participation, models.PROTECT, related_name="rechecks")
    point = models.ForeignKey(Point, models.PROTECT, related_name="+")
    before = models.JSONField()  # the point's meaning then: see comparisons/meanings.py
    reason = models.TextField(blank=True)
    confirmed_at = models.DateTimeField(null=True)
    revised_in = models.PositiveIntegerField(null=True)  # the revision; it may still need agreement

    class Meta:
        ordering = ["point__position", "id"]

    def __str__(self) -> str:
        return f"{self.participation}, {self.point}"


class Draft(models.Model):
    """Work not yet submitted, and no part of the comparison's record.

    A laboratory's people share one. What the pilot types for it is another, and neither sees the other.
    """

    participation = models.ForeignKey(Participation, models.CASCADE, related_name="drafts")
    on_behalf = models.BooleanField(default=False)
    version = models.PositiveIntegerField(default=0)  # raised by every save, and never reused
    based_on = models.PositiveIntegerField(default=0)  # the revision that it started from
    content = models.JSONField(null=True)  # text as typed; empty once submitted or discarded
    saved_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    saved_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["participation", "on_behalf"], name="one_draft_each")]

    def __str__(self) -> str:
        return f"{self.participation}, draft"


class DraftFile(models.Model):
    """An attachment not yet submitted. It stays out of the file store, from which nothing is removed."""

    draft = models.ForeignKey(Draft, models.CASCADE, related_name="files")
    name = models.CharField(max_length=250)
    sha256 = models.CharField(max_length=64)
    data = models.BinaryField()

    def __str__(self) -> str:
        return self.name


class PendingUpload(models.Model):
    """A file of results, kept while its sender answers questions about it. Each person has one at most."""

    user = models.OneToOneField(User, models.CASCADE, related_name="+")
    name = models.CharField(max_length=250)
    sha256 = models.CharField(max_length=64)
    data = models.BinaryField()

    def __str__(self) -> str:
        return self.name
