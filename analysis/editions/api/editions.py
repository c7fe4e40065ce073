"""The API for the evaluation, editions, publication and history."""

from typing import Any, get_type_hints

import orjson
from django.core.exceptions import PermissionDenied
from django.http import Http404
from django.urls import reverse
from django.utils.translation import gettext as _
from drf_spectacular.plumbing import resolve_type_hint
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from analysis.editions.access import (
    content_for,
    edition_before,
    edition_named,
    public_edition,
    sha256_for,
    visible_editions,
)
from analysis.editions.actions import issuing
from analysis.editions.changes import Changes, changes_between
from analysis.editions.concerns import concerns_of
from analysis.editions.content import Content
from analysis.editions.display import shown_events
from analysis.editions.models import Edition
from analysis.engine.figures import FORMAT, EvaluationFigures
from analysis.inputs import read_inputs
from analysis.models import Evaluation
from comparisons.access import Right
from comparisons.api.base import paged, valid
from comparisons.circulation.snapshot import CirculationRecord
from comparisons.scoping import ComparisonAPIView
from participants.submissions.snapshot import SubmissionRecord


class CurrentEvaluation(EvaluationFigures):
    stale: bool
    error: str | None
    edition: str | None


def _content_schema() -> dict[str, Any]:
    records = {"CirculationRecord": CirculationRecord, "SubmissionRecord": SubmissionRecord}
    properties = {
        key: resolve_type_hint(hint) for key, hint in get_type_hints(Content, localns=records).items()
    }
    required = [key for key in properties if key in Content.__required_keys__]
    return {"type": "object", "properties": properties, "required": required}


class EditionSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    stage = serializers.CharField()
    issued_at = serializers.DateTimeField()
    respond_by = serializers.DateField(source="deadline.date", allow_null=True)
    sha256 = serializers.SerializerMethodField(help_text="Of the version that the caller reads.")

    def get_sha256(self, edition: Edition) -> str:
        return sha256_for(self.context["view"].access, edition)


class IssueSerializer(serializers.Serializer[Any]):
    stage = serializers.CharField(help_text="draft-a, draft-b or final.")
    reason = serializers.CharField(
        required=False, allow_blank=True, help_text="Needed to issue a stage again."
    )
    respond_by = serializers.DateField(required=False, help_text="Four weeks from today if not given.")
    acknowledged = serializers.ListField(
        child=serializers.CharField(), required=False, help_text="The key of every entry of the checklist."
    )
    name = serializers.CharField(required=False, help_text="Such as A.2. No other edition is then issued.")
    change = serializers.IntegerField(
        required=False,
        help_text="From evaluation/status/. Nothing is issued if the inputs have changed since.",
    )


class ConcernSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    kind = serializers.CharField()
    lab = serializers.CharField()
    text = serializers.CharField()


class PublicationSerializer(serializers.Serializer[Any]):
    public = serializers.BooleanField()
    edition = serializers.CharField(read_only=True, allow_null=True)
    path = serializers.CharField(
        read_only=True, allow_null=True, help_text="Of the page that needs no sign-in."
    )


class HistoryChangeSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    before = serializers.CharField()
    after = serializers.CharField()


class HistorySerializer(serializers.Serializer[Any]):
    at = serializers.DateTimeField()
    actor = serializers.CharField()
    action = serializers.CharField()
    summary = serializers.CharField()
    changes = HistoryChangeSerializer(many=True, help_text="The old and new values of an edit.")


class EvaluationView(ComparisonAPIView):
    @extend_schema(responses={200: resolve_type_hint(CurrentEvaluation)})
    def get(self, request: Request, comparison_id: int) -> Response:
        """For the pilot the work in progress, and for others the newest edition that they may read.

        `stale` is true while a recomputation is due. After a failed one there is an `error` and no point.
        """
        access = self.access
        if access.may(Right.SEE_ALL_RESULTS):
            job = Evaluation.objects.filter(comparison=comparison_id).first() or Evaluation()
            nothing = EvaluationFigures(format=FORMAT, warnings=[], labs=[], points=[])
            found = orjson.loads(job.figures) if job.figures else nothing
            return Response({**found, "stale": job.is_stale, "error": job.error or None, "edition": None})
        if access.is_sealed:
            access.require(Right.SEE_ALL_RESULTS)
        edition = visible_editions(access).last() or public_edition(comparison_id)
        if edition is None:
            raise PermissionDenied(_("No edition has been issued that your role may read."))
        issued = content_for(access, edition)["figures"]
        return Response({**issued, "stale": False, "error": None, "edition": edition.name})


