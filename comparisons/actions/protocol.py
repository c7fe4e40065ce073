"""Changing the artefacts and their points."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Max, ProtectedError
from django.utils.translation import gettext as _

from common import limits
from common.web.edits import Edit
from comparisons.access import Access, Right, changing
from comparisons.events import record, record_edit
from comparisons.meanings import Meaning, alters_results, meaning_of
from comparisons.models import Artefact, Audience, Point, Stage
from comparisons.nominals import plain_number
from comparisons.signals import Renamed, announce_change, meaning_changed

ARTEFACT_FIELDS = ("name", "description", "serial_number", "monitor")
POINT_FIELDS = ("label", "nominal", "nominal_unit", "unit", "deviation", "resolution")
MOST_POINTS = 5000


def save_artefact(*, access: Access, artefact: Artefact | None = None, **fields: Any) -> Artefact:
    """Adds an artefact, or changes the one given."""
    with changing(access, Right.PILOT) as access:
        artefacts = access.comparison.artefacts
        artefact = artefacts.get(pk=artefact.pk) if artefact else Artefact(comparison=access.comparison)
        if artefacts.filter(name__iexact=fields.get("name", "")).exclude(pk=artefact.pk).exists():
            raise ValidationError({"name": _("Another artefact has this name. Choose a different one.")})
        edit = Edit(artefact, fields, ARTEFACT_FIELDS)
        edit.save()
        if "monitor" in edit.changes and not edit.is_new and access.comparison.has_reached(Stage.DRAFT_A):
            text = _("From Draft A on this is fixed, as it decides which stability measurements count.")
            raise ValidationError({"monitor": text})
        if edit.changes:
            summary = f"{'Added' if edit.is_new else 'Changed'} the artefact {artefact}."
            record_edit(access.comparison, access.user, edit, "artefact", summary, audience=Audience.MEMBERS)
            renamed = None
            if "name" in edit.changes and not edit.is_new:
                renamed = Renamed("artefact", edit.changes["name"][0], artefact.name)
            announce_change(access.comparison, renamed)
        return artefact


def add_points(*, access: Access, artefact: Artefact, points: Sequence[Mapping[str, Any]]) -> list[Point]:
    with changing(access, Right.PILOT) as access:
        existing = Point.objects.filter(artefact__comparison=access.comparison)
        if existing.count() + len(points) > MOST_POINTS:
            raise ValidationError(_("A comparison can have %d points at most.") % MOST_POINTS)
        last = existing.aggregate(last=Max("position"))["last"] or 0
        labels = set(artefact.points.values_list("label", flat=True))
        added, problems = [], []
        for position, fields in enumerate(points, last + 1):
            point = Point(artefact=artefact, position=position)
            try:
                for name, value in _tidied(fields).items():
                    setattr(point, name, value)
                point.clean_fields(exclude=["artefact"])
                _refuse_repeat(point.label in labels)
            except ValidationError as refusal:
                problems += [f"“{fields.get('label', '')}”: {text}" for text in refusal.messages]
            labels.add(point.label)
            added.append(point)
        if problems:
            raise ValidationError(problems)
        Point.objects.bulk_create(added)
        noun = "point" if len(added) == 1 else "points"
        summary = f"Added {len(added)} {noun} to {artefact}."
        record(
            access.comparison,
            access.user,
            "points-added",
            summary,
            audience=Audience.MEMBERS,
            points=list(points),
        )
        announce_change(access.comparison)
        return added


def update_point(
    *, access: Access, point: Point, reason: str = "", needs_reason: bool = False, **fields: Any
) -> Point:
    """With `needs_reason`, a change on which submitted results rest is refused without one."""
    with changing(access, Right.PILOT) as access:
        point = Point.objects.get(pk=point.pk, artefact__comparison=access.comparison)
        fields = _tidied(fields)
        _refuse_repeat(point.artefact.points.filter(label=fields.get("label")).exclude(pk=point.pk).exists())
        before = meaning_of(point)
        edit = Edit(point, fields, POINT_FIELDS)
        edit.save()
        if {"unit", "deviation"} & set(edit.changes) and has_results(point):
            raise ValidationError(
                _(
                    "Results have been submitted for this point, and this change would alter their meaning. "
                    "Add a new point instead."
                )
            )
        alters = alters_results(before, meaning_of(point)) and has_results(point)
        reason = reason.strip()
        if alters and needs_reason and not reason:
            text = _("Results have been submitted for this point, and rest on what you changed. Say why.")
            raise ValidationError({"reason": text})
        if edit.changes:
            summary = f"Changed the point {point} of {point.artefact}."  # meanings.py reads these words
            record_edit(
                access.comparison, access.user, edit, "point-changed", summary, audience=Audience.MEMBERS
            )
            if alters:
                _announce_meaning(access, point, before, edit, reason)
            renamed = None
            if "label" in edit.changes:
                renamed = Renamed("point", edit.changes["label"][0], point.label, point.artefact.name)
            announce_change(access.comparison, renamed)
        return point


def _announce_meaning(access: Access, point: Point, before: Meaning, edit: Edit, reason: str) -> None:
    summary = f"Results had been submitted for the point {point} of {point.artefact} when it was changed."
    summary += f" Reason: {reason}" if reason else " No reason was given."
    event = record(
        access.comparison,
        access.user,
        "point-changed-reason",
        summary,
        audience=Audience.MEMBERS,
        artefact=point.artefact.name,
        point=point.label,
        change=edit.in_words,
        reason=reason,
    )
    key = f"point-changed:{access.comparison.pk}:{event.sequence}"
    meaning_changed.send(Point, point=point, before=before, reason=reason, key=key)


def remove_from_protocol(*, access: Access, item: Artefact | Point) -> None:
    with changing(access, Right.PILOT) as access:
        summary = f"Removed the {'point' if isinstance(item, Point) else 'artefact'} {item}."
        try:
            item.delete()
        except ProtectedError:
            raise ValidationError(
                _("“%s” cannot be removed, because results or shipments refer to it.") % item
            ) from None
        record(access.comparison, access.user, "protocol-removed", summary, audience=Audience.MEMBERS)
        announce_change(access.comparison)


def has_results(point: Point) -> bool:
    # The results belong to a higher app; the relation is reached by name.
    return bool(Point.objects.filter(pk=point.pk, results__isnull=False).exists())


def _refuse_repeat(is_repeat: bool) -> None:
    if is_repeat:
        raise ValidationError(
            {
                "label": _(
                    "The artefact has this point already. Add a word to tell them apart: “100 internal”."
                )
            }
        )


def _tidied(fields: Mapping[str, Any]) -> dict[str, Any]:
    tidy = {
        name: " ".join(value.split()) if isinstance(value, str) else value for name, value in fields.items()
    }
    for name, text in tidy.items():
        try:
            if isinstance(text, str):
                limits.check_label(text)
            if text and name in ("nominal", "resolution"):
                tidy[name] = plain_number(text, positive=name == "resolution")
        except ValueError as error:
            raise ValidationError({name: str(error)}) from None
    return tidy
