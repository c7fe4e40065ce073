"""The API for artefacts and points."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from comparisons.access import Right
from comparisons.actions import protocol as actions
from comparisons.api.base import id_field, paged, valid
from comparisons.models import Artefact, Point
from comparisons.scoping import ComparisonAPIView


class ArtefactSerializer(serializers.ModelSerializer[Artefact]):
    monitor = id_field(
        source="monitor_id",
        required=False,
        allow_null=True,
        help_text="The id of the laboratory that checks its stability; null for the pilot.",
    )

    class Meta:
        model = Artefact
        fields = ("id", *actions.ARTEFACT_FIELDS)


class PointSerializer(serializers.ModelSerializer[Point]):
    artefact = serializers.CharField(source="artefact.name", read_only=True)
    point = serializers.CharField(source="label", max_length=200)

    class Meta:
        model = Point
        fields = ("id", "artefact", "point", "unit", "nominal", "nominal_unit", "deviation", "resolution")


class PointChangeSerializer(PointSerializer):
    reason = serializers.CharField(
        max_length=2000,
        required=False,
        allow_blank=True,
        write_only=True,
        help_text="For the laboratories, which are asked to confirm results that rested on the old value.",
    )

    class Meta:
        model = Point
        fields = (*PointSerializer.Meta.fields, "reason")


class NewPointsSerializer(serializers.Serializer[Any]):
    points = PointSerializer(many=True, allow_empty=False)


class _ArtefactView(ComparisonAPIView):
    right_to_change = Right.PILOT
    serializer_class = ArtefactSerializer

    def artefact(self) -> Artefact:
        return get_object_or_404(self.access.comparison.artefacts, pk=self.kwargs["artefact_id"])

    def save(self, artefact: Artefact | None, status: int) -> Response:
        data = valid(ArtefactSerializer, self.request, partial=artefact is not None)
        if "monitor_id" in data:
            lab_id = data.pop("monitor_id")
            data["monitor"] = self.access.laboratories().filter(pk=lab_id).first() if lab_id else None
            if lab_id is not None and data["monitor"] is None:
                raise serializers.ValidationError(
                    {"monitor": "No laboratory of this comparison has this id."}
                )
        saved = actions.save_artefact(access=self.access, artefact=artefact, **data)
        return Response(ArtefactSerializer(saved).data, status=status)


class ArtefactsView(_ArtefactView):
    @extend_schema(responses=ArtefactSerializer(many=True))
    def get(self, request: Request, comparison_id: int) -> Response:
        """The artefacts."""
        return paged(self, self.access.comparison.artefacts.all())

    @extend_schema(responses={201: ArtefactSerializer})
    def post(self, request: Request, comparison_id: int) -> Response:
        """Adds an artefact."""
        return self.save(None, 201)


class ArtefactView(_ArtefactView):
    right = Right.PILOT

    def patch(self, request: Request, comparison_id: int, artefact_id: int) -> Response:
        """Changes an artefact."""
        return self.save(self.artefact(), 200)

    def delete(self, request: Request, comparison_id: int, artefact_id: int) -> Response:
        """Removes an artefact to which no result refers."""
        actions.remove_from_protocol(access=self.access, item=self.artefact())
        return Response(status=204)


class NewPointsView(_ArtefactView):
    right = Right.PILOT

    @extend_schema(request=NewPointsSerializer, responses={201: NewPointsSerializer})
    def post(self, request: Request, comparison_id: int, artefact_id: int) -> Response:
        """Adds points to an artefact: all of them, or none."""
        added = actions.add_points(
            access=self.access, artefact=self.artefact(), **valid(NewPointsSerializer, request)
        )
        return Response(NewPointsSerializer({"points": added}).data, status=201)


class _PointView(ComparisonAPIView):
    serializer_class = PointSerializer

    def points(self) -> QuerySet[Point]:
        return Point.objects.filter(artefact__comparison=self.access.comparison).select_related("artefact")


class PointsView(_PointView):
    @extend_schema(responses=PointSerializer(many=True))
    def get(self, request: Request, comparison_id: int) -> Response:
        """The points. Numbers are text, so that no digit is lost."""
        return paged(self, self.points())


class PointView(_PointView):
    right = Right.PILOT

    @extend_schema(request=PointChangeSerializer)
    def patch(self, request: Request, comparison_id: int, point_id: int) -> Response:
        """Changes a point."""
        point = get_object_or_404(self.points(), pk=point_id)
        saved = actions.update_point(
            access=self.access, point=point, **valid(PointChangeSerializer, request, partial=True)
        )
        return Response(PointSerializer(saved).data)

    def delete(self, request: Request, comparison_id: int, point_id: int) -> Response:
        """Removes a point to which no result refers."""
        actions.remove_from_protocol(access=self.access, item=get_object_or_404(self.points(), pk=point_id))
        return Response(status=204)
