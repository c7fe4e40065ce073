"""Report files through the API: 200 with the file, 202 while it is being made, 409 if that failed."""

from collections.abc import Callable
from typing import Any

from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.reports import actions
from analysis.reports.models import FILES, OF_PROTOCOL, Kind, ReportFile
from comparisons.files import download
from comparisons.scoping import ComparisonAPIView


class ReportJobSerializer(serializers.Serializer[ReportFile]):
    state = serializers.CharField(help_text="waiting, making, ready or failed")
    progress = serializers.IntegerField(help_text="Per cent")
    error = serializers.CharField(allow_blank=True)
    warnings = serializers.ListField(
        child=serializers.CharField(), help_text="Characters that cannot be printed"
    )


VERSION = OpenApiParameter(
    "version", enum=["coded"], description="Under codes, gives the pilot the version that the others get."
)


def file_view(
    order: Callable[..., ReportFile], kind: str, description: str
) -> Callable[..., HttpResponseBase]:
    has_versions = kind not in (Kind.SUMMARY, *OF_PROTOCOL)
    parameters = [VERSION] if has_versions else []

    class FileView(ComparisonAPIView):
        def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
            # A client that accepts only the file's own type must still be told to wait.
            return super().perform_content_negotiation(request, force=True)

        def job(self, comparison_id: int, **which: Any) -> ReportFile:
            if kind != Kind.SUMMARY:
                which["kind"] = kind
            if has_versions:
                which["coded"] = actions.wants_codes(self.request.query_params.get("version"))
            return order(access=self.access, **which)

        @extend_schema(
            description=description,
            parameters=parameters,
            responses={
                (200, FILES[kind][1]): OpenApiTypes.BINARY,
                202: OpenApiResponse(ReportJobSerializer, "It is being made. Ask again."),
                409: OpenApiResponse(ReportJobSerializer, "It could not be made. POST to try again."),
            },
        )
        def get(self, request: Request, **which: Any) -> HttpResponseBase:
            job = self.job(**which)
            return download(job.file, FILES[kind][1]) if job.file else _state(job)

        @extend_schema(
            description="Starts again if making the file failed, and gives its state and warnings.",
            parameters=parameters,
            request=None,
            responses={200: ReportJobSerializer, 202: ReportJobSerializer, 409: ReportJobSerializer},
        )
        def post(self, request: Request, **which: Any) -> Response:
            return _state(actions.try_again(self.job(**which)))

    return FileView.as_view()


def _state(job: ReportFile) -> Response:
    status = {"ready": 200, "failed": 409}.get(job.state, 202)
    return Response(
        ReportJobSerializer(job).data, status, headers={"Retry-After": "1"} if job.is_due else None
    )
