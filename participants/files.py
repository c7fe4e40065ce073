"""Files as they arrive and leave."""

import io
import re
from collections import Counter

from django.core.files.uploadedfile import UploadedFile
from django.http import FileResponse

from comparisons.files import safe_name
from participants.readers.formats.template import make_template
from participants.submissions.context import Reporting
from participants.submissions.proposal import ATTACHMENT_BYTES
from participants.submissions.statement import NewFile

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def received(upload: UploadedFile) -> NewFile:
    """Named as the file store would name it, and read only far enough to show that it is too large."""
    return NewFile(safe_name(upload.name or ""), upload.read(ATTACHMENT_BYTES + 1))


def as_download(data: bytes, reporting: Reporting, ending: str, content_type: str) -> FileResponse:
    stem = re.sub(r"[^\w.]+", "-", f"{reporting.access.comparison} {reporting.lab}")
    response = FileResponse(
        io.BytesIO(data), as_attachment=True, filename=f"{stem}-{ending}", content_type=content_type
    )
    response["Cache-Control"] = "private, no-store"
    return response


def template_download(reporting: Reporting) -> FileResponse:
    """With the latest revision filled in and, for a monitor, room for one more stability measurement."""
    asked = reporting.asked
    rows = [row for row in reporting.submitted.rows if (row.artefact, row.point) in asked[row.role]]
    repeats = Counter((row.artefact, row.point) for row in rows if row.role == "repeat")
    data = make_template(
        identifier=reporting.access.comparison.identifier,
        lab=reporting.lab.acronym,
        points=reporting.protocol,
        rows=rows,
        repeats=max(repeats.values(), default=0) + 1 if asked["repeat"] else 0,
    )
    return as_download(data, reporting, "results.xlsx", XLSX)
