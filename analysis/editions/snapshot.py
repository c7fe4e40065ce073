"""What an edition freezes, read out of the database."""

import datetime
import json
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.metadata import version
from typing import Any, cast

from django.utils import timezone, translation

from analysis.editions import content as frozen
from analysis.editions.content import AgreementRecord, AmendmentRecord, CheckRecord, Content
from analysis.editions.front_matter import approval_record, draft_answers, front_matter, pictures_in
from analysis.editions.live_figures import with_live_figures
from analysis.editions.manuscripts import current_manuscript
from analysis.editions.models import Amendment, AnomalyCheck
from analysis.editions.options import presentation_record
from analysis.editions.sections import SECTIONS
from analysis.engine.figures import FORMAT, EvaluationFigures
from analysis.inputs import Inputs, read_inputs
from analysis.protocol.agreement import protocol_record
from analysis.recipes import recipe_toml
from common.rows import ProtocolPoint
from comparisons.circulation.snapshot import circulation_record
from comparisons.identifiers import split_identifiers
from comparisons.lab_order import as_joined
from comparisons.models import Comparison, Participation, SealOpening
from participants.submissions.snapshot import submission_records


@dataclass(frozen=True)
class Gathered:
    """All but the figures, which can take too long to compute under the lock."""

    content: Content
    inputs: Inputs

    def evaluated(self) -> Content:
        with translation.override(None):
            return with_live_figures({**self.content, "figures": self.inputs.evaluate()})


def gather(comparison: Comparison, *, name: str, stage: str, issued_by: str, reason: str = "") -> Gathered:
    """Call it with the comparison locked."""
    inputs = read_inputs(comparison)
    labs = list(as_joined(comparison.pk))
    pilot = next(lab for lab in labs if lab.is_pilot)
    earlier = _earlier(comparison)
    with translation.override(None):
        front = front_matter(comparison)
        manuscript = current_manuscript(comparison, SECTIONS, pictures=pictures_in(front))
        content = Content(
            format=frozen.FORMAT,
            software=version("pilotlab"),
            is_coded=False,
            edition=frozen.Issue(
                name=name,
                stage=stage,
                date=timezone.localdate().isoformat(),
                issued_by=issued_by,
                replaces=earlier[-1]["name"] if earlier else "",
                reason=reason,
                earlier=earlier,
                acknowledged=[],
            ),
            comparison=_comparison(comparison, pilot),
            labs=[_lab(lab, comparison.uses_codes) for lab in labs],
            artefacts=artefact_records(comparison, inputs.results.points, pilot),
            rows=[frozen.row_record(row) for row in inputs.results.rows],
            recipe=recipe_toml(inputs.recipe),
            figures=EvaluationFigures(format=FORMAT, warnings=[], labs=[], points=[]),
            submissions=submission_records(comparison),
            circulation=circulation_record(comparison),
            checks=check_records(comparison),
            amendments=amendment_records(comparison),
            prose=cast(frozen.Prose, manuscript.texts),
            parts=_parts(comparison),
            front=front,
            presentation=presentation_record(comparison, inputs),
        )
    if manuscript.writing:
        content["writing"] = manuscript.writing
    if changes := _protocol_changes(comparison):
        content["protocol_changes"] = changes
    if protocol := protocol_record(comparison, inputs.recipe, inputs.results.points):
        content["protocol"] = protocol
    if approval := approval_record(comparison):
        content["approval"] = approval
    if answers := draft_answers(comparison):
        content["draft_answers"] = answers
    return Gathered(content, inputs)


def _protocol_changes(comparison: Comparison) -> list[frozen.ProtocolChange]:
    return [
        cast(frozen.ProtocolChange, json.loads(event.data) | {"date": _day(event.at)})
        for event in comparison.events.filter(action="point-changed-reason")
    ]


def _earlier(comparison: Comparison) -> list[frozen.EarlierEdition]:
    return [
        frozen.EarlierEdition(
            name=edition.name,
            stage=edition.stage,
            date=timezone.localdate(edition.issued_at).isoformat(),
            reason=edition.reason,
            sha256=edition.sha256,
            coded_sha256=edition.coded_sha256,
        )
        for edition in comparison.editions.all()
    ]


