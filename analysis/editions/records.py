"""The anomaly checks and the amendments, as an edition records them."""

import datetime
from typing import Any, cast

from django.utils import timezone

from analysis.editions.content import AgreementRecord, AmendmentRecord, CheckRecord
from analysis.editions.models import Amendment, AnomalyCheck
from comparisons.models import Comparison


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
