"""Telling the operator why a request cannot be served, where Django would answer a bare 400 or loop."""

from collections.abc import Callable

from django.conf import settings
from django.core.exceptions import DisallowedHost
from django.http import HttpRequest, HttpResponse

Handler = Callable[[HttpRequest], HttpResponse]

UNKNOWN_HOST = """PilotLab does not know the name under which you opened it. Its address is {url}/

If you run this site: set PILOTLAB_URL to the address that people type, or add this name to
PILOTLAB_ALLOWED_HOSTS, and restart PilotLab.
"""
UNKNOWN_SCHEME = """PilotLab cannot tell whether this request came by https.

If you run this site: have the proxy send the header X-Forwarded-Proto.
"""


def explain_wrong_address(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        try:
            request.get_host()
        except DisallowedHost:
            return _refusal(UNKNOWN_HOST.format(url=settings.SITE_URL))
        proxied = "HTTP_X_FORWARDED_FOR" in request.META
        if settings.SECURE_SSL_REDIRECT and proxied and "HTTP_X_FORWARDED_PROTO" not in request.META:
            return _refusal(UNKNOWN_SCHEME)
        return get_response(request)

    return middleware


def _refusal(text: str) -> HttpResponse:
    return HttpResponse(text, status=400, content_type="text/plain; charset=utf-8")
