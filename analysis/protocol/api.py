"""The API for the versions of the protocol and their acceptance."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.editions.api.review import lab_named
from analysis.protocol import actions
from analysis.protocol.access import version_numbered, visible_versions
from analysis.protocol.display import shown_acceptances
from comparisons.access import Right
from comparisons.api.base import paged, valid
from comparisons.scoping import ComparisonAPIView


class ProtocolVersionSerializer(serializers.Serializer[Any]):
    number = serializers.IntegerField(read_only=True)
    issued_at = serializers.DateTimeField(read_only=True)
    reason = serializers.CharField(required=False, allow_blank=True, help_text="Needed from version 2 on.")
    respond_by = serializers.DateField(required=False, help_text="By default in three weeks.")
    sha256 = serializers.CharField(read_only=True)


class AcceptanceSerializer(serializers.Serializer[Any]):
    lab = serializers.CharField(required=False, help_text="Only the pilot gives it, for one with no account.")
    answer = serializers.CharField(read_only=True, help_text="accepted; empty if outstanding.")
    note = serializers.CharField(required=False, allow_blank=True)
    by = serializers.CharField(read_only=True)
    at = serializers.DateTimeField(read_only=True, allow_null=True)
    recorded_by_pilot = serializers.BooleanField(read_only=True)


class VersionsView(ComparisonAPIView):
    right_to_change = Right.PILOT
    serializer_class = ProtocolVersionSerializer

    @extend_schema(responses=ProtocolVersionSerializer(many=True))
    def get(self, request: Request, comparison_id: int) -> Response:
        """The versions of the protocol that the caller may read, oldest first."""
        return paged(self, visible_versions(self.access))

    @extend_schema(responses={201: ProtocolVersionSerializer})
    def post(self, request: Request, comparison_id: int) -> Response:
        """Issues the protocol as it stands, and asks each laboratory to accept it."""
        version = actions.issue_protocol(access=self.access, **valid(ProtocolVersionSerializer, request))
        return Response(self.get_serializer(version).data, status=201)


class AcceptancesView(ComparisonAPIView):
    right = Right.ACT_FOR_OWN_LAB
    serializer_class = AcceptanceSerializer

    @extend_schema(responses=AcceptanceSerializer(many=True))
    def get(self, request: Request, comparison_id: int, number: int) -> Response:
        """Every laboratory's for the pilot, and its own for a participant."""
        return paged(self, shown_acceptances(self.access, version_numbered(self.access, number)))

    @extend_schema(responses={201: AcceptanceSerializer})
    def post(self, request: Request, comparison_id: int, number: int) -> Response:
        """Accepts this version, which must be the newest."""
        access, data = self.access, valid(AcceptanceSerializer, request)
        lab = lab_named(access, data.pop("lab", None), Right.PILOT)
        version = actions.accept_protocol(access=access, number=number, lab=lab, **data).version
        given = [each for each in shown_acceptances(access, version) if each.lab_id == lab.pk]
        return Response(self.get_serializer(given[0] if given else {}).data, status=201)
