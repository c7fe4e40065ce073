"""The context of one laboratory's submissions: what the comparison asks of it, and what it has sent."""

import datetime
from dataclasses import dataclass
from functools import cached_property

from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from common.rows import ProtocolPoint
from comparisons.access import Access, Right
from comparisons.identifiers import split_identifiers
from comparisons.meanings import protocol_version
from comparisons.models import Participation, Point, Stage
from participants.models import Submission
from participants.protocol import as_protocol_point, points_of, points_to_measure, points_to_monitor
from participants.readers import ReadOptions
from participants.submissions.matching import earlier_answers
from participants.submissions.statement import Statement, statement_of, with_content

PointKey = tuple[str, str]  # the artefact's name and the point's label


@dataclass(frozen=True)
class Reporting:
    """What it has read is remembered, so an action makes a new one once it holds the lock."""

    access: Access
    lab: Participation

    @classmethod
    def of(cls, access: Access, lab_id: int) -> "Reporting":
        """The way in to a laboratory's values. The right comes first, so a refusal tells nothing of it."""
        own = lab_id == access.participation.pk
        access.require(Right.ACT_FOR_OWN_LAB if own else Right.SEE_ALL_RESULTS)
        return cls(access, get_object_or_404(access.comparison.participations, pk=lab_id))

    @property
    def on_behalf(self) -> bool:
        return self.lab != self.access.participation

    @property
    def due(self) -> datetime.date | None:
        return self.lab.results_due or self.access.comparison.results_due

    @property
    def is_past_due(self) -> bool:
        return self.due is not None and timezone.localdate() > self.due

    @property
    def needs_agreement(self) -> bool:
        return self.access.comparison.has_reached(Stage.DRAFT_A)

    @cached_property
    def protocol_version(self) -> int:
        """Ask before the points are read, so that it is never newer than they are."""
        return protocol_version(self.access.comparison)

    @cached_property
    def points(self) -> dict[PointKey, Point]:
        """The whole protocol."""
        return {key_of(point): point for point in points_of(self.access.comparison)}

    @cached_property
    def asked(self) -> dict[str, dict[PointKey, Point]]:
        """By a row's role: the points to measure, and those to measure again for stability."""
        return {
            "result": {key_of(point): point for point in points_to_measure(self.lab)},
            "repeat": {key_of(point): point for point in points_to_monitor(self.lab)},
        }

    @cached_property
    def protocol(self) -> list[ProtocolPoint]:
        wanted = self.asked["result"] | self.asked["repeat"]
        return [as_protocol_point(point) for key, point in self.points.items() if key in wanted]

    @cached_property
    def latest(self) -> Submission | None:
        return with_content(self.lab.submissions.all()).last()

    @cached_property
    def submitted(self) -> Statement:
        return statement_of(self.latest)

    @property
    def obstacle(self) -> str:
        """Why nothing can be submitted now, if that is so."""
        if self.access.comparison.stage == Stage.PLANNING:
            return _("The pilot has not yet opened the comparison for results.")
        if self.lab.withdrawn_at:
            return _("%(lab)s has withdrawn from this comparison.") % {"lab": self.lab}
        if not self.protocol:
            return _("The protocol asks no results of %(lab)s.") % {"lab": self.lab}
        return ""

    def read_options(self) -> ReadOptions:
        comparison = self.access.comparison
        former = split_identifiers(comparison.former_identifiers)
        return ReadOptions(
            lab=self.lab.acronym,
            labs={lab.acronym: lab.aliases for lab in self.access.laboratories()},
            points=self.protocol,
            identifiers=[comparison.identifier, *former],
            earlier=earlier_answers(self.lab),
        )

    def url(self, name: str, *more: object) -> str:
        return reverse(name, args=[self.access.comparison.pk, self.lab.pk, *more])


def key_of(point: Point) -> PointKey:
    return point.artefact.name, point.label
