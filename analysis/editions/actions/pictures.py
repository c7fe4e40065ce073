"""Pictures for the pilot's texts."""

import hashlib

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from analysis.editions.models import Picture
from analysis.writing import pictures
from common.web.refusals import refusal
from comparisons.access import Access, Right, changing
from comparisons.events import record
from comparisons.files import store_file
from comparisons.models import Audience

MOST_PICTURES = 300


def add_picture(*, access: Access, upload: UploadedFile) -> Picture:
    """The same picture twice is stored once. It stays for good, as an edition may hold it."""
    access.require(Right.PILOT)
    name, made = upload.name or "picture", _encoded(upload)
    sha256 = hashlib.sha256(made.data).hexdigest()
    with changing(access, Right.PILOT) as access:
        comparison = access.comparison
        if known := comparison.pictures.filter(sha256=sha256).first():
            return known
        if comparison.pictures.count() >= MOST_PICTURES:
            raise refusal("file", _("A comparison can have %(most)s pictures at most."), most=MOST_PICTURES)
        file = store_file(comparison=comparison, name=name, data=made.data)
        summary = f"Added the picture {file.name}."
        record(comparison, access.user, "picture-added", summary, audience=Audience.PILOT, sha256=sha256)
        return comparison.pictures.create(
            file=file, sha256=sha256, format=made.format, width=made.width, height=made.height
        )


def _encoded(upload: UploadedFile) -> pictures.Encoded:
    name = upload.name or "picture"
    if (upload.size or 0) > pictures.MOST_MEGABYTES * 1024 * 1024:
        text = _("%(name)s is larger than %(most)s MB. Send a smaller copy.")
        raise refusal("file", text, name=name, most=pictures.MOST_MEGABYTES)
    try:
        return pictures.encoded(upload.read())
    except pictures.TooManyPixelsError:
        text = _("%(name)s has more than %(most)s million pixels. Send a smaller copy.")
        raise refusal("file", text, name=name, most=pictures.MOST_MEGAPIXELS) from None
    except pictures.PictureError:
        text = _("%(name)s is not a JPEG, PNG or WebP picture. Save it as one of these and choose it again.")
        raise refusal("file", text, name=name) from None


def clear_picture(*, access: Access, picture: Picture, cleared: bool) -> Picture:
    """The pilot says whether it may be shown under codes: no program can tell what a picture gives away."""
    with changing(access, Right.PILOT) as access:
        picture = access.comparison.pictures.get(pk=picture.pk)
        if picture.cleared != cleared:
            picture.cleared = cleared
            picture.save(update_fields=["cleared"])
            summary = (
                f"{'Cleared' if cleared else 'Withheld'} the picture {picture} for editions under codes."
            )
            record(
                access.comparison,
                access.user,
                "picture-cleared",
                summary,
                audience=Audience.PILOT,
                sha256=picture.sha256,
            )
        return picture
