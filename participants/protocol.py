"""The protocol, in the terms that readers and the evaluation use."""

from django.db.models import QuerySet

from common.rows import ProtocolPoint
from comparisons.models import Comparison, Participation, Point


def points_of(comparison: Comparison) -> QuerySet[Point]:
    return Point.objects.filter(artefact__comparison=comparison).select_related("artefact")


def points_to_measure(lab: Participation) -> list[Point]:
    return list(points_of(lab.comparison).exclude(artefact__skipped_by=lab)) if lab.measures else []


def points_to_monitor(lab: Participation) -> list[Point]:
    monitors = {lab.pk, None} if lab.is_pilot else {lab.pk}
    return [point for point in points_of(lab.comparison) if point.artefact.monitor_id in monitors]


def as_protocol_point(point: Point) -> ProtocolPoint:
    return ProtocolPoint(
        artefact=point.artefact.name,
        point=point.label,
        unit=point.unit,
        nominal=point.nominal,
        nominal_unit=point.nominal_unit,
        deviation=point.deviation,
        resolution=point.resolution,
    )
