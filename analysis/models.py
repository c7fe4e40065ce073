"""A comparison's recipe, and its newest evaluation."""

from django.db import models

from analysis.engine.corrections import CORRECTION
from analysis.recipes import Recipe, read_recipe
from comparisons.models import Comparison

ALL_CORRECTIONS = " ".join(CORRECTION)


class StoredRecipe(models.Model):
    """The recipe in force. Earlier ones are in the event log and in editions."""

    comparison = models.OneToOneField(Comparison, models.PROTECT, related_name="stored_recipe")
    toml = models.TextField()
    revision = models.PositiveIntegerField(default=1)

    def __str__(self) -> str:
        return self.toml


def recipe_of(comparison: Comparison) -> Recipe:
    stored = StoredRecipe.objects.filter(comparison=comparison).first()
    return read_recipe(stored.toml.encode()) if stored else Recipe()


class Evaluation(models.Model):
    """Both the job and its outcome. The three counters number the changes to the comparison's inputs."""

    comparison = models.OneToOneField(Comparison, models.PROTECT, related_name="evaluation")
    requested = models.PositiveBigIntegerField(default=1)  # the latest change
    claimed = models.PositiveBigIntegerField(default=0)  # the latest that a worker has taken up
    computed = models.PositiveBigIntegerField(default=0)  # the one that `figures` or `error` belongs to
    queue = models.CharField(max_length=20, default="evaluation")
    claimed_until = models.DateTimeField(null=True)  # after this the worker is presumed dead
    attempts = models.PositiveIntegerField(default=0)
    computed_at = models.DateTimeField(null=True)
    figures = models.TextField(blank=True)  # JSON; empty after a failed run, so that no old figure is shown
    error = models.TextField(blank=True)
    corrections = models.TextField(blank=True)  # ALL_CORRECTIONS of the release that last computed it

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=models.Q(computed__lte=models.F("claimed"), claimed__lte=models.F("requested")),
                name="runs_follow_requests",
            )
        ]

    def __str__(self) -> str:
        return f"Evaluation of {self.comparison}"

    @property
    def is_stale(self) -> bool:
        return self.computed < self.requested or self.corrections != ALL_CORRECTIONS

    @property
    def state(self) -> str:
        """Changes whenever an open page should."""
        return f"{self.computed}-{'stale' if self.is_stale else 'fresh'}"
