"""The API for comparisons as a whole."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import User
from comparisons.access import Access, Right, access_to, accesses_of
from comparisons.actions import comparison as actions
from comparisons.actions.copying import copy_comparison
from comparisons.actions.seal import break_seal
from comparisons.api.base import ReasonSerializer, id_field, paged, valid
from comparisons.models import Comparison, Detail
from comparisons.scoping import ComparisonAPIView


class SettingsSerializer(serializers.ModelSerializer[Comparison]):
    required_details = serializers.ListField(child=serializers.ChoiceField(Detail.choices), required=False)

    class Meta:
        model = Comparison
        fields = actions.SETTINGS


class NewComparisonSerializer(SettingsSerializer):
    pilot_lab = serializers.CharField(max_length=60, help_text="The acronym of the caller's laboratory.")
    pilot_measures = serializers.BooleanField(required=False)
    copy_of = id_field(required=False, help_text="A comparison that the caller pilots.")

    class Meta:
        model = Comparison
        fields = (*actions.SETTINGS, "pilot_lab", "pilot_measures", "copy_of")


class ComparisonSerializer(serializers.Serializer[Access]):
    id = serializers.IntegerField(source="comparison.pk")
    identifier = serializers.CharField(source="comparison.identifier")
    title = serializers.CharField(source="comparison.title")
    stage = serializers.CharField(source="comparison.stage")
    lab = serializers.CharField(source="participation.acronym", help_text="The caller's laboratory.")
    roles = serializers.SerializerMethodField()
    sealed = serializers.BooleanField(source="is_sealed")

    def get_roles(self, access: Access) -> list[str]:
        return sorted(access.roles)


class ComparisonDetailSerializer(ComparisonSerializer):
    settings = SettingsSerializer(source="comparison")


class ComparisonsView(GenericAPIView[Any]):
    serializer_class = ComparisonSerializer

    @extend_schema(responses=ComparisonSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The comparisons in which the caller has a role."""
        return paged(self, accesses_of(request.user))

    @extend_schema(request=NewComparisonSerializer, responses={201: ComparisonDetailSerializer})
    def post(self, request: Request) -> Response:
        """Starts a comparison, with the caller as its pilot and coordinator."""
        user = request.user
        assert isinstance(user, User)
        actions.require_may_pilot(user)
        data = valid(NewComparisonSerializer, request)
        if "copy_of" in data:
            access = copy_comparison(source=access_to(user, data.pop("copy_of")), **data)
        else:
            access = actions.create_comparison(user=user, **data)
        return Response(ComparisonDetailSerializer(access).data, status=201)


class _ShowsComparison(ComparisonAPIView):
    right_to_change = Right.PILOT
    serializer_class = ComparisonDetailSerializer

    def current(self) -> Response:
        return Response(self.get_serializer(access_to(self.access.user, self.access.comparison.pk)).data)


class ComparisonView(_ShowsComparison):
    def get(self, request: Request, comparison_id: int) -> Response:
        """One comparison, with its settings."""
        return self.current()

    @extend_schema(request=SettingsSerializer)
    def patch(self, request: Request, comparison_id: int) -> Response:
        """Changes its settings."""
        actions.update_comparison(access=self.access, **valid(SettingsSerializer, request, partial=True))
        return self.current()


class OpenView(_ShowsComparison):
    right = Right.PILOT

    @extend_schema(request=None)
    def post(self, request: Request, comparison_id: int) -> Response:
        """Opens the comparison for results."""
        actions.start_measuring(access=self.access)
        return self.current()


class SealView(_ShowsComparison):
    right = Right.PILOT

    @extend_schema(request=ReasonSerializer)
    def post(self, request: Request, comparison_id: int) -> Response:
        """Breaks the seal on the other laboratories' values."""
        break_seal(access=self.access, **valid(ReasonSerializer, request))
        return self.current()
