"""Photos taken on receipt."""

import io
from collections.abc import Sequence
from typing import NamedTuple

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _
from PIL import Image

from common.web.refusals import refusal

MOST_PHOTOS = 12
MOST_MEGABYTES = 10
# Phones save some JPEG files with a second picture inside, which Pillow calls MPO.
CONTENT_TYPES = {"JPEG": "image/jpeg", "MPO": "image/jpeg", "PNG": "image/png", "WEBP": "image/webp"}


class CheckedPhoto(NamedTuple):
    name: str
    data: bytes
    content_type: str


def checked_photos(uploads: Sequence[UploadedFile], *, already: int = 0) -> list[CheckedPhoto]:
    if already + len(uploads) > MOST_PHOTOS:
        raise refusal("photos", _("A receipt can have %(most)s photos at most."), most=MOST_PHOTOS)
    return [_checked(upload) for upload in uploads]


def _checked(upload: UploadedFile) -> CheckedPhoto:
    name = upload.name or "photo"
    if (upload.size or 0) > MOST_MEGABYTES * 1024 * 1024:
        text = _("%(name)s is larger than %(most)s MB. Send a smaller copy.")
        raise refusal("photos", text, name=name, most=MOST_MEGABYTES)
    data = upload.read()
    try:
        with Image.open(io.BytesIO(data), formats=["JPEG", "PNG", "WEBP"]) as image:
            image.verify()
            return CheckedPhoto(name, data, CONTENT_TYPES[image.format or ""])
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        text = _("%(name)s is not a JPEG, PNG or WebP picture. Save it as one of these and choose it again.")
        raise refusal("photos", text, name=name) from None
