"""A file's address gives the file if it is ready, and otherwise a page that shows how far it has come."""

from typing import Any

from django.core.exceptions import BadRequest, ValidationError
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from analysis.reports import actions
from analysis.reports.models import FILES, OF_PROTOCOL, ReportFile
from comparisons.access import Access, Right
from comparisons.files import download
from comparisons.scoping import requires

get_or_retry = require_http_methods(["GET", "HEAD", "POST"])


def file_or_progress(
    request: HttpRequest, job: ReportFile, access: Access | None, *, about: str = ""
) -> HttpResponseBase:
    """`about` names a version of the protocol."""
    version = "version=coded&" if "version" in request.GET else ""
    watching = f"{request.path}?{version}progress=1"
    if request.method == "POST":
        actions.try_again(job)
        return redirect(watching)
    if job.file and "progress" not in request.GET:
        return download(job.file, FILES[job.kind][1])
    if access is None:
        back = reverse("public-edition", args=[job.comparison_id])
    elif job.kind in OF_PROTOCOL:
        back = reverse("protocol", args=[job.comparison_id])
    else:
        back = (
            job.edition.get_absolute_url() if job.edition else reverse("editions", args=[job.comparison_id])
        )
    context = {
        "job": job,
        "url": f"{request.path}?{version}".rstrip("?&"),
        "watching": watching,
        "back": back,
        "about": job.edition.title if job.edition else about,
        "public": access is None,
    }
    return render(request, "reports/file.html", context, status=202 if job.is_due else 200)


def _coded(request: HttpRequest) -> bool:
    try:
        return actions.wants_codes(request.GET.get("version"))
    except ValidationError as refusal:
        raise BadRequest(*refusal.messages) from None


@requires(Right.SEE_PROTOCOL)
@get_or_retry
def edition_file(request: HttpRequest, access: Access, **which: Any) -> HttpResponseBase:
    return file_or_progress(
        request, actions.edition_file(access=access, coded=_coded(request), **which), access
    )


@requires(Right.SEE_PROTOCOL)
@get_or_retry
def summary_file(request: HttpRequest, access: Access, **which: Any) -> HttpResponseBase:
    return file_or_progress(request, actions.summary_file(access=access, **which), access)


@requires(Right.SEE_ALL_RESULTS)
@get_or_retry
def preview_file(request: HttpRequest, access: Access, **which: Any) -> HttpResponseBase:
    return file_or_progress(
        request, actions.preview_file(access=access, coded=_coded(request), **which), access
    )


@never_cache
@require_safe
def public_file(request: HttpRequest, **which: Any) -> HttpResponseBase:
    return file_or_progress(request, actions.public_file(**which), None)
