"""The API for comments, approvals and anomaly checks."""

from typing import Any

from django.core.exceptions import ValidationError
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.editions.access import edition_named, visible_checks, visible_comments
from analysis.editions.actions import checks, review
from analysis.editions.display import shown_comments, shown_responses
from comparisons.access import Access, Right
from comparisons.api.base import id_field, paged, valid
from comparisons.models import Participation
from comparisons.scoping import ComparisonAPIView


def lab_named(access: Access, acronym: str | None, right: Right = Right.SEE_ALL_RESULTS) -> Participation:
    """The right comes first, so that the answer does not tell which laboratories take part."""
    if acronym in (None, access.participation.acronym):
        return access.participation
    access.require(right)
    if lab := access.comparison.participations.filter(acronym=acronym).first():
        return lab
    raise ValidationError({"lab": _("No laboratory of this comparison has this acronym.")})


class ReviewCommentSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(read_only=True)
    reply_to = id_field(required=False, allow_null=True, help_text="A discussion's first comment.")
    lab = serializers.CharField(read_only=True)
    author = serializers.CharField(read_only=True)
    at = serializers.DateTimeField(read_only=True)
    section = serializers.CharField(required=False, allow_blank=True)
    artefact = serializers.CharField(required=False, allow_blank=True)
    point = serializers.CharField(required=False, allow_blank=True)
    text = serializers.CharField()


class LabAnswerSerializer(serializers.Serializer[Any]):
    lab = serializers.CharField(required=False, help_text="Only the pilot gives it, for one with no account.")
    answer = serializers.CharField(
        help_text="approved (a draft), agreed (an amendment) or objected; empty if outstanding."
    )
    note = serializers.CharField(required=False, allow_blank=True)
    by = serializers.CharField(read_only=True)
    at = serializers.DateTimeField(read_only=True, allow_null=True)
    recorded_by_pilot = serializers.BooleanField(read_only=True)


class DraftResponseSerializer(LabAnswerSerializer):
    late = serializers.BooleanField(read_only=True)


class DeadlineSerializer(serializers.Serializer[Any]):
    respond_by = serializers.DateField()


class RemindedSerializer(serializers.Serializer[Any]):
    reminded = serializers.ListField(child=serializers.CharField())


class AnomalyCheckSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(read_only=True)
    lab = serializers.CharField(source="participation")
    revision = serializers.IntegerField(source="submission.revision", read_only=True)
    asked_at = serializers.DateTimeField(read_only=True)
    answer = serializers.CharField(read_only=True, help_text="confirmed or revised; empty until answered.")
    answered_at = serializers.DateTimeField(read_only=True, allow_null=True)
    note = serializers.CharField(read_only=True)
    recorded_by_pilot = serializers.BooleanField(read_only=True)


class AnomalyAnswerSerializer(serializers.Serializer[Any]):
    answer = serializers.CharField(help_text="confirmed or revised.")
    note = serializers.CharField(required=False, allow_blank=True)


class CommentsView(ComparisonAPIView):
    serializer_class = ReviewCommentSerializer

    @extend_schema(responses=ReviewCommentSerializer(many=True))
    def get(self, request: Request, comparison_id: int, name: str) -> Response:
        """The comments that the caller may read, oldest first."""
        page = self.paginate_queryset(visible_comments(self.access, edition_named(self.access, name))) or []
        return self.get_paginated_response(
            self.get_serializer(shown_comments(self.access, page), many=True).data
        )

    @extend_schema(responses={201: ReviewCommentSerializer})
    def post(self, request: Request, comparison_id: int, name: str) -> Response:
        """Comments on a section, a point or the whole edition, or replies."""
        edition = edition_named(self.access, name)
        comment = review.add_comment(
            access=self.access, edition=edition, **valid(ReviewCommentSerializer, request)
        )
        return Response(self.get_serializer(shown_comments(self.access, [comment])[0]).data, status=201)


class ResponsesView(ComparisonAPIView):
    right = Right.ACT_FOR_OWN_LAB
    serializer_class = DraftResponseSerializer

    @extend_schema(responses=DraftResponseSerializer(many=True))
    def get(self, request: Request, comparison_id: int, name: str) -> Response:
        """Every laboratory's answer for the pilot, and its own for a participant."""
        return paged(self, shown_responses(self.access, edition_named(self.access, name)))

    @extend_schema(responses={201: DraftResponseSerializer})
    def post(self, request: Request, comparison_id: int, name: str) -> Response:
        """Approves a draft or objects to it, in place of any earlier answer."""
        access, edition = self.access, edition_named(self.access, name)
        data = valid(DraftResponseSerializer, request)
        lab = lab_named(access, data.pop("lab", None))
        review.respond(access=access, edition=edition, lab=lab, **data)
        given = next(each for each in shown_responses(access, edition) if each.lab_id == lab.pk)
        return Response(self.get_serializer(given).data, status=201)


class DeadlineView(ComparisonAPIView):
    right = Right.SEE_ALL_RESULTS
    serializer_class = DeadlineSerializer

    def put(self, request: Request, comparison_id: int, name: str) -> Response:
        """Moves the date by which participants are to answer."""
        edition, data = edition_named(self.access, name), valid(DeadlineSerializer, request)
        review.move_deadline(access=self.access, edition=edition, **data)
        return Response(DeadlineSerializer(data).data)


class RemindersView(ComparisonAPIView):
    right = Right.SEE_ALL_RESULTS

    @extend_schema(request=None, responses=RemindedSerializer)
    def post(self, request: Request, comparison_id: int, name: str) -> Response:
        """Reminds those that have not answered, at most once a day."""
        labs = review.remind(access=self.access, edition=edition_named(self.access, name))
        return Response({"reminded": [lab.acronym for lab in labs]})


class ChecksView(ComparisonAPIView):
    right, right_to_change = Right.ACT_FOR_OWN_LAB, Right.SEE_ALL_RESULTS
    serializer_class = AnomalyCheckSerializer

    @extend_schema(responses=AnomalyCheckSerializer(many=True))
    def get(self, request: Request, comparison_id: int) -> Response:
        """The invitations to check results: all for the pilot, and its own for a participant."""
        return paged(self, visible_checks(self.access))

    @extend_schema(responses={201: AnomalyCheckSerializer})
    def post(self, request: Request, comparison_id: int) -> Response:
        """Invites a laboratory to check for numerical errors. It is told neither size nor sign."""
        lab = lab_named(self.access, valid(AnomalyCheckSerializer, request)["participation"])
        return Response(
            self.get_serializer(checks.invite_check(access=self.access, lab=lab)).data, status=201
        )


class CheckAnswerView(ComparisonAPIView):
    right = Right.ACT_FOR_OWN_LAB

    @extend_schema(request=AnomalyAnswerSerializer, responses=AnomalyCheckSerializer)
    def post(self, request: Request, comparison_id: int, check_id: int) -> Response:
        """Confirms the results, or says that a revision has been submitted."""
        check = get_object_or_404(visible_checks(self.access), pk=check_id)
        check = checks.answer_check(
            access=self.access, check=check, **valid(AnomalyAnswerSerializer, request)
        )
        return Response(AnomalyCheckSerializer(check).data)
