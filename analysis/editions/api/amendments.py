"""The API for amendments."""

from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.editions.access import visible_amendments
from analysis.editions.actions import amending
from analysis.editions.api.review import LabAnswerSerializer, lab_named
from analysis.editions.display import shown_agreements, shown_amendments
from analysis.editions.models import Amendment
from comparisons.access import Right
from comparisons.api.base import paged, valid
from comparisons.scoping import ComparisonAPIView


class ChangedResultSerializer(serializers.Serializer[Any]):
    artefact = serializers.CharField()
    point = serializers.CharField()
    before = serializers.CharField()
    after = serializers.CharField()


class AmendmentSerializer(serializers.Serializer[Any]):
    number = serializers.IntegerField(read_only=True)
    lab = serializers.CharField(required=False, help_text="The caller's own if not given.")
    kind = serializers.CharField(help_text="revision (submit it first), withdrawal or reinstatement.")
    reason = serializers.CharField()
    changes = ChangedResultSerializer(many=True, read_only=True)
    proposed_at = serializers.DateTimeField(read_only=True)
    respond_by = serializers.DateField(required=False, help_text="Two weeks from today if not given.")
    state = serializers.CharField(read_only=True, help_text="open, adopted or dropped.")
    closed_at = serializers.DateTimeField(read_only=True, allow_null=True)
    closing_note = serializers.CharField(read_only=True)


class AdoptionSerializer(serializers.Serializer[Any]):
    note = serializers.CharField(required=False, allow_blank=True)
    despite_silence = serializers.BooleanField(required=False, help_text="Possible only after the deadline.")


class DroppingSerializer(serializers.Serializer[Any]):
    note = serializers.CharField()


class _AmendmentView(ComparisonAPIView):
    right = Right.ACT_FOR_OWN_LAB
    serializer_class: type[serializers.Serializer[Any]] = AmendmentSerializer

    def amendment(self, number: int) -> Amendment:
        return get_object_or_404(visible_amendments(self.access), number=number)

    def show(self, number: int, status: int = 200) -> Response:
        return Response(
            AmendmentSerializer(shown_amendments(self.access, [self.amendment(number)])[0]).data, status
        )


class AmendmentsView(_AmendmentView):
    @extend_schema(operation_id="amendments_list", responses=AmendmentSerializer(many=True))
    def get(self, request: Request, comparison_id: int) -> Response:
        """The changes proposed since Draft A."""
        return paged(self, shown_amendments(self.access, visible_amendments(self.access)))

    @extend_schema(responses={201: AmendmentSerializer})
    def post(self, request: Request, comparison_id: int) -> Response:
        """Asks the participants to agree to a change."""
        data = valid(AmendmentSerializer, request)
        lab = lab_named(self.access, data.pop("lab", None))
        return self.show(amending.propose_amendment(access=self.access, lab=lab, **data).number, 201)


class AmendmentView(_AmendmentView):
    def get(self, request: Request, comparison_id: int, number: int) -> Response:
        """One amendment."""
        return self.show(number)


class AgreementsView(_AmendmentView):
    serializer_class = LabAnswerSerializer

    @extend_schema(responses=LabAnswerSerializer(many=True))
    def get(self, request: Request, comparison_id: int, number: int) -> Response:
        """Each laboratory's answer; under codes, a participant reads only its own."""
        return paged(self, shown_agreements(self.access, self.amendment(number)))

    @extend_schema(responses={201: LabAnswerSerializer})
    def post(self, request: Request, comparison_id: int, number: int) -> Response:
        """Agrees or objects, in place of any earlier answer."""
        amendment, data = self.amendment(number), valid(LabAnswerSerializer, request)
        lab = lab_named(self.access, data.pop("lab", None))
        amending.answer_amendment(access=self.access, amendment=amendment, lab=lab, **data)
        given = next(each for each in shown_agreements(self.access, amendment) if each.lab_id == lab.pk)
        return Response(self.get_serializer(given).data, status=201)


class AdoptView(_AmendmentView):
    right = Right.SEE_ALL_RESULTS

    @extend_schema(request=AdoptionSerializer, responses=AmendmentSerializer)
    def post(self, request: Request, comparison_id: int, number: int) -> Response:
        """Makes an agreed change count."""
        amendment = self.amendment(number)
        amending.adopt_amendment(
            access=self.access, amendment=amendment, **valid(AdoptionSerializer, request)
        )
        return self.show(number)


class DropView(_AmendmentView):
    @extend_schema(request=DroppingSerializer, responses=AmendmentSerializer)
    def post(self, request: Request, comparison_id: int, number: int) -> Response:
        """Closes it unadopted. Open to the pilot and to the laboratory that it concerns."""
        amendment = self.amendment(number)
        self.access.require(self.access.right_to_results_of(amendment.participation))
        amending.drop_amendment(access=self.access, amendment=amendment, **valid(DroppingSerializer, request))
        return self.show(number)
