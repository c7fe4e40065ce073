"""The protocol: artefacts and their points."""

from typing import Any

from django import forms
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from common.web.form_pages import edit_page, form_page, posted
from comparisons.access import Access, Right
from comparisons.actions import protocol as actions
from comparisons.forms.protocol import ArtefactForm, NewArtefactForm, PointForm, PointListForm
from comparisons.models import Artefact, Detail, Point
from comparisons.scoping import edits, requires


def _protocol_url(access: Access) -> str:
    return reverse("protocol", args=[access.comparison.pk])


def _point(access: Access, point_id: int) -> Point:
    return get_object_or_404(Point, pk=point_id, artefact__comparison=access.comparison)


@requires(Right.SEE_PROTOCOL)
def protocol(request: HttpRequest, access: Access) -> HttpResponse:
    comparison = access.comparison
    artefacts = comparison.artefacts.select_related("monitor").prefetch_related("points")
    context = {
        "artefacts": [(a, access.name_of(a.monitor) if a.monitor else "") for a in artefacts],
        "required": [Detail(detail).label for detail in comparison.required_details],
    }
    return render(request, "comparisons/protocol.html", context)


@requires(Right.PILOT)
def new_artefact(request: HttpRequest, access: Access) -> HttpResponse:
    @transaction.atomic
    def add(data: dict[str, Any]) -> HttpResponse:
        points = data.pop("points")
        actions.add_points(
            access=access, artefact=actions.save_artefact(access=access, **data), points=points
        )
        return redirect(_protocol_url(access))

    form = NewArtefactForm(*posted(request), comparison=access.comparison)
    heading = _("Add an artefact and its points")
    return form_page(request, form, add, heading=heading, button=_("Add"), back=_protocol_url(access))


@edits(Right.PILOT)
def edit_artefact(request: HttpRequest, access: Access, artefact_id: int) -> HttpResponse:
    artefact = get_object_or_404(access.comparison.artefacts, pk=artefact_id)

    def save(data: dict[str, Any]) -> HttpResponse:
        actions.save_artefact(access=access, artefact=artefact, **data)
        return redirect(_protocol_url(access))

    form = ArtefactForm(*posted(request), comparison=access.comparison, initial=forms.model_to_dict(artefact))
    return edit_page(request, form, save, heading=_("Edit %s") % artefact, back=_protocol_url(access))


@requires(Right.PILOT)
def add_points(request: HttpRequest, access: Access, artefact_id: int) -> HttpResponse:
    artefact = get_object_or_404(access.comparison.artefacts, pk=artefact_id)

    def add(data: dict[str, Any]) -> HttpResponse:
        actions.add_points(access=access, artefact=artefact, **data)
        return redirect(_protocol_url(access))

    like_the_last = artefact.points.values("unit", "deviation", "resolution").last()
    form = PointListForm(*posted(request), initial=dict(like_the_last or {}))
    heading = _("Add points to %s") % artefact
    return form_page(request, form, add, heading=heading, button=_("Add"), back=_protocol_url(access))


@edits(Right.PILOT)
def edit_point(request: HttpRequest, access: Access, point_id: int) -> HttpResponse:
    point = _point(access, point_id)

    def save(data: dict[str, Any]) -> HttpResponse:
        actions.update_point(access=access, point=point, needs_reason=True, **data)
        return redirect(_protocol_url(access))

    form = PointForm(
        *posted(request), has_results=actions.has_results(point), initial=forms.model_to_dict(point)
    )
    form.fields["unit"].required = bool(point.unit)  # an imported table may have had none
    return edit_page(request, form, save, heading=_("Edit the point %s") % point, back=_protocol_url(access))


@edits(Right.PILOT)
def remove_artefact(request: HttpRequest, access: Access, artefact_id: int) -> HttpResponse:
    return _remove(request, access, get_object_or_404(access.comparison.artefacts, pk=artefact_id))


@edits(Right.PILOT)
def remove_point(request: HttpRequest, access: Access, point_id: int) -> HttpResponse:
    return _remove(request, access, _point(access, point_id))


def _remove(request: HttpRequest, access: Access, item: Artefact | Point) -> HttpResponse:
    def remove(data: dict[str, Any]) -> HttpResponse:
        actions.remove_from_protocol(access=access, item=item)
        return redirect(_protocol_url(access))

    rows: list[Artefact | Point] = [item, *item.points.all()] if isinstance(item, Artefact) else [item]
    return edit_page(
        request,
        forms.Form(*posted(request)),
        remove,
        about={str(item): [forms.model_to_dict(row) for row in rows]},
        heading=_("Remove “%s” from the protocol") % item,
        intro=_("This is possible only while no result refers to it."),
        button=_("Remove"),
        danger=True,
        back=_protocol_url(access),
    )
