"""Storing a laboratory's results as a new revision."""

from collections import Counter
from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from comparisons.access import Access, changing
from comparisons.actions.seal import open_seal
from comparisons.events import record, sha256_of
from comparisons.models import Audience, Participation, SealOpening, Stage
from comparisons.signals import announce_change
from participants.models import Result, Submission
from participants.protocol import points_to_measure, points_to_monitor
from participants.readers.problems import InputError, Problem
from participants.readers.rows import Row


def submit_results(
    *, access: Access, lab: Participation, rows: Sequence[Row], reason: str = ""
) -> Submission:
    """`rows` carry the protocol's labels and units, as the readers give them."""
    with changing(access, access.right_to_results_of(lab)) as access:
        comparison = access.comparison
        lab = comparison.participations.get(pk=lab.pk)
        if comparison.stage == Stage.PLANNING:
            raise ValidationError(_("The pilot has not yet opened the comparison for results."))
        if lab.withdrawn_at:
            raise ValidationError(_("%s has withdrawn from this comparison.") % lab)
        results = _as_results(lab, rows)
        revision = lab.submissions.count() + 1
        due = lab.results_due or comparison.results_due
        content = [[r.point.label, r.repeat, r.value, r.uncertainty, r.k] for r in results]
        submission = Submission.objects.create(
            participation=lab,
            revision=revision,
            submitted_by=access.user,
            submitted_at=timezone.now(),
            on_behalf=lab != access.participation,
            late=due is not None and timezone.localdate() > due,
            reason=reason,
            needs_agreement=comparison.has_reached(Stage.DRAFT_A),
            sha256=sha256_of(content),
        )
        for result in results:
            result.submission = submission
        Result.objects.bulk_create(results)
        record(
            comparison,
            access.user,
            "submitted",
            f"Revision {revision} of {lab}'s results.",
            audience=Audience.RESULTS,
            participation=lab,
            sha256=submission.sha256,
        )
        if lab.is_pilot and any(not result.repeat for result in results):
            open_seal(comparison, access.user, SealOpening.SUBMITTED)
        announce_change(comparison)
        return submission


def _as_results(lab: Participation, rows: Sequence[Row]) -> list[Result]:
    wanted = {
        role: {(point.artefact.name, point.label): point for point in points}
        for role, points in (("result", points_to_measure(lab)), ("repeat", points_to_monitor(lab)))
    }
    results, problems = [], []
    seen: Counter[tuple[str, int]] = Counter()
    for row in rows:
        point = wanted[row.role].get((row.artefact, row.point))
        if point is None or row.unit != point.unit:
            problems.append(Problem(row.place, _("The protocol does not ask this of your laboratory.")))
            continue
        seen[row.role, point.pk] += 1
        results.append(
            Result(
                point=point,
                repeat=seen[row.role, point.pk] if row.role == "repeat" else 0,
                value=row.value,
                uncertainty=row.uncertainty,
                k=row.k,
                dof=row.dof,
                date=row.date,
                include=row.include,
                typed_value=row.typed_value,
                typed_uncertainty=row.typed_uncertainty,
            )
        )
    if problems:
        raise InputError(problems)
    return results