def _comparison(comparison: Comparison, pilot: Participation) -> frozen.ComparisonRecord:
    opening, opened_at = comparison.seal_opening, comparison.seal_opened_at
    statement = "The pilot reports no results of its own."
    return frozen.ComparisonRecord(
        identifier=comparison.identifier,
        former_identifiers=split_identifiers(comparison.former_identifiers),
        title=comparison.title,
        pilot=pilot.acronym,
        pilot_name=pilot.name,
        seal=frozen.Seal(
            opening=opening,
            statement=str(SealOpening(opening).label) if opening else statement,
            opened_at=opened_at.astimezone(datetime.UTC).isoformat(timespec="seconds") if opened_at else None,
            reason=comparison.seal_reason,
        ),
        uses_codes=comparison.uses_codes,
    )


def _lab(lab: Participation, uses_codes: bool) -> frozen.Lab:
    return frozen.Lab(
        acronym=lab.acronym,
        name=lab.name,
        country=lab.country,
        aliases=lab.aliases,
        code=lab.code if uses_codes else "",
        measures=lab.measures,
        withdrawn=lab.withdrawn_at is not None,
        withdrawal_reason=lab.withdrawal_reason,
    )


def artefact_records(
    comparison: Comparison, points: Sequence[ProtocolPoint], pilot: Participation
) -> list[frozen.ArtefactRecord]:
    return [
        frozen.ArtefactRecord(
            name=artefact.name,
            description=artefact.description,
            serial_number=artefact.serial_number,
            monitor=(artefact.monitor or pilot).acronym,
            points=[
                cast(frozen.PointRecord, {f: getattr(point, f) for f in frozen.PointRecord.__annotations__})
                for point in points
                if point.artefact == artefact.name
            ],
        )
        for artefact in comparison.artefacts.select_related("monitor")
    ]


def _parts(comparison: Comparison) -> list[frozen.PartRecord]:
    return [
        frozen.PartRecord(
            identifier=part.identifier,
            former_identifiers=split_identifiers(part.former_identifiers),
            title=part.title,
            artefacts=[artefact.name for artefact in part.artefacts.all()],
            abstract=part.abstract,
            conclusions=part.conclusions,
        )
        for part in comparison.parts.prefetch_related("artefacts")
        if part.artefacts.all()
    ]


def _day(at: datetime.datetime | None) -> str | None:
    return timezone.localdate(at).isoformat() if at else None


def check_records(comparison: Comparison) -> list[CheckRecord]:
    checks = AnomalyCheck.objects.filter(participation__comparison=comparison).select_related("participation")
    return [
        CheckRecord(
            lab=check.participation.acronym,
            asked=_day(check.asked_at),
            answer=cast(Any, check.answer),
            answered=_day(check.answered_at),
            note=check.note,
            recorded_by_pilot=check.recorded_by_pilot,
        )
        for check in checks
    ]


def amendment_records(comparison: Comparison) -> list[AmendmentRecord]:
    adopted = comparison.amendments.filter(state=Amendment.State.ADOPTED).select_related("participation")
    return [_amendment(each) for each in adopted.prefetch_related("asked", "agreements")]


def _amendment(amendment: Amendment) -> AmendmentRecord:
    given = {each.participation_id: each for each in amendment.agreements.all()}
    agreements = [
        AgreementRecord(
            lab=lab.acronym,
            answer=cast(Any, answer.answer if answer else ""),
            date=_day(answer.at if answer else None),
            recorded_by_pilot=bool(answer and answer.recorded_by_pilot),
        )
        for lab in amendment.asked.all()
        for answer in [given.get(lab.pk)]
    ]
    return AmendmentRecord(
        lab=amendment.participation.acronym,
        kind=cast(Any, amendment.kind),
        reason=amendment.reason,
        changes=amendment.changes,
        proposed=_day(amendment.proposed_at),
        adopted=_day(amendment.closed_at),
        agreed=sum(each["answer"] == "agreed" for each in agreements),
        silent=sum(not each["answer"] for each in agreements),
        agreements=agreements,
    )
