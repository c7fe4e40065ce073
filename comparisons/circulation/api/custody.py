"""The API for the stops, their receipts and their dispatches."""

from typing import Any

from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.generics import GenericAPIView
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import JSONParser, MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from comparisons.api.base import paged, valid
from comparisons.circulation.actions import custody
from comparisons.circulation.api.base import CirculationView
from comparisons.circulation.api.serializers import (
    ConditionSerializer,
    OverdueSerializer,
    StopDetailSerializer,
    StopSerializer,
)
from comparisons.circulation.board import overdue_items
from comparisons.circulation.calendars import calendar_of
from comparisons.circulation.display import shown_stops
from comparisons.circulation.models import Transport
from comparisons.circulation.selectors import find_own_stop, find_photo, find_stop
from comparisons.files import download


class ReceiptSerializer(s.Serializer[Any]):
    received = s.DateField()
    conditions = ConditionSerializer(many=True, help_text="One for each artefact of the package.")
    packing_complete = s.BooleanField()
    receipt_note = s.CharField(max_length=2000, allow_blank=True, required=False)


class DispatchSerializer(s.Serializer[Any]):
    dispatched = s.DateField()
    transport = s.ChoiceField(Transport.choices, required=False)
    carrier = s.CharField(max_length=100, allow_blank=True, required=False)
    tracking_number = s.CharField(max_length=100, allow_blank=True, required=False)


class CustodyCorrectionSerializer(ReceiptSerializer, DispatchSerializer):
    reason = s.CharField(max_length=500)
    received = s.DateField(required=False, allow_null=True, help_text="Null takes the receipt back.")
    dispatched = s.DateField(required=False, allow_null=True, help_text="Null takes the dispatch back.")
    conditions = ConditionSerializer(many=True, required=False)
    packing_complete = s.BooleanField(required=False, allow_null=True)


class PhotosSerializer(s.Serializer[Any]):
    photos = s.ListField(child=s.FileField(), min_length=1)


def _with_findings(data: dict[str, Any]) -> dict[str, Any]:
    if "conditions" in data:
        data["conditions"] = [custody.Finding(**found) for found in data["conditions"]]
    return data


class _AnyAccept(DefaultContentNegotiation):
    """A caller that asks for the file's own type still gets it, and any refusal as JSON."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: str | None = None) -> Any:
        return renderers[0], renderers[0].media_type


class StopsView(CirculationView):
    serializer_class = StopSerializer

    @extend_schema(responses=StopSerializer(many=True))
    def get(self, request: Request, comparison_id: int) -> Response:
        """The stops of every package, in order, with their baseline, actual and forecast dates."""
        return paged(self, shown_stops(self.access))


class CalendarView(CirculationView):
    content_negotiation_class = _AnyAccept

    @extend_schema(operation_id="circulation_calendar", responses={(200, "text/calendar"): OpenApiTypes.STR})
    def get(self, request: Request, comparison_id: int) -> HttpResponseBase:
        """The stops as a calendar."""
        return calendar_of(self.access)


class StopView(CirculationView):
    @extend_schema(responses=StopDetailSerializer)
    def get(self, request: Request, comparison_id: int, stop_id: int) -> Response:
        """One stop, with what was entered on receipt and dispatch."""
        return self.stop(find_stop(self.access, stop_id)[1].pk)


class ReceiptView(CirculationView):
    @extend_schema(request=ReceiptSerializer, responses={201: StopDetailSerializer})
    def post(self, request: Request, comparison_id: int, stop_id: int) -> Response:
        """Confirms receipt, as the laboratory or the coordinator."""
        _journey, stop = find_own_stop(self.access, stop_id)
        custody.confirm_receipt(
            access=self.access, stop=stop, **_with_findings(valid(ReceiptSerializer, request))
        )
        return self.stop(stop_id, status=201)


class DispatchView(CirculationView):
    @extend_schema(request=DispatchSerializer, responses={201: StopDetailSerializer})
    def post(self, request: Request, comparison_id: int, stop_id: int) -> Response:
        """Records the dispatch or, at the last stop, the end of measuring."""
        _journey, stop = find_own_stop(self.access, stop_id)
        custody.confirm_dispatch(access=self.access, stop=stop, **valid(DispatchSerializer, request))
        return self.stop(stop_id, status=201)


class CorrectionView(CirculationView):
    parser_classes = [JSONParser]  # a form cannot tell a field left out from one set to null

    @extend_schema(request=CustodyCorrectionSerializer, responses=StopDetailSerializer)
    def post(self, request: Request, comparison_id: int, stop_id: int) -> Response:
        """Corrects a receipt or a dispatch. What is not given stays as it is."""
        _journey, stop = find_own_stop(self.access, stop_id)
        data = _with_findings(valid(CustodyCorrectionSerializer, request))
        custody.correct_custody(access=self.access, stop=stop, **data)
        return self.stop(stop_id)


class PhotosView(CirculationView):
    parser_classes = [MultiPartParser]

    @extend_schema(request=PhotosSerializer, responses={201: StopDetailSerializer})
    def post(self, request: Request, comparison_id: int, stop_id: int) -> Response:
        """Adds JPEG, PNG or WebP photos to a confirmed receipt."""
        _journey, stop = find_own_stop(self.access, stop_id)
        photos = valid(PhotosSerializer, request)["photos"]
        custody.correct_custody(access=self.access, stop=stop, photos=photos, reason="Photos were added.")
        return self.stop(stop_id, status=201)


class PhotoView(CirculationView):
    content_negotiation_class = _AnyAccept

    @extend_schema(responses={(200, "image/*"): OpenApiTypes.BINARY})
    def get(self, request: Request, comparison_id: int, photo_id: int) -> HttpResponseBase:
        """A photo of a receipt."""
        photo = find_photo(self.access, photo_id)
        return download(photo.file, photo.content_type)


class OverdueView(GenericAPIView[Any]):
    serializer_class = OverdueSerializer

    @extend_schema(responses=OverdueSerializer(many=True))
    def get(self, request: Request) -> Response:
        """What is overdue or stuck in the comparisons that the caller coordinates or pilots."""
        return paged(self, overdue_items(request.user))
