"""The API for the front matter and the artefacts' pictures. A picture is named by its SHA-256."""

from typing import Any

from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.editions.actions import front_matter as actions
from analysis.editions.front_matter import cover_of, visible_illustrations
from analysis.editions.models import Picture
from common.web.refusals import refusal
from comparisons.access import Access, Right
from comparisons.api.base import valid
from comparisons.scoping import ComparisonAPIView


class CoverSerializer(serializers.Serializer[Any]):
    logo = serializers.CharField(allow_blank=True, help_text="The SHA-256 of an uploaded picture.")
    prints_addresses = serializers.BooleanField(help_text="Otherwise the report gives only the pilot's.")
    approved_edition = serializers.CharField(allow_blank=True, help_text="Such as B.1.")
    approved_by = serializers.CharField(allow_blank=True)
    approved_on = serializers.DateField(allow_null=True)


class IllustrationSerializer(serializers.Serializer[Any]):
    picture = serializers.CharField(help_text="The SHA-256 of an uploaded picture.")
    caption = serializers.CharField(allow_blank=True, default="")


def _picture(access: Access, field: str, sha256: str) -> Picture:
    if picture := access.comparison.pictures.filter(sha256=sha256).first():
        return picture
    raise refusal(field, _("No picture of this comparison has this SHA-256. Upload it first."))


class CoverView(ComparisonAPIView):
    right = Right.PILOT
    serializer_class = CoverSerializer

    def get(self, request: Request, comparison_id: int) -> Response:
        """The logo and the committee's approval. The kind and the measurand are among the settings."""
        cover = cover_of(self.access.comparison)
        return Response(
            {
                "logo": cover.logo.sha256 if cover.logo else "",
                "prints_addresses": cover.prints_addresses,
                "approved_edition": cover.approved_edition.name if cover.approved_edition else "",
                "approved_by": cover.approved_by,
                "approved_on": cover.approved_on,
            }
        )

    def patch(self, request: Request, comparison_id: int) -> Response:
        """Changes only what it names."""
        data = valid(CoverSerializer, request, partial=True)
        if "logo" in data:
            data["logo"] = _picture(self.access, "logo", data["logo"]) if data["logo"] else None
        if "approved_edition" in data:
            name = data["approved_edition"]
            data["approved_edition"] = self.access.comparison.editions.filter(name=name).first()
            if name and data["approved_edition"] is None:
                raise refusal("approved_edition", _("No edition has this name."))
        actions.save_cover(access=self.access, **data)
        return self.get(request, comparison_id)


class IllustrationView(ComparisonAPIView):
    right = Right.PILOT
    serializer_class = IllustrationSerializer

    def get(self, request: Request, comparison_id: int, artefact_id: int) -> Response:
        """The picture that the protocol and the report print of this artefact."""
        if stored := visible_illustrations(self.access).get(artefact_id):
            return Response({"picture": stored.picture.sha256, "caption": stored.caption})
        raise Http404(_("There is no such picture."))

    def put(self, request: Request, comparison_id: int, artefact_id: int) -> Response:
        """Sets it."""
        artefact = get_object_or_404(self.access.comparison.artefacts, pk=artefact_id)
        data = valid(IllustrationSerializer, request)
        picture = _picture(self.access, "picture", data["picture"])
        actions.save_illustration(
            access=self.access, artefact=artefact, picture=picture, caption=data["caption"]
        )
        return self.get(request, comparison_id, artefact_id)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, comparison_id: int, artefact_id: int) -> Response:
        """Removes it."""
        artefact = get_object_or_404(self.access.comparison.artefacts, pk=artefact_id)
        actions.remove_illustration(access=self.access, artefact=artefact)
        return Response(status=204)
