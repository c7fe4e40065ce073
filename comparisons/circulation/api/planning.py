"""The API for packages, their plans, and unavailability."""

from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from comparisons.api.base import paged, valid
from comparisons.circulation.actions import availability, planning
from comparisons.circulation.api.base import CirculationView, ManagedView, named_artefacts
from comparisons.circulation.api.serializers import PackageSerializer
from comparisons.circulation.dates import MOST_DAYS
from comparisons.circulation.display import shown_packages
from comparisons.circulation.models import StopKind, Unavailability
from comparisons.circulation.patterns import Pattern
from comparisons.circulation.schedules import ScheduleRow
from comparisons.circulation.selectors import find_package, unavailabilities_for


class PackageDetailsSerializer(s.Serializer[Any]):
    name = s.CharField(max_length=100)
    artefacts = s.ListField(
        child=s.CharField(), required=False, help_text="Names. By default, all that are in no other package."
    )
    accessories = s.CharField(max_length=2000, allow_blank=True, required=False)
    papers = s.CharField(max_length=200, allow_blank=True, required=False)
    papers_expire = s.DateField(allow_null=True, required=False)
    is_archived = s.BooleanField(
        required=False, help_text="The circulation is over: no forecast or reminder."
    )


class PlanSerializer(PackageDetailsSerializer):
    labs = s.ListField(child=s.CharField(), max_length=500, help_text="Acronyms, in order.")
    start = s.DateField()
    measuring_days = s.IntegerField(min_value=0, max_value=MOST_DAYS)
    transport_days = s.IntegerField(min_value=0, max_value=MOST_DAYS)
    pattern = s.ChoiceField(Pattern.choices, required=False)
    labs_per_loop = s.IntegerField(min_value=1, required=False)
    opening = s.BooleanField(default=True)
    closing = s.BooleanField(default=True)


class BaselineStopSerializer(s.Serializer[Any]):
    lab = s.CharField()
    purpose = s.ChoiceField(StopKind.choices, source="kind", required=False)
    planned_start = s.DateField()
    planned_end = s.DateField(allow_null=True, required=False)
    remark = s.CharField(max_length=500, allow_blank=True, required=False)


class BaselineSerializer(s.Serializer[Any]):
    stops = BaselineStopSerializer(many=True)


class UnavailabilitySerializer(s.ModelSerializer[Unavailability]):
    lab = s.CharField(max_length=60, required=False, help_text="An acronym; the caller's own by default.")

    class Meta:
        model = Unavailability
        fields = ("id", "lab", "start", "end", "reason")


class PackagesView(ManagedView):
    serializer_class = PackageSerializer

    @extend_schema(responses=PackageSerializer(many=True))
    def get(self, request: Request, comparison_id: int) -> Response:
        """The packages, and where each is now."""
        return paged(self, shown_packages(self.access))

    @extend_schema(request=PlanSerializer, responses={201: PackageSerializer})
    def post(self, request: Request, comparison_id: int) -> Response:
        """Makes a package and plans its route."""
        data = named_artefacts(self.access, valid(PlanSerializer, request))
        return self.package(planning.plan_circulation(access=self.access, **data).pk, status=201)


class PackageView(ManagedView):
    serializer_class = PackageSerializer

    def get(self, request: Request, comparison_id: int, package_id: int) -> Response:
        """One package."""
        return self.package(find_package(self.access, package_id).package.pk)

    @extend_schema(request=PackageDetailsSerializer)
    def patch(self, request: Request, comparison_id: int, package_id: int) -> Response:
        """Changes a package's name, contents or customs papers."""
        package = find_package(self.access, package_id).package
        data = named_artefacts(self.access, valid(PackageDetailsSerializer, request, partial=True))
        planning.update_package(access=self.access, package=package, **data)
        return self.package(package_id)

    def delete(self, request: Request, comparison_id: int, package_id: int) -> Response:
        """Removes a package for which no receipt was confirmed and no incident reported."""
        planning.remove_package(access=self.access, package=find_package(self.access, package_id).package)
        return Response(status=204)


class BaselineView(ManagedView):
    @extend_schema(request=BaselineSerializer, responses=PackageSerializer)
    def put(self, request: Request, comparison_id: int, package_id: int) -> Response:
        """Replaces the baseline, until the first receipt."""
        package = find_package(self.access, package_id).package
        rows = [ScheduleRow(**row) for row in valid(BaselineSerializer, request)["stops"]]
        planning.edit_schedule(access=self.access, package=package, rows=rows)
        return self.package(package_id)


class UnavailabilitiesView(CirculationView):
    serializer_class = UnavailabilitySerializer

    @extend_schema(responses=UnavailabilitySerializer(many=True))
    def get(self, request: Request, comparison_id: int) -> Response:
        """The dates on which laboratories are unavailable. A participant gets its own."""
        return paged(self, unavailabilities_for(self.access))

    @extend_schema(responses={201: UnavailabilitySerializer})
    def post(self, request: Request, comparison_id: int) -> Response:
        """States dates on which a laboratory is unavailable."""
        data = valid(UnavailabilitySerializer, request)
        data["lab"] = self.lab(data["lab"]) if "lab" in data else self.access.participation
        period = availability.add_unavailability(access=self.access, **data)
        return Response(self.get_serializer(period).data, status=201)


class UnavailabilityView(CirculationView):
    serializer_class = UnavailabilitySerializer

    def delete(self, request: Request, comparison_id: int, period_id: int) -> Response:
        """Makes the laboratory available on these dates again."""
        period = get_object_or_404(unavailabilities_for(self.access), pk=period_id)
        availability.remove_unavailability(access=self.access, period=period)
        return Response(status=204)
