"""The API for a comparison's laboratories and people."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from comparisons.access import Right
from comparisons.actions import laboratories as actions
from comparisons.actions import members
from comparisons.api.base import ReasonSerializer, id_field, paged, valid
from comparisons.models import Membership, Participation, Role
from comparisons.scoping import ComparisonAPIView


class NewParticipationSerializer(serializers.ModelSerializer[Participation]):
    class Meta:
        model = Participation
        fields = (*actions.NAMES, "measures")


class ParticipationChangeSerializer(NewParticipationSerializer):
    skipped_artefacts = serializers.ListField(child=id_field(), required=False)

    class Meta:
        model = Participation
        fields = (*actions.NAMES, "measures", "skipped_artefacts")


class ParticipationSerializer(serializers.ModelSerializer[Participation]):
    skipped_artefacts = serializers.PrimaryKeyRelatedField[Any](many=True, read_only=True)
    code = serializers.SerializerMethodField(help_text="Known to the pilot and to the laboratory itself.")
    withdrawn_at = serializers.SerializerMethodField()

    class Meta:
        model = Participation
        fields = ("id", *actions.NAMES, "is_pilot", "measures", "skipped_artefacts", "withdrawn_at", "code")

    @extend_schema_field(serializers.DateTimeField(allow_null=True))
    def get_withdrawn_at(self, lab: Participation) -> str | None:
        at = self.context["view"].access.withdrawal_of(lab)
        return serializers.DateTimeField().to_representation(at) if at else None

    def get_code(self, lab: Participation) -> str | None:
        return self.context["view"].access.code_of(lab) or None


class MembershipSerializer(serializers.ModelSerializer[Membership]):
    lab = serializers.CharField(source="participation.acronym")
    person = serializers.CharField(source="__str__")
    accepted = serializers.BooleanField(source="user_id")

    class Meta:
        model = Membership
        fields = ("id", "lab", "person", "role", "is_contact", "accepted")


class RoleInvitationSerializer(serializers.Serializer[Any]):
    email = serializers.EmailField(max_length=254, write_only=True)
    roles = serializers.ListField(child=serializers.ChoiceField(Role.choices), min_length=1, write_only=True)
    is_contact = serializers.BooleanField(required=False, write_only=True)
    link = serializers.CharField(read_only=True, help_text="It works once, and is not shown again.")


class _LaboratoryView(ComparisonAPIView):
    serializer_class = ParticipationSerializer

    def lab(self) -> Participation:
        return get_object_or_404(self.access.laboratories(), pk=self.kwargs["lab_id"])

    def current(self) -> Response:
        return Response(self.get_serializer(self.lab()).data)


class LaboratoriesView(_LaboratoryView):
    right_to_change = Right.PILOT

    @extend_schema(responses=ParticipationSerializer(many=True))
    def get(self, request: Request, comparison_id: int) -> Response:
        """The laboratories. Under codes, a participant gets only its own and the pilot's."""
        return paged(self, self.access.laboratories().prefetch_related("skipped_artefacts"))

    @extend_schema(request=NewParticipationSerializer, responses={201: ParticipationSerializer})
    def post(self, request: Request, comparison_id: int) -> Response:
        """Adds a laboratory."""
        lab = actions.add_laboratory(access=self.access, **valid(NewParticipationSerializer, request))
        return Response(self.get_serializer(lab).data, status=201)


class LaboratoryView(_LaboratoryView):
    right = Right.PILOT

    @extend_schema(request=ParticipationChangeSerializer)
    def patch(self, request: Request, comparison_id: int, lab_id: int) -> Response:
        """Changes a laboratory's names, or what it measures."""
        data = valid(ParticipationChangeSerializer, request, partial=True)
        if "skipped_artefacts" in data:
            known = {artefact.pk: artefact for artefact in self.access.comparison.artefacts.all()}
            if not set(data["skipped_artefacts"]) <= set(known):
                raise serializers.ValidationError(
                    {"skipped_artefacts": "Give ids of this comparison's artefacts."}
                )
            data["skipped_artefacts"] = [known[pk] for pk in data["skipped_artefacts"]]
        actions.update_laboratory(access=self.access, lab=self.lab(), **data)
        return self.current()


class WithdrawView(_LaboratoryView):
    right = Right.SEE_PROGRESS

    @extend_schema(request=ReasonSerializer)
    def post(self, request: Request, comparison_id: int, lab_id: int) -> Response:
        """Withdraws a laboratory, before Draft A."""
        actions.withdraw_laboratory(access=self.access, lab=self.lab(), **valid(ReasonSerializer, request))
        return self.current()


class ReinstateView(_LaboratoryView):
    right = Right.SEE_PROGRESS

    @extend_schema(request=ReasonSerializer)
    def post(self, request: Request, comparison_id: int, lab_id: int) -> Response:
        """Undoes a withdrawal, before Draft A."""
        actions.reinstate_laboratory(access=self.access, lab=self.lab(), **valid(ReasonSerializer, request))
        return self.current()


class InviteView(_LaboratoryView):
    right = Right.MANAGE_OWN_PEOPLE

    @extend_schema(request=RoleInvitationSerializer, responses={201: RoleInvitationSerializer})
    def post(self, request: Request, comparison_id: int, lab_id: int) -> Response:
        """Invites a person to act for a laboratory."""
        link = members.invite_person(
            access=self.access, lab=self.lab(), **valid(RoleInvitationSerializer, request)
        )
        return Response({"link": link}, status=201)


class _MemberView(ComparisonAPIView):
    serializer_class = MembershipSerializer

    def memberships(self) -> QuerySet[Membership]:
        return self.access.memberships().select_related("participation")


class MembersView(_MemberView):
    @extend_schema(responses=MembershipSerializer(many=True))
    def get(self, request: Request, comparison_id: int) -> Response:
        """People and invitations: all for pilot and coordinator, otherwise the caller's colleagues."""
        return paged(self, self.memberships())


class MemberView(_MemberView):
    right = Right.MANAGE_OWN_PEOPLE

    def delete(self, request: Request, comparison_id: int, membership_id: int) -> Response:
        """Ends a role or an invitation at once."""
        membership = get_object_or_404(self.memberships(), pk=membership_id)
        members.remove_member(access=self.access, membership=membership)
        return Response(status=204)
