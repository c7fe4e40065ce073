"""The caller's own account and tokens. Passwords and two-step sign-in are changed only in a browser."""

from typing import Any, cast

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import generics
from rest_framework.request import Request
from rest_framework.response import Response

from accounts import serializers, tokens
from accounts.models import ApiToken, User


class Account(generics.RetrieveUpdateAPIView[User]):
    """The caller's account."""

    serializer_class = serializers.OwnAccountSerializer
    http_method_names = ["get", "patch", "head", "options"]

    def get_object(self) -> User:
        return cast(User, self.request.user)


class OwnTokens(generics.GenericAPIView[ApiToken]):
    serializer_class = serializers.ApiTokenSerializer
    queryset = ApiToken.objects.none()

    def get_queryset(self) -> QuerySet[ApiToken]:
        user = self.request.user
        return tokens.tokens_of(user) if isinstance(user, User) else ApiToken.objects.none()


class Tokens(OwnTokens, generics.ListAPIView[ApiToken]):
    """The caller's tokens that still work."""

    @extend_schema(responses={201: serializers.NewApiTokenSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Makes a token."""
        given = self.get_serializer(data=request.data)
        given.is_valid(raise_exception=True)
        secret = tokens.create_token(user=cast(User, request.user), name=given.validated_data["name"])
        token = self.get_queryset().get(digest=tokens.digest(secret))
        return Response({**self.get_serializer(token).data, "token": secret}, status=201)


class Token(OwnTokens, generics.DestroyAPIView[ApiToken]):
    """Revokes a token."""

    lookup_url_kwarg = "token_id"

    def perform_destroy(self, instance: ApiToken) -> None:
        tokens.revoke_token(token=instance)
