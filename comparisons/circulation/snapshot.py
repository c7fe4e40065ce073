"""What the circulation gives to the evaluation and the report: facts only, never a forecast."""

import datetime
from collections import defaultdict
from typing import Literal, TypedDict

from django.db.models import QuerySet

from comparisons.circulation.models import Incident, IncidentKind, Omission, Stop, StopKind
from comparisons.models import Comparison

StopStatus = Literal["planned", "visited", "skipped", "withdrawn"]


class StopRecord(TypedDict):
    """Dates are in ISO form, and None where they are not known."""

    lab: str
    kind: str  # a value of StopKind
    planned_start: str | None
    planned_end: str | None
    received: str | None
    dispatched: str | None
    status: StopStatus  # "planned" while no receipt is on record
    remark: str


class PackageRecord(TypedDict):
    name: str
    artefacts: list[str]
    stops: list[StopRecord]


class IncidentRecord(TypedDict):
    kind: str  # a value of IncidentKind
    date: str
    ended: str | None
    package: str
    lab: str  # which had the package, or was waiting for it
    artefacts: list[str]
    description: str


class CirculationRecord(TypedDict):
    packages: list[PackageRecord]
    incidents: list[IncidentRecord]


def circulation_record(comparison: Comparison) -> CirculationRecord:
    """Names laboratories by acronym, and its free text may name them too: codes are the caller's care."""
    packages = comparison.packages.prefetch_related("artefacts", "stops__lab")
    return {
        "packages": [
            {
                "name": package.name,
                "artefacts": [artefact.name for artefact in package.artefacts.all()],
                "stops": [_stop_record(stop) for stop in package.stops.all()],
            }
            for package in packages
        ],
        "incidents": [_incident_record(incident) for incident in _incidents(comparison)],
    }


def damage_reports(comparison: Comparison) -> list[IncidentRecord]:
    """Oldest first. Damage that was repaired is listed too, as it may have changed the artefact."""
    return [_incident_record(found) for found in _incidents(comparison).filter(kind=IncidentKind.DAMAGE)]


def measuring_dates(comparison: Comparison) -> dict[tuple[int, int], datetime.date]:
    """The middle of each actual stay (or its start, if it has no end), by participation id and artefact id.

    A laboratory's result belongs to its measurement stop or, if it has none, to its opening one. Where it
    had two such stays nothing says which gave the result, so there is no date.
    """
    stays: dict[tuple[int, int], dict[str, list[datetime.date]]] = defaultdict(lambda: defaultdict(list))
    stops = Stop.objects.filter(
        package__comparison=comparison,
        package__artefacts__isnull=False,
        kind__in=[StopKind.MEASUREMENT, StopKind.OPENING],
    )
    for lab, artefact, kind, start, end in stops.values_list(
        "lab", "package__artefacts", "kind", "received", "dispatched"
    ):
        if start:
            stays[lab, artefact][kind].append(start + ((end or start) - start) / 2)
    candidates = {key: by[StopKind.MEASUREMENT] or by[StopKind.OPENING] for key, by in stays.items()}
    return {key: dates[0] for key, dates in candidates.items() if len(dates) == 1}


def status_of(stop: Stop) -> StopStatus:
    if stop.omission:
        return "skipped" if stop.omission == Omission.SKIPPED else "withdrawn"
    return "visited" if stop.received else "planned"


def _iso(date: datetime.date | None) -> str | None:
    return date.isoformat() if date else None


def _stop_record(stop: Stop) -> StopRecord:
    return {
        "lab": stop.lab.acronym,
        "kind": stop.kind,
        "planned_start": _iso(stop.planned_start),
        "planned_end": _iso(stop.planned_end),
        "received": _iso(stop.received),
        "dispatched": _iso(stop.dispatched),
        "status": status_of(stop),
        "remark": stop.remark,
    }


def _incidents(comparison: Comparison) -> QuerySet[Incident]:
    standing = Incident.objects.filter(package__comparison=comparison, is_retracted=False)
    return standing.select_related("package", "lab").prefetch_related("artefacts")


def _incident_record(incident: Incident) -> IncidentRecord:
    return {
        "kind": incident.kind,
        "date": incident.date.isoformat(),
        "ended": _iso(incident.ended),
        "package": incident.package.name,
        "lab": incident.lab.acronym,
        "artefacts": [artefact.name for artefact in incident.artefacts.all()],
        "description": incident.description,
    }
