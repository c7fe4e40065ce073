"""The API for incidents and for re-planning."""

from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from comparisons.api.base import ReasonSerializer, id_field, paged, valid
from comparisons.circulation.actions import incidents, replanning
from comparisons.circulation.api.base import CirculationView, ManagedView, named_artefacts
from comparisons.circulation.api.shapes import EffectSerializer, IncidentSerializer
from comparisons.circulation.dates import MOST_DAYS, refusal
from comparisons.circulation.display import ShownIncident, shown_packages
from comparisons.circulation.models import IncidentKind, StopKind
from comparisons.circulation.selectors import find_incident, find_package

# For each change: the fields that it needs, and those that it may have.
FIELDS = {
    "withdraw": ({"lab"}, set()),
    "skip": ({"stop"}, set()),
    "restore": ({"stop"}, set()),
    "swap": ({"stop", "other"}, set()),
    "add": ({"lab", "measuring_days", "transport_days"}, {"purpose", "before"}),
    "retime": ({"stop"}, {"measuring_days", "transport_days", "not_before"}),
}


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


class ReplanSerializer(ReasonSerializer):
    change = s.ChoiceField(list(FIELDS))
    revision = s.IntegerField(required=False, help_text="From the preview. Without it nothing is changed.")
    lab = s.CharField(required=False, help_text="For withdraw and add: an acronym.")
    stop = id_field(required=False, help_text="For skip, restore, swap and retime.")
    other = id_field(required=False, help_text="For swap: the second stop.")
    before = id_field(required=False, help_text="For add: the stop that follows. By default, none.")
    purpose = s.ChoiceField(StopKind.choices, required=False, help_text="For add: the kind of stop.")
    measuring_days = s.IntegerField(required=False, min_value=0, max_value=MOST_DAYS)
    transport_days = s.IntegerField(required=False, min_value=0, max_value=MOST_DAYS)
    not_before = s.DateField(required=False, help_text="For retime. Left out, there is no such limit.")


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


class ReplanView(ManagedView):
    @extend_schema(request=ReplanSerializer, responses=EffectSerializer)
    def post(self, request: Request, comparison_id: int, package_id: int) -> Response:
        """Shows the effect of a change of route or, given the preview's `revision`, makes the change."""
        journey = find_package(self.access, package_id)
        data = valid(ReplanSerializer, request)
        needed, optional = FIELDS[data["change"]]
        for name in sorted(needed - set(data)):
            raise refusal(name, _("This change needs this field."))
        for name in sorted(set(data) - needed - optional - {"change", "reason", "revision"}):
            raise refusal(name, _("This change does not use this field. Leave it out."))
        for name in {"stop", "other", "before"} & set(data):
            data[name] = journey.stop(data[name])
            if data[name] is None:
                raise refusal(name, _("Give the id of one of this package's stops."))
        if "lab" in data:
            data["lab"] = self.lab(data["lab"])
        if data["change"] == "add":
            data["package"], data["kind"] = journey.package, data.pop("purpose", StopKind.MEASUREMENT)
        effect, revision = replanning.replan(access=self.access, **data)
        answer = {"applied": "revision" in data, "revision": revision, "shifts": effect.shifts}
        return Response(EffectSerializer(answer).data)
