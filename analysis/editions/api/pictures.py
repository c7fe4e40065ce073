"""The API for the pictures in the pilot's texts."""

from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.editions.actions import pictures
from comparisons.access import Right
from comparisons.api.base import paged, valid
from comparisons.scoping import ComparisonAPIView


class PictureSerializer(serializers.Serializer[Any]):
    sha256 = serializers.CharField(read_only=True, help_text="In Markdown: ![Caption](picture:SHA256)")
    name = serializers.CharField(read_only=True, source="file.name")
    width = serializers.IntegerField(read_only=True)
    height = serializers.IntegerField(read_only=True)
    cleared = serializers.BooleanField(help_text="Whether an edition under codes may show it.")


class PictureUploadSerializer(serializers.Serializer[Any]):
    file = serializers.FileField()


class PicturesView(ComparisonAPIView):
    right = Right.PILOT
    serializer_class = PictureSerializer
    parser_classes = [MultiPartParser]

    @extend_schema(responses=PictureSerializer(many=True))
    def get(self, request: Request, comparison_id: int) -> Response:
        """The pictures that the texts can use."""
        return paged(self, self.access.comparison.pictures.select_related("file"))

    @extend_schema(request=PictureUploadSerializer, responses={201: PictureSerializer})
    def post(self, request: Request, comparison_id: int) -> Response:
        """Adds a JPEG, PNG or WebP picture. It is encoded again, so its hash is not that of the upload."""
        picture = pictures.add_picture(
            access=self.access, upload=valid(PictureUploadSerializer, request)["file"]
        )
        return Response(PictureSerializer(picture).data, status=201)


class PictureView(ComparisonAPIView):
    right = Right.PILOT
    serializer_class = PictureSerializer

    def put(self, request: Request, comparison_id: int, sha256: str) -> Response:
        """Clears it for later editions under codes, or withholds it from them."""
        picture = get_object_or_404(self.access.comparison.pictures, sha256=sha256)
        cleared = valid(PictureSerializer, request)["cleared"]
        picture = pictures.clear_picture(access=self.access, picture=picture, cleared=cleared)
        return Response(PictureSerializer(picture).data)
