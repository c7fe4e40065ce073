"""Asking for the protocol as PDF or Word. They are made by the same jobs as the report's files."""

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _

from analysis.editions.content import digest
from analysis.protocol.access import version_numbered, visible_versions
from analysis.protocol.models import Version
from analysis.protocol.snapshot import gather
from analysis.reports.actions import order_file
from analysis.reports.models import OF_PROTOCOL, ReportFile
from comparisons.access import Access, Right, locked


def _of_version(version: Version, kind: str) -> ReportFile:
    return order_file(comparison_id=version.comparison_id, edition=None, source=version.sha256, kind=kind)


def order_files(version: Version) -> None:
    """At once, so that what the laboratories accept is made by the software that issued it."""
    for kind in OF_PROTOCOL:
        _of_version(version, kind)


def version_file(*, access: Access, number: int, kind: str) -> ReportFile:
    return _of_version(version_numbered(access, number), kind)


def preview_file(*, access: Access, kind: str) -> ReportFile:
    access.require(Right.PILOT)
    with locked(access.comparison.pk) as comparison:
        return order_file(comparison=comparison, edition=None, source=digest(gather(comparison)), kind=kind)


def newest_file(*, access: Access, kind: str) -> ReportFile:
    if version := visible_versions(access).last():
        return _of_version(version, kind)
    if not access.may(Right.PILOT):
        raise PermissionDenied(_("No version of the protocol has been issued that your role may read."))
    return preview_file(access=access, kind=kind)
