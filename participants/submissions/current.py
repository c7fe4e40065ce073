"""The results that count now: the way from stored submissions back to rows."""

from dataclasses import dataclass

from django.db.models import Q

from common.limits import FIGURE_EXPONENT, FIGURE_LENGTH, is_within_limits
from common.rows import STORED, ProtocolPoint, Row
from comparisons.circulation.snapshot import measuring_dates
from comparisons.models import Comparison, Participation
from participants.models import Result, Submission
from participants.protocol import as_protocol_point, points_of
from participants.submissions.conversion import row_from_columns
from participants.submissions.dating import middle_of, periods_in

_FIGURES = ("value", "uncertainty", "k", "dof")
_BEYOND_LIMITS = (
    f"one of its figures is not between 1e-{FIGURE_EXPONENT} and 1e{FIGURE_EXPONENT} in size, or has more "
    f"than {FIGURE_LENGTH} digits. A revision can correct it"
)


@dataclass(frozen=True)
class Unused:
    """Submitted, and left out of the evaluation by the protocol or by the limits on a figure."""

    lab: str
    artefact: str
    reason: str
    point: str = ""  # if it is only the result at this point


@dataclass(frozen=True)
class CurrentResults:
    points: list[ProtocolPoint]
    labs: list[str]  # every laboratory of the comparison, which a recipe may name
    rows: list[Row]  # by point, then by laboratory
    unused: list[Unused]


def current_submissions(comparison: Comparison) -> dict[int, Submission]:
    """Each laboratory's newest revision that counts, by participation id."""
    counting = Submission.objects.filter(
        Q(needs_agreement=False) | Q(adoption__isnull=False), participation__comparison=comparison
    )
    return {submission.participation_id: submission for submission in counting.order_by("revision")}


def current_results(comparison: Comparison) -> CurrentResults:
    points = {point.pk: point for point in points_of(comparison)}
    labs = {lab.pk: lab for lab in comparison.participations.prefetch_related("skipped_artefacts")}
    skipped = {lab.pk: {artefact.pk for artefact in lab.skipped_artefacts.all()} for lab in labs.values()}
    submissions = {s.pk: s for s in current_submissions(comparison).values()}
    stored = (
        Result.objects.filter(submission__in=list(submissions))
        .order_by("point__position", "point", "repeat", "submission__participation")
        .values("submission", "point", "repeat", *STORED)
    )
    stays, periods = measuring_dates(comparison), periods_in(submissions.values())
    rows: list[Row] = []
    unused: dict[Unused, None] = {}
    for columns in stored:
        submission, point = submissions[columns.pop("submission")], points[columns.pop("point")]
        repeat = columns.pop("repeat")
        lab, artefact = labs[submission.participation_id], point.artefact
        monitors = artefact.monitor_id == lab.pk if artefact.monitor_id else lab.is_pilot
        if reason := _why_unused(lab, bool(repeat), monitors, artefact.pk in skipped[lab.pk]):
            unused[Unused(lab.acronym, artefact.name, reason)] = None
            continue
        # Release 1.0.0 gave receipts for figures that cannot be evaluated.
        if not all(is_within_limits(columns[name]) for name in _FIGURES if columns[name]):
            unused[Unused(lab.acronym, artefact.name, _BEYOND_LIMITS, point.label)] = None
            continue
        if not repeat and not columns["date"]:
            # Where the laboratory's dates say nothing of it, the middle of the artefact's stay serves.
            columns["date"] = middle_of(periods[lab.pk][point.pk]) or stays.get((lab.pk, artefact.pk))
        rows.append(row_from_columns(point, lab.acronym, repeat, nominal=point.nominal, **columns))
    protocol = [as_protocol_point(point) for point in points.values()]
    return CurrentResults(protocol, [lab.acronym for lab in labs.values()], rows, list(unused))


def _why_unused(lab: Participation, is_repeat: bool, monitors: bool, skips: bool) -> str:
    if lab.withdrawn_at:
        return "the laboratory has withdrawn"
    if is_repeat:
        return "" if monitors else "they are stability measurements, and another laboratory monitors it"
    return "the laboratory is not listed as measuring it" if skips or not lab.measures else ""
