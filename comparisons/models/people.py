"""The laboratories in a comparison, and their people."""

from typing import Any

from django.db import models
from django.db.models.functions import Lower
from django.utils.translation import gettext_lazy as _

from accounts.models import Invitation, Laboratory, LaboratoryName, User
from comparisons.models.comparison import Comparison


class Role(models.TextChoices):
    PILOT = "pilot", _("Pilot")
    COORDINATOR = "coordinator", _("Coordinator")
    PARTICIPANT = "participant", _("Participant")
    REVIEWER = "reviewer", _("Reviewer")


class Participation(LaboratoryName):
    """A laboratory in one comparison.

    It keeps the names under which it took part, so that a later change to the directory alters no record.
    """

    comparison = models.ForeignKey(Comparison, models.PROTECT, related_name="participations")
    laboratory = models.ForeignKey(Laboratory, models.PROTECT, related_name="participations")
    is_pilot = models.BooleanField(default=False)
    measures = models.BooleanField(_("reports results"), default=True)
    skipped_artefacts: "models.ManyToManyField[Any, Any]" = models.ManyToManyField(
        "Artefact", blank=True, related_name="skipped_by"
    )
    code = models.CharField(max_length=20)  # its name in editions, when the comparison uses codes
    results_due = models.DateField(null=True, blank=True)  # kept up to date by the circulation
    withdrawn_at = models.DateTimeField(null=True, blank=True)
    withdrawal_reason = models.TextField(blank=True)

    class Meta:
        ordering = ["id"]  # of every list of laboratories: see comparisons/lab_order.py
        constraints = [
            models.UniqueConstraint(fields=["comparison", "laboratory"], name="each_laboratory_once"),
            models.UniqueConstraint("comparison", Lower("acronym"), name="each_acronym_once"),
            models.UniqueConstraint(fields=["comparison", "code"], name="each_code_once"),
            models.UniqueConstraint(
                fields=["comparison"], condition=models.Q(is_pilot=True), name="one_pilot"
            ),
        ]


class MembershipQuerySet(models.QuerySet["Membership"]):
    def active(self) -> "MembershipQuerySet":
        return self.filter(removed_at=None, user__is_active=True)


class Membership(models.Model):
    """One role of one person. `user` is empty until the invitation is accepted."""

    participation = models.ForeignKey(Participation, models.PROTECT, related_name="memberships")
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="memberships")
    invitation = models.ForeignKey(Invitation, models.PROTECT, null=True, related_name="memberships")
    role = models.CharField(max_length=12, choices=Role)
    is_contact = models.BooleanField(default=False)  # manages the laboratory's own participants
    removed_at = models.DateTimeField(null=True)

    objects = MembershipQuerySet.as_manager()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["participation", "user", "role"],
                condition=models.Q(removed_at=None),
                name="each_role_once",
            )
        ]

    def __str__(self) -> str:
        return str(self.user or self.invitation)
