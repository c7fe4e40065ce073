"""What gives a figure at a point its meaning, now and at earlier versions of the protocol."""

import datetime
import json
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from common.quantities.units import same_unit
from comparisons.models import Comparison, Event, Point

Meaning = dict[str, Any]  # plain JSON: FIELDS, and the name of the "artefact"
FIELDS = ("label", "unit", "deviation", "nominal", "nominal_unit")


def meaning_of(point: Point) -> Meaning:
    return {"artefact": point.artefact.name} | {name: getattr(point, name) for name in FIELDS}


def alters_results(before: Meaning, after: Meaning) -> bool:
    """Whether a submitted result may now stand for something else. A mended spelling alters nothing."""
    if re.findall(r"\d+", before["label"]) != re.findall(r"\d+", after["label"]):
        return True  # "10" has become "12", and to a person the label is the nominal value
    if not before["nominal"]:
        return False  # nothing can have rested on it
    if not after["nominal"] or Decimal(before["nominal"]) != Decimal(after["nominal"]):
        return True
    old, new = (each["nominal_unit"] or each["unit"] for each in (before, after))
    return old != new and not same_unit(old, new)


def what_differs(before: Mapping[str, Any], after: Mapping[str, Any]) -> list[str]:
    """Such as "Unit of the results: mm → µm"."""
    labels = {
        "artefact": _("Artefact"),
        "label": _("Name of the point"),
        "unit": _("Unit of the results"),
        "deviation": _("Results are deviations from the nominal value"),
        "nominal": _("Nominal value"),
        "nominal_unit": _("Unit of the nominal value"),
    }
    words = {True: _("Yes"), False: _("No"), "": "–"}
    return [
        f"{label}: {words.get(before[name], before[name])} → {words.get(after[name], after[name])}"
        for name, label in labels.items()
        if before[name] != after[name]
    ]


def _edits(comparison: Comparison) -> QuerySet[Event]:
    """Every member may read these, so their number tells nobody anything."""
    return comparison.events.filter(action__in=["point-changed", "artefact"])


def protocol_version(comparison: Comparison, at: datetime.datetime | None = None) -> int:
    edits = _edits(comparison)
    return (edits.filter(at__lte=at) if at else edits).count()


def earlier_meanings(comparison: Comparison, points: Iterable[Point], since: int) -> dict[int, list[Meaning]]:
    """By the id of each point changed after version `since`: what it meant before each change, newest first.

    The history holds no ids. So it is undone entry by entry, and each names its point as it was just then.
    """
    then = {point.pk: meaning_of(point) for point in points}
    found = defaultdict(list)
    for event in reversed(list(_edits(comparison)[since:])):
        old = {name: values[0] for name, values in json.loads(event.data).get("changes", {}).items()}
        for pk, meaning in then.items():
            if event.summary == f"Changed the point {meaning['label']} of {meaning['artefact']}.":
                then[pk] = meaning | {name: old[name] for name in FIELDS if name in old}
            elif event.summary == f"Changed the artefact {meaning['artefact']}." and "name" in old:
                then[pk] = meaning | {"artefact": old["name"]}
            if then[pk] != meaning:
                found[pk].append(then[pk])
    return dict(found)
