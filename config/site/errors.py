"""The 403 and 404 pages, which say what to do next."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render

from comparisons.access import SealedError, SecondFactorError


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    context = {
        "cause": str(exception),
        "sealed": isinstance(exception, SealedError),
        "needs_second_factor": isinstance(exception, SecondFactorError),
    }
    return render(request, "403.html", context, status=403)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse(
            {"detail": "There is no such route. They are listed at /api/v1/docs/."}, status=404
        )
    return render(request, "404.html", status=404)
