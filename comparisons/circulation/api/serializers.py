"""What the circulation's API gives out. Each reads from `display`, so codes hide the same as on the pages."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers as s

from comparisons.circulation.actions.upkeep import Shift
from comparisons.circulation.board import Item
from comparisons.circulation.display import ShownIncident, ShownPackage, ShownStop, Status
from comparisons.circulation.duties import Step, Trouble
from comparisons.circulation.models import IncidentKind, State, Stop, StopKind, Transport


def word(choices: list[str], **options: Any) -> s.CharField:
    return s.CharField(help_text=f"One of: {', '.join(choices)}.", **options)


def date(source: str | None = None, **options: Any) -> s.DateField:
    return s.DateField(source=source, allow_null=True, **options)


class StopSerializer(s.Serializer[ShownStop]):
    id = s.IntegerField(source="stop.pk")
    package = s.IntegerField(source="stop.package_id")
    lab = s.CharField(help_text="Under codes, a participant is given no other participant's name.")
    kind = word(StopKind.values, source="stop.kind")
    status = word(Status.values)
    planned_start = date("stop.planned_start")
    planned_end = date("stop.planned_end")
    received = date("stop.received")
    dispatched = date("stop.dispatched")
    forecast_start = date(help_text="Null once received.")
    forecast_end = date(help_text="Null once dispatched.")
    days_late = s.IntegerField(allow_null=True, help_text="Its end against the baseline; negative if early.")
    transport_days = s.IntegerField(source="stop.transport_days")
    measuring_days = s.IntegerField(source="stop.measuring_days")
    not_before = date("stop.not_before")
    remark = s.CharField(allow_blank=True)
    results_due = date()
    submitted = s.BooleanField(allow_null=True, help_text="Null unless the caller may know.")


class ConditionSerializer(s.Serializer[Any]):
    artefact = s.CharField(max_length=200, help_text="Its name.")
    state = s.ChoiceField(State.choices)
    note = s.CharField(max_length=500, allow_blank=True, default="")


class PhotoSerializer(s.Serializer[Any]):
    id = s.IntegerField()
    name = s.CharField(source="file.name")


class EntriesSerializer(s.Serializer[Stop]):
    packing_complete = s.BooleanField(allow_null=True)
    receipt_note = s.CharField(allow_blank=True)
    conditions = ConditionSerializer(many=True)
    photos = PhotoSerializer(many=True)
    transport = word(Transport.values, allow_blank=True)
    carrier = s.CharField(allow_blank=True)
    tracking_number = s.CharField(allow_blank=True)


class StopDetailSerializer(StopSerializer):
    entries = s.SerializerMethodField()

    @extend_schema_field(EntriesSerializer(allow_null=True))
    def get_entries(self, line: ShownStop) -> dict[str, Any] | None:
        return EntriesSerializer(line.stop).data if line.has_details and line.stop.received else None


class PackageSerializer(s.Serializer[ShownPackage]):
    id = s.IntegerField(source="journey.package.pk")
    name = s.CharField(source="journey.package.name")
    artefacts = s.ListField(source="journey.package.artefacts.all", child=s.CharField())
    accessories = s.CharField(source="journey.package.accessories", allow_blank=True)
    papers = s.CharField(source="journey.package.papers", allow_blank=True)
    papers_expire = date("journey.package.papers_expire")
    outlasts_papers = s.BooleanField(source="journey.outlasts_papers")
    is_archived = s.BooleanField(source="journey.package.is_archived")
    whereabouts = s.CharField()
    planned_end = date("journey.planned_end")
    end = date("journey.end", help_text="Actual or forecast.")
    days_late = s.IntegerField(source="journey.days_late", allow_null=True)


class IncidentSerializer(s.Serializer[ShownIncident]):
    id = s.IntegerField(source="incident.pk")
    package = s.IntegerField(source="incident.package_id")
    kind = word(IncidentKind.values, source="incident.kind")
    lab = s.CharField()
    artefacts = s.ListField(source="incident.artefacts.all", child=s.CharField())
    description = s.CharField(allow_blank=True)
    expected_end = date("incident.expected_end")
    ended = date("incident.ended")
    date = s.DateField(source="incident.date")


class ShiftSerializer(s.Serializer[Shift]):
    lab = s.CharField(source="stop.lab.acronym")
    package = s.IntegerField(source="stop.package_id")
    before = s.ListField(child=date(), help_text="Start and end.")
    after = s.ListField(child=date(), help_text="Start and end.")


class EffectSerializer(s.Serializer[Any]):
    applied = s.BooleanField()
    revision = s.IntegerField(help_text="Send it with the same request to confirm this effect.")
    shifts = ShiftSerializer(many=True)


class OverdueSerializer(s.Serializer[Item]):
    comparison = s.IntegerField(source="comparison.pk")
    identifier = s.CharField(source="comparison.identifier")
    package = s.CharField()
    lab = s.CharField(allow_blank=True)
    matter = word([*Step.values, *Trouble.values])
    since = s.DateField(help_text="When it was due or began. For papers, when they expire.")
