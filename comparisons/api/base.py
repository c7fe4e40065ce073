"""What the API views share."""

from collections.abc import Sequence
from typing import Any

from django.db.models import BigIntegerField, QuerySet
from rest_framework import serializers
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response


def valid(
    serializer: type[serializers.Serializer[Any]], request: Request, *, partial: bool = False
) -> dict[str, Any]:
    """The request's data, or 400."""
    bound = serializer(data=request.data, partial=partial)
    bound.is_valid(raise_exception=True)
    return dict(bound.validated_data)


def paged(view: GenericAPIView[Any], items: QuerySet[Any] | Sequence[Any]) -> Response:
    return view.get_paginated_response(view.get_serializer(view.paginate_queryset(items), many=True).data)


def id_field(**options: Any) -> serializers.IntegerField:
    """SQLite fails on a larger number, instead of finding nothing."""
    return serializers.IntegerField(min_value=0, max_value=BigIntegerField.MAX_BIGINT, **options)


class ReasonSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=2000)
