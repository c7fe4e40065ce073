"""What an edition records of the protocol: its versions, its acceptance, and any departure from it."""

from collections.abc import Sequence

from django.utils import timezone

from analysis.editions.answers import respondents
from analysis.editions.front_records import ProtocolRecord, ProtocolVersionRecord
from analysis.protocol.method import departures
from analysis.protocol.models import AgreedMethod, Version
from analysis.recipes import Recipe, read_recipe
from common.rows import ProtocolPoint
from comparisons.models import Comparison
from participants.models import Submission


def agreed_method(comparison: Comparison) -> Recipe | None:
    stored = AgreedMethod.objects.filter(comparison=comparison).first()
    return read_recipe(stored.toml.encode()) if stored else None


def has_results(comparison: Comparison) -> bool:
    return Submission.objects.filter(participation__comparison=comparison).exists()


def version_record(version: Version) -> ProtocolVersionRecord:
    return ProtocolVersionRecord(
        number=version.number,
        date=timezone.localdate(version.issued_at).isoformat(),
        reason=version.reason,
        sha256=version.sha256,
        after_results=version.after_results,
    )


def protocol_record(
    comparison: Comparison, used: Recipe, points: Sequence[ProtocolPoint]
) -> ProtocolRecord | None:
    agreed = agreed_method(comparison)
    if agreed is None:
        return None
    versions = list(comparison.protocol_versions.defer("content"))
    asked = list(respondents(comparison))
    accepted = set(versions[-1].acceptances.values_list("participation", flat=True))
    outstanding = [lab.acronym for lab in asked if lab.pk not in accepted]
    return ProtocolRecord(
        versions=[version_record(each) for each in versions],
        asked=len(asked),
        accepted=len(asked) - len(outstanding),
        outstanding=outstanding,
        late_changes=[change for each in versions if each.after_results for change in each.method_changes],
        departures=departures(agreed, used, points),
    )
