"""Accounts and their administration as JSON."""

from typing import Any

from rest_framework import serializers

from accounts.actions import update_own_account
from accounts.administration.directory import NAMES
from accounts.administration.people import EDITABLE
from accounts.models import AdministrativeChange, ApiToken, Invitation, Laboratory, User


class OwnAccountSerializer(serializers.ModelSerializer[User]):
    class Meta:
        model = User
        read_only_fields = ["id", "email", "laboratory", "may_pilot", "is_administrator"]
        fields = [*read_only_fields, "name", "language"]

    def update(self, instance: User, validated_data: dict[str, Any]) -> User:
        return update_own_account(user=instance, **validated_data)


class ApiTokenSerializer(serializers.ModelSerializer[ApiToken]):
    class Meta:
        model = ApiToken
        fields = ["id", "name", "created_at"]
        read_only_fields = ["created_at"]


class NewApiTokenSerializer(ApiTokenSerializer):
    token = serializers.CharField(read_only=True, help_text="Given this once.")

    class Meta(ApiTokenSerializer.Meta):
        fields = [*ApiTokenSerializer.Meta.fields, "token"]


def laboratory_field() -> "serializers.PrimaryKeyRelatedField[Laboratory]":
    return serializers.PrimaryKeyRelatedField(
        queryset=Laboratory.objects.all(),
        pk_field=serializers.IntegerField(min_value=1, max_value=2**63 - 1),
        required=False,
        allow_null=True,
    )


class SiteAccountSerializer(serializers.ModelSerializer[User]):
    laboratory = laboratory_field()
    has_second_factor = serializers.BooleanField(read_only=True)

    class Meta:
        model = User
        read_only_fields = ["id", "email", "is_active", "awaits_invitation", "last_login"]
        fields = [*read_only_fields, *EDITABLE, "has_second_factor"]


class SiteInvitationSerializer(serializers.ModelSerializer[Invitation]):
    email = serializers.EmailField(max_length=254)
    laboratory = laboratory_field()

    class Meta:
        model = Invitation
        read_only_fields = ["id", "invited_by", "expires_at"]
        fields = [*read_only_fields, "email", "laboratory", "may_pilot", "makes_administrator"]


class NewSiteInvitationSerializer(SiteInvitationSerializer):
    link = serializers.URLField(read_only=True, help_text="Given this once.")

    class Meta(SiteInvitationSerializer.Meta):
        fields = [*SiteInvitationSerializer.Meta.fields, "link"]


class DirectoryEntrySerializer(serializers.ModelSerializer[Laboratory]):
    class Meta:
        model = Laboratory
        fields = ["id", *NAMES]


class MailFailureSerializer(serializers.Serializer[Any]):
    email = serializers.CharField()
    created_at = serializers.DateTimeField()
    attempts = serializers.IntegerField()
    error = serializers.CharField()


class MailStatusSerializer(serializers.Serializer[Any]):
    configured = serializers.BooleanField()
    sender = serializers.CharField()
    waiting = serializers.IntegerField()
    last_sent_at = serializers.DateTimeField(allow_null=True)
    failures = MailFailureSerializer(many=True)


class AdministrativeChangeSerializer(serializers.ModelSerializer[AdministrativeChange]):
    class Meta:
        model = AdministrativeChange
        fields = ["id", "at", "actor", "summary"]
