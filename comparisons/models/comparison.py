"""The comparison itself."""

from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class Stage(models.TextChoices):
    PLANNING = "planning", _("Planning")
    MEASURING = "measuring", _("Measuring")
    DRAFT_A = "draft-a", _("Draft A")
    DRAFT_B = "draft-b", _("Draft B")
    FINAL = "final", _("Final")


class ComparisonKind(models.TextChoices):
    KEY = "key", _("Key comparison")
    SUPPLEMENTARY = "supplementary", _("Supplementary comparison")
    PILOT_STUDY = "pilot-study", _("Pilot study")
    PROFICIENCY_TEST = "proficiency-test", _("Proficiency test")


class SealOpening(models.TextChoices):
    """How the pilot came to see the other laboratories' values."""

    SUBMITTED = "submitted", _("The pilot submitted its own results before it could see any others.")
    BROKEN = "broken", _("The pilot broke the seal before it had submitted its own results.")
    IMPORTED = "imported", _("The pilot collected the results and entered them together.")


class Detail(models.TextChoices):
    """What a protocol can require with the results."""

    BUDGET = "budget", _("Uncertainty budget")
    METHOD = "method", _("Method")
    EQUIPMENT = "equipment", _("Equipment")
    TRACEABILITY = "traceability", _("Source of traceability")
    CONDITIONS = "conditions", _("Conditions")
    DATES = "dates", _("Measurement dates")
    ATTACHMENT = "attachment", _("A certificate or other attachment")


class Comparison(models.Model):
    identifier = models.CharField(_("identifier"), max_length=100)
    former_identifiers = models.CharField(_("formerly"), max_length=500, blank=True)
    title = models.CharField(_("title"), max_length=250)
    kind = models.CharField(_("kind of comparison"), max_length=20, choices=ComparisonKind, blank=True)
    measurand = models.TextField(_("measurand"), max_length=2000, blank=True)
    instructions = models.TextField(_("instructions to participants"), max_length=50_000, blank=True)
    stage = models.CharField(max_length=10, choices=Stage, default=Stage.PLANNING)
    required_details = models.JSONField(default=list, blank=True)  # values of Detail
    results_due = models.DateField(_("all results due by"), null=True, blank=True)
    days_to_report = models.PositiveSmallIntegerField(_("days to report after measuring"), default=42)
    uses_codes = models.BooleanField(_("laboratories appear under codes"), default=False)
    requires_second_factor = models.BooleanField(_("members must use two-step sign-in"), default=False)
    seal_opening = models.CharField(max_length=10, choices=SealOpening, blank=True)
    seal_opened_at = models.DateTimeField(null=True, blank=True)
    seal_reason = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["identifier", "id"]
        constraints = [
            models.UniqueConstraint(
                Lower("identifier"),
                name="one_comparison_per_identifier",
                violation_error_message=_("Another comparison has this identifier. Choose a different one."),
            )
        ]

    def __str__(self) -> str:
        return self.identifier

    def get_absolute_url(self) -> str:
        return reverse("overview", args=[self.pk])

    def has_reached(self, stage: Stage) -> bool:
        return Stage.values.index(self.stage) >= Stage.values.index(stage)
