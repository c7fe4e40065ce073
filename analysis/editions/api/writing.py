"""The API for the report's prose and its separate reports."""

from typing import Any

from django.core.exceptions import ValidationError
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.editions.actions import writing
from analysis.editions.models import Part
from analysis.editions.models.texts import Markup
from analysis.editions.sections import ALL_SECTIONS, SECTIONS
from comparisons.access import Access, Right
from comparisons.api.base import paged, valid
from comparisons.scoping import ComparisonAPIView


class ReportTextSerializer(serializers.Serializer[Any]):
    section = serializers.CharField(read_only=True)
    text = serializers.CharField(allow_blank=True)
    markup = serializers.ChoiceField(
        Markup.choices, required=False, help_text="Without it the text is plain."
    )
    revision = serializers.IntegerField(
        required=False, help_text="Send the one that you read, and a colleague's change is never overwritten."
    )


class ArtefactNames(serializers.ListField):
    child = serializers.CharField()

    def to_representation(self, artefacts: Any) -> list[str]:
        return [artefact.name for artefact in artefacts.all()]


class ReportPartSerializer(serializers.ModelSerializer[Part]):
    artefacts = ArtefactNames()

    class Meta:
        model = Part
        fields = ("id", *writing.PART_FIELDS, "artefacts")


class TextsView(ComparisonAPIView):
    right = Right.PILOT
    serializer_class = ReportTextSerializer

    @extend_schema(responses=ReportTextSerializer(many=True))
    def get(self, request: Request, comparison_id: int) -> Response:
        """Each section of prose, as the next edition will have it."""
        return paged(self, [writing.text_of(self.access.comparison, section) for section in SECTIONS])


class TextView(ComparisonAPIView):
    right = Right.PILOT
    serializer_class = ReportTextSerializer

    def put(self, request: Request, comparison_id: int, section: str) -> Response:
        """Replaces a section's text."""
        if section not in ALL_SECTIONS:
            raise Http404(_("The report has no such section."))
        data = valid(ReportTextSerializer, request)
        text = writing.save_text(
            access=self.access,
            section=section,
            text=data["text"],
            based_on=data.get("revision"),
            markup=data.get("markup", Markup.PLAIN),
        )
        return Response(ReportTextSerializer(text).data)


def _save(access: Access, request: Request, part: Part | None) -> Any:
    data = valid(ReportPartSerializer, request)
    names = data.pop("artefacts")
    artefacts = {each.name: each for each in access.comparison.artefacts.all() if each.name in names}
    if unknown := [name for name in names if name not in artefacts]:
        raise ValidationError({"artefacts": _("There is no artefact “%(name)s”.") % {"name": unknown[0]}})
    part = writing.save_part(access=access, part=part, artefacts=list(artefacts.values()), **data)
    return ReportPartSerializer(part).data


class PartsView(ComparisonAPIView):
    right = Right.PILOT
    serializer_class = ReportPartSerializer

    @extend_schema(responses=ReportPartSerializer(many=True))
    def get(self, request: Request, comparison_id: int) -> Response:
        """The separate reports that the next edition will have."""
        return paged(self, self.access.comparison.parts.prefetch_related("artefacts"))

    @extend_schema(responses={201: ReportPartSerializer})
    def post(self, request: Request, comparison_id: int) -> Response:
        """Adds a report on chosen artefacts, under its own identifier."""
        return Response(_save(self.access, request, None), status=201)


class PartView(ComparisonAPIView):
    right = Right.PILOT
    serializer_class = ReportPartSerializer

    def put(self, request: Request, comparison_id: int, part_id: int) -> Response:
        """Changes a separate report."""
        return Response(
            _save(self.access, request, get_object_or_404(self.access.comparison.parts, pk=part_id))
        )

    def delete(self, request: Request, comparison_id: int, part_id: int) -> Response:
        """Removes it from later editions."""
        writing.remove_part(
            access=self.access, part=get_object_or_404(self.access.comparison.parts, pk=part_id)
        )
        return Response(status=204)
