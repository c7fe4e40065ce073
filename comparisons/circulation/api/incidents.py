"""The API for incidents."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from comparisons.api.base import ReasonSerializer, paged, valid
from comparisons.circulation.actions import incidents
from comparisons.circulation.api.base import CirculationView, ManagedView, named_artefacts
from comparisons.circulation.api.serializers import IncidentSerializer
from comparisons.circulation.display import ShownIncident, shown_packages
from comparisons.circulation.models import IncidentKind
from comparisons.circulation.selectors import find_incident, find_package


class IncidentChangeSerializer(s.Serializer[Any]):
    date = s.DateField()
    description = s.CharField(max_length=2000)
    expected_end = s.DateField(allow_null=True, required=False)
    ended = s.DateField(allow_null=True, required=False)


class NewIncidentSerializer(IncidentChangeSerializer):
    kind = s.ChoiceField(IncidentKind.choices)
    artefacts = s.ListField(
        child=s.CharField(), required=False, help_text="Names; needed for damage and loss."
    )
    ended = None  # type: ignore[assignment]


class IncidentsView(CirculationView):
    serializer_class = IncidentSerializer

    @extend_schema(responses=IncidentSerializer(many=True))
    def get(self, request: Request, comparison_id: int) -> Response:
        """Customs holds, damage and losses."""
        return paged(self, [found for package in shown_packages(self.access) for found in package.incidents])


class NewIncidentView(CirculationView):
    @extend_schema(request=NewIncidentSerializer, responses={201: IncidentSerializer})
    def post(self, request: Request, comparison_id: int, package_id: int) -> Response:
        """Reports an incident, as the coordinator or a laboratory that has, sent or awaits the package."""
        journey = find_package(self.access, package_id)
        incidents.require_may_report(self.access, journey)
        data = named_artefacts(self.access, valid(NewIncidentSerializer, request))
        incident = incidents.report_incident(access=self.access, package=journey.package, **data)
        return Response(IncidentSerializer(ShownIncident(self.access, incident)).data, status=201)


class IncidentView(ManagedView):
    @extend_schema(request=IncidentChangeSerializer, responses=IncidentSerializer)
    def patch(self, request: Request, comparison_id: int, incident_id: int) -> Response:
        """Updates an incident, or records its end."""
        incident = find_incident(self.access, incident_id)
        data = valid(IncidentChangeSerializer, request, partial=True)
        incident = incidents.update_incident(access=self.access, incident=incident, **data)
        return Response(IncidentSerializer(ShownIncident(self.access, incident)).data)


class RetractionView(ManagedView):
    @extend_schema(request=ReasonSerializer, responses={204: None})
    def post(self, request: Request, comparison_id: int, incident_id: int) -> Response:
        """Takes back an incident that was entered in error."""
        incident = find_incident(self.access, incident_id)
        incidents.retract_incident(access=self.access, incident=incident, **valid(ReasonSerializer, request))
        return Response(status=204)
