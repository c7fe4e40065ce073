"""What a job for the protocol is made from: an issued version, or the pilot's work in progress."""

from analysis.editions.content import digest
from analysis.editions.manuscripts import read_picture
from analysis.protocol.document import Protocol
from analysis.protocol.snapshot import finished, gather
from analysis.reports.models import ReportFile
from comparisons.access import locked


def protocol_of(job: ReportFile) -> Protocol | None:
    """None for a preview of work that has changed since it was asked for."""
    if version := job.comparison.protocol_versions.filter(sha256=job.source).first():
        return Protocol(version.read(), read_picture)
    with locked(job.comparison_id) as comparison:
        content = gather(comparison)
    if digest(content) != job.source:
        return None
    return Protocol(finished(comparison, content).content, read_picture)