class ChecklistView(ComparisonAPIView):
    right = Right.PILOT
    serializer_class = ConcernSerializer

    @extend_schema(responses=ConcernSerializer(many=True))
    def get(self, request: Request, comparison_id: int) -> Response:
        """What is missing or unsettled, and must be acknowledged to issue the next edition."""
        return paged(self, concerns_of(self.access.comparison, read_inputs(self.access.comparison)))


class EditionsView(ComparisonAPIView):
    right_to_change = Right.SEE_ALL_RESULTS
    serializer_class = EditionSerializer

    @extend_schema(operation_id="editions_list", responses=EditionSerializer(many=True))
    def get(self, request: Request, comparison_id: int) -> Response:
        """The editions that the caller may read, oldest first."""
        return paged(self, visible_editions(self.access).select_related("deadline"))

    @extend_schema(request=IssueSerializer, responses={201: EditionSerializer})
    def post(self, request: Request, comparison_id: int) -> Response:
        """Evaluates afresh, and freezes the next edition."""
        edition = issuing.issue_edition(access=self.access, **valid(IssueSerializer, request))
        return Response(self.get_serializer(edition).data, status=201)


class EditionView(ComparisonAPIView):
    @extend_schema(responses={200: _content_schema()})
    def get(self, request: Request, comparison_id: int, name: str) -> Response:
        """An edition's whole content, under codes where they apply to the caller."""
        return Response(content_for(self.access, edition_named(self.access, name)))


class ChangesView(ComparisonAPIView):
    @extend_schema(
        parameters=[OpenApiParameter("since", description="An edition's name; the one before if not given.")],
        responses={200: resolve_type_hint(Changes)},
    )
    def get(self, request: Request, comparison_id: int, name: str) -> Response:
        """What differs from another edition."""
        access, since = self.access, request.query_params.get("since")
        edition = edition_named(access, name)
        earlier = edition_named(access, since) if since else edition_before(access, edition)
        if earlier is None:
            raise Http404(_("There is no earlier edition that your role may read."))
        return Response(changes_between(content_for(access, earlier), content_for(access, edition)))


class PublicationView(ComparisonAPIView):
    right_to_change = Right.SEE_ALL_RESULTS
    serializer_class = PublicationSerializer

    def get(self, request: Request, comparison_id: int) -> Response:
        """Whether a Final is public, and which."""
        if edition := public_edition(comparison_id):
            path = reverse("public-edition", args=[comparison_id])
            return Response({"public": True, "edition": edition.name, "path": path})
        return Response({"public": False, "edition": None, "path": None})

    def put(self, request: Request, comparison_id: int) -> Response:
        """Makes the newest Final public, or takes it off the public page."""
        issuing.set_public(access=self.access, **valid(PublicationSerializer, request))
        return self.get(request, comparison_id)


class PublicEditionView(APIView):
    permission_classes = [AllowAny]

    @extend_schema(responses={200: _content_schema()})
    def get(self, request: Request, comparison_id: int) -> Response:
        """The whole content of a Final that its pilot has made public. It needs no token."""
        if edition := public_edition(comparison_id):
            return Response(content_for(None, edition))
        raise Http404(_("There is no public report at this address."))


class HistoryView(ComparisonAPIView):
    serializer_class = HistorySerializer

    @extend_schema(responses=HistorySerializer(many=True))
    def get(self, request: Request, comparison_id: int) -> Response:
        """The events that the caller may know of, newest first."""
        events = self.paginate_queryset(self.access.events().reverse()) or []
        return self.get_paginated_response(
            HistorySerializer(shown_events(self.access, events), many=True).data
        )
