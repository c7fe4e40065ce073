"""Pictures: any of the comparison's for the pilot, and for others only those in a version that they read."""

from collections.abc import Callable

from django.http import FileResponse, Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from analysis.editions.access import content_for, edition_named, public_edition
from analysis.editions.content import manuscript_of
from analysis.editions.models import Edition, Picture
from comparisons.access import Access, Right
from comparisons.files import download
from comparisons.scoping import requires

CONTENT_TYPES = {"png": "image/png", "jpg": "image/jpeg"}


def addresses(route: str, *arguments: object) -> Callable[[str], str]:
    return lambda sha256: reverse(route, args=[*arguments, sha256])


def picture_file(picture: Picture) -> FileResponse:
    response = download(picture.file, CONTENT_TYPES[picture.format])
    # Not under the uploader's name for it, which could be a laboratory's.
    response["Content-Disposition"] = f'inline; filename="{picture.sha256[:16]}.{picture.format}"'
    return response


def _of_edition(access: Access | None, edition: Edition | None, sha256: str) -> FileResponse:
    if edition is None or not manuscript_of(content_for(access, edition)).picture(sha256):
        raise Http404(_("There is no such picture."))
    return picture_file(edition.comparison.pictures.get(sha256=sha256))


@requires(Right.PILOT)
def own_picture(request: HttpRequest, access: Access, sha256: str) -> FileResponse:
    return picture_file(get_object_or_404(access.comparison.pictures, sha256=sha256))


@requires(Right.SEE_PROTOCOL)
def edition_picture(request: HttpRequest, access: Access, name: str, sha256: str) -> FileResponse:
    return _of_edition(access, edition_named(access, name), sha256)


@never_cache
def public_picture(request: HttpRequest, comparison_id: int, sha256: str) -> FileResponse:
    return _of_edition(None, public_edition(comparison_id), sha256)
