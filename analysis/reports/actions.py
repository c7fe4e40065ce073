"""Asking for a file. Pages and the API both come here, where the right to it is checked."""

from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.http import Http404
from django.utils.translation import gettext as _

from analysis.editions.access import (
    edition_named,
    public_edition,
    public_sha256,
    sees_codes_only,
    visible_editions,
)
from analysis.editions.content import Content, digest
from analysis.editions.models import Edition
from analysis.editions.public import has_claims
from analysis.reports.models import NEVER_PUBLIC, Kind, ReportFile
from analysis.reports.sources import work_in_progress
from analysis.reports.tasks import make_file
from common.web.jobs import queue_after_commit
from comparisons.access import Access, Right


def order_file(**fields: Any) -> ReportFile:
    job, is_new = ReportFile.objects.get_or_create(**{"lab": None, "part": 0, **fields})
    if is_new:
        queue_after_commit(make_file, job.pk)
    return job


def _of_edition(
    edition: Edition, *, coded: bool, public: bool = False, part: int | None = None, **fields: Any
) -> ReportFile:
    coded = coded and edition.uses_codes
    whole = edition.coded_sha256 if coded else edition.sha256
    return order_file(
        comparison_id=edition.comparison_id,
        edition=edition,
        source=public_sha256(edition) if public else whole,
        coded=coded,
        part=0 if part is None else _existing(part, edition.read(coded=coded)),
        **fields,
    )


def _existing(part: int, content: Content) -> int:
    if not 1 <= part <= len(content["parts"]):
        raise Http404(_("The report has no such part."))
    return part


def order_on_issue(sender: object, *, edition: Edition, **arguments: object) -> None:
    """The record is made at once, by the software that issued it. The rest waits to be asked for.

    The workbook belongs to it, as the edition itself holds no bilateral degrees of equivalence.
    """
    content = edition.read(coded=False)
    versions = [(True, False), (False, False)]
    if has_claims(content):
        _of_edition(edition, kind=Kind.EXECUTIVE, coded=False)
        if edition.is_final:
            versions.append((True, True))
    for coded, public in versions:
        for kind in (Kind.PDF, Kind.BUNDLE, Kind.XLSX):
            _of_edition(edition, kind=kind, coded=coded, public=public)
        for part in range(1, len(content["parts"]) + 1):
            _of_edition(edition, kind=Kind.PDF, coded=coded, public=public, part=part)


def edition_file(
    *, access: Access, name: str, kind: str, part: int | None = None, coded: bool = False
) -> ReportFile:
    """`coded` lets the pilot have the version that everybody else gets anyway."""
    edition = edition_named(access, name)
    return _of_edition(edition, kind=kind, part=part, coded=coded or sees_codes_only(access, edition))


def summary_file(*, access: Access, name: str, lab_id: int) -> ReportFile:
    """Under codes it is made from the coded version, whose hash the laboratory can check."""
    edition = edition_named(access, name)
    access.require(Right.ACT_FOR_OWN_LAB if lab_id == access.participation.pk else Right.SEE_ALL_RESULTS)
    lab = next((lab for lab in access.comparison.participations.all() if lab.pk == lab_id), None)
    if lab is None or not lab.measures:
        raise Http404(_("No such laboratory reports results in this comparison."))
    return _of_edition(edition, kind=Kind.SUMMARY, coded=True, lab=lab)


def public_file(*, comparison_id: int, kind: str, part: int | None = None) -> ReportFile:
    edition = public_edition(comparison_id)
    if edition is None or kind in NEVER_PUBLIC:
        raise Http404(_("There is no public report at this address."))
    return _of_edition(edition, kind=kind, part=part, coded=True, public=True)


def preview_file(*, access: Access, kind: str, part: int | None = None, coded: bool = False) -> ReportFile:
    access.require(Right.SEE_ALL_RESULTS)
    content = work_in_progress(access.comparison).content
    return order_file(
        comparison=access.comparison,
        edition=None,
        source=digest(content),
        kind=kind,
        coded=coded and content["comparison"]["uses_codes"],
        part=0 if part is None else _existing(part, content),
    )


def newest_file(*, access: Access, kind: str, coded: bool = False) -> ReportFile:
    if edition := visible_editions(access).last():
        return edition_file(access=access, name=edition.name, kind=kind, coded=coded)
    if kind not in NEVER_PUBLIC and public_edition(access.comparison.pk):
        return public_file(comparison_id=access.comparison.pk, kind=kind)
    if not access.may(Right.PILOT):
        raise PermissionDenied(_("No edition has been issued that your role may read."))
    return preview_file(access=access, kind=kind, coded=coded)


def try_again(job: ReportFile) -> ReportFile:
    """Only a failed job starts again: a finished file never changes."""
    if (
        ReportFile.objects.filter(pk=job.pk, file=None)
        .exclude(error="")
        .update(error="", attempts=0, claimed_until=None, progress=0)
    ):
        queue_after_commit(make_file, job.pk)
        job.refresh_from_db()
    return job


def wants_codes(version: str | None) -> bool:
    """The address's `version`. A slip must not hand the pilot a file with names to pass on."""
    if version not in (None, "coded"):
        raise ValidationError({"version": _("Leave it out, or ask for “coded”.")})
    return version == "coded"
