"""Site administration by API, through the same actions as the pages."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import generics
from rest_framework.request import Request
from rest_framework.response import Response

from accounts import serializers
from accounts.administration import directory, mail, people
from accounts.administration.access import require_administrator
from accounts.models import AdministrativeChange, Invitation, Laboratory, User


class AdministrationView(generics.GenericAPIView[Any]):
    http_method_names = ["get", "post", "patch", "delete", "head", "options"]
    actor: User

    def check_permissions(self, request: Request) -> None:
        super().check_permissions(request)
        self.actor = require_administrator(request.user)


class AboutPeople(AdministrationView):
    serializer_class = serializers.SiteAccountSerializer
    queryset = people.everybody()
    lookup_url_kwarg = "person_id"


class People(AboutPeople, generics.ListAPIView[Any]):
    """Every account, open or closed."""


class Person(AboutPeople, generics.RetrieveUpdateAPIView[Any]):
    """One account. Its e-mail address, password and second factor cannot be changed here."""

    def perform_update(self, serializer: Any) -> None:
        people.update_person(actor=self.actor, person=serializer.instance, **serializer.validated_data)
        serializer.instance = self.get_object()


class CloseAccount(AboutPeople):
    @extend_schema(request=None)
    def post(self, request: Request, person_id: int) -> Response:
        """Closes an account at once, with its sessions, its tokens and the invitations that it sent."""
        people.close_account(actor=self.actor, person=self.get_object())
        return Response(self.get_serializer(self.get_object()).data)


class ReopenAccount(AboutPeople):
    @extend_schema(request=None)
    def post(self, request: Request, person_id: int) -> Response:
        """Lets the person sign in again."""
        people.reopen_account(actor=self.actor, person=self.get_object())
        return Response(self.get_serializer(self.get_object()).data)


class AboutInvitations(AdministrationView):
    serializer_class = serializers.SiteInvitationSerializer
    lookup_url_kwarg = "invitation_id"

    def get_queryset(self) -> QuerySet[Invitation]:
        return people.open_invitations()


class Invitations(AboutInvitations, generics.ListAPIView[Any]):
    """The invitations that are still open."""

    @extend_schema(responses={201: serializers.NewSiteInvitationSerializer})
    def post(self, request: Request) -> Response:
        """Invites a person to make an account."""
        given = self.get_serializer(data=request.data)
        given.is_valid(raise_exception=True)
        invitation, link = people.invite(actor=self.actor, **given.validated_data)
        return Response({**self.get_serializer(invitation).data, "link": link}, status=201)


class OneInvitation(AboutInvitations, generics.DestroyAPIView[Any]):
    """Withdraws an invitation."""

    def perform_destroy(self, instance: Invitation) -> None:
        people.revoke_invitation(actor=self.actor, invitation=instance)


class AboutLaboratories(AdministrationView):
    serializer_class = serializers.DirectoryEntrySerializer
    queryset = Laboratory.objects.all()
    lookup_url_kwarg = "laboratory_id"


class Laboratories(AboutLaboratories, generics.ListCreateAPIView[Any]):
    """The directory of laboratories."""

    def perform_create(self, serializer: Any) -> None:
        serializer.instance = directory.save_laboratory(actor=self.actor, **serializer.validated_data)


class OneLaboratory(AboutLaboratories, generics.RetrieveUpdateDestroyAPIView[Any]):
    """One entry of the directory. It can be removed only while nothing refers to it."""

    def perform_update(self, serializer: Any) -> None:
        serializer.instance = directory.save_laboratory(
            actor=self.actor, laboratory=serializer.instance, **serializer.validated_data
        )

    def perform_destroy(self, instance: Laboratory) -> None:
        directory.remove_laboratory(actor=self.actor, laboratory=instance)


class Mail(AdministrationView):
    serializer_class = serializers.MailStatusSerializer

    def get(self, request: Request) -> Response:
        """Whether mail gets through."""
        return Response(self.get_serializer(mail.mail_status()).data)

    @extend_schema(request=None, responses={202: None})
    def post(self, request: Request) -> Response:
        """Queues a test message to the caller."""
        mail.send_test_mail(actor=self.actor)
        return Response(status=202)


class Changes(AdministrationView, generics.ListAPIView[Any]):
    """The record of administrative changes, newest first."""

    serializer_class = serializers.AdministrativeChangeSerializer
    queryset = AdministrativeChange.objects.all()
