"""Starting a comparison as a copy of an earlier one."""

from typing import Any

from django.db import transaction

from comparisons.access import Access, Right
from comparisons.actions.comparison import create_comparison
from comparisons.actions.laboratories import NAMES, add_laboratory, update_laboratory
from comparisons.actions.protocol import POINT_FIELDS, add_points, save_artefact
from comparisons.models import Comparison
from comparisons.signals import comparison_copied

COPIED_SETTINGS = (
    "kind",
    "measurand",
    "instructions",
    "required_details",
    "days_to_report",
    "uses_codes",
    "requires_second_factor",
)


@transaction.atomic
def copy_comparison(*, source: Access, **fields: Any) -> Access:
    """Takes the protocol and the laboratories. Results, people, dates and codes stay behind."""
    source.require(Right.PILOT)
    old = source.comparison
    access = create_comparison(
        user=source.user, **{name: getattr(old, name) for name in COPIED_SETTINGS} | fields
    )
    pilot = access.participation
    labs = {
        lab: pilot
        if lab.laboratory_id == pilot.laboratory_id or lab.acronym.casefold() == pilot.acronym.casefold()
        else add_laboratory(access=access, measures=lab.measures, **{n: getattr(lab, n) for n in NAMES})
        for lab in old.participations.filter(withdrawn_at=None).prefetch_related("skipped_artefacts")
    }
    artefacts = {}
    for artefact in old.artefacts.select_related("monitor"):
        monitor = labs.get(artefact.monitor) if artefact.monitor else None
        artefacts[artefact] = save_artefact(
            access=access,
            name=artefact.name,
            description=artefact.description,
            serial_number=artefact.serial_number,
            monitor=None if monitor == pilot else monitor,
        )
        if points := list(artefact.points.values(*POINT_FIELDS)):
            add_points(access=access, artefact=artefacts[artefact], points=points)
    for lab, copy in labs.items():
        if skipped := [artefacts[artefact] for artefact in lab.skipped_artefacts.all()]:
            update_laboratory(access=access, lab=copy, skipped_artefacts=skipped)
    comparison_copied.send(Comparison, source=old, access=access)
    return access
