"""The error pages, which say what to do next."""

import sys

from django.db import InterfaceError, OperationalError
from django.db.models import BigIntegerField
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin

from comparisons.access import SealedError, SecondFactorError


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    context = {
        "cause": str(exception),
        "sealed": isinstance(exception, SealedError),
        "needs_second_factor": isinstance(exception, SecondFactorError),
    }
    return render(request, "403.html", context, status=403)


class ImpossibleIds(MiddlewareMixin):
    """Answers 404 for a number in an address that is too large for SQLite even to look for."""

    def process_view(
        self, request: HttpRequest, view: object, args: object, kwargs: dict[str, object]
    ) -> None:
        if any(isinstance(value, int) and value > BigIntegerField.MAX_BIGINT for value in kwargs.values()):
            raise Http404


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse(
            {"detail": "There is no such route. They are listed at /api/v1/docs/."}, status=404
        )
    return render(request, "404.html", status=404)


def server_error(request: HttpRequest) -> HttpResponse:
    """503 while the database is away, which tells a program that it may try again."""
    status = 503 if isinstance(sys.exception(), OperationalError | InterfaceError) else 500
    if request.path.startswith("/api/"):
        detail = "The server failed. Try again in a minute; a submission that is sent twice is stored once."
        return JsonResponse({"detail": detail}, status=status)
    return HttpResponse(render_to_string("500.html"), status=status)
