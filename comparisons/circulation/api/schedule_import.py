"""The API route that imports a schedule table."""

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from comparisons.api.base import valid
from comparisons.circulation.actions.schedule_import import import_table
from comparisons.circulation.api.base import ManagedView, named_artefacts
from comparisons.circulation.api.planning import PackageDetailsSerializer
from comparisons.circulation.api.serializers import PackageSerializer


class ScheduleFileSerializer(PackageDetailsSerializer):
    file = serializers.FileField()
    date_order = serializers.RegexField(
        r"^(dmy|mdy)$", required=False, help_text="If the dates leave it open."
    )
    encoding = serializers.CharField(
        max_length=40, required=False, help_text="Of a text file, if it is unclear."
    )


class ImportView(ManagedView):
    parser_classes = [MultiPartParser]

    @extend_schema(request=ScheduleFileSerializer, responses={201: PackageSerializer})
    def post(self, request: Request, comparison_id: int) -> Response:
        """Makes a package from a schedule table."""
        data = named_artefacts(self.access, valid(ScheduleFileSerializer, request))
        return self.package(import_table(access=self.access, **data).pk, status=201)
