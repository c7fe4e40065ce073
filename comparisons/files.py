"""The file store. A file is on disk before its row is committed, and never changes."""

import hashlib
import logging
import os
import re
import tempfile
from collections.abc import Iterable
from pathlib import Path

from django.conf import settings
from django.core.exceptions import ValidationError
from django.http import FileResponse
from django.utils.translation import gettext as _

from comparisons.models import Comparison, StoredFile

logger = logging.getLogger(__name__)


def path_of(sha256: str) -> Path:
    return Path(settings.UPLOADS_DIR) / sha256[:2] / sha256


def safe_name(name: str) -> str:
    return re.sub(r'[\x00-\x1f\x7f/\\"]', "_", name)[-250:] or "file"


def store_file(*, comparison: Comparison, name: str, data: bytes) -> StoredFile:
    name, sha256 = safe_name(name), hashlib.sha256(data).hexdigest()
    try:
        if not path_of(sha256).exists():
            write_content(sha256, [data])
    except OSError as error:
        logger.error("Could not write to the uploads folder: %s", error)
        raise ValidationError(
            _(
                "%(name)s could not be saved on the server (%(cause)s), so nothing was changed. "
                "Try again, and tell the administrator if it fails again."
            )
            % {"name": name, "cause": error.strerror}
        ) from error
    return StoredFile.objects.create(comparison=comparison, name=name, sha256=sha256, size=len(data))


def write_content(sha256: str, chunks: Iterable[bytes]) -> None:
    """The file appears whole or not at all."""
    path = path_of(sha256)
    path.parent.mkdir(parents=True, exist_ok=True)
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=".")
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.writelines(chunks)
            file.flush()
            os.fsync(file.fileno())
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)


def read_file(file: StoredFile) -> bytes:
    return path_of(file.sha256).read_bytes()


def download(file: StoredFile, content_type: str = "application/octet-stream") -> FileResponse:
    """Always as an attachment and never under a type that the uploader chose, so no upload runs as a page."""
    response = FileResponse(
        path_of(file.sha256).open("rb"), as_attachment=True, filename=file.name, content_type=content_type
    )
    response["Cache-Control"] = "private, no-store"
    return response
