"""Making report files on the worker."""

import logging
import time
from datetime import datetime, timedelta
from typing import TYPE_CHECKING

from celery import shared_task
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone, translation

from analysis.protocol.sources import protocol_of
from analysis.reports.models import FILES, OF_PROTOCOL, ReportFile
from analysis.reports.sources import file_name, lab_of, safe_name, subject_of
from common.problems import InputError
from common.web.jobs import queue_after_commit
from comparisons.files import store_file

if TYPE_CHECKING:
    from analysis.reports.render import Made

logger = logging.getLogger(__name__)

# Renewed with each step of progress. It doubles with each attempt, so that one long step does finish.
FIRST_LEASE = timedelta(seconds=60)
MOST_ATTEMPTS = 4


def _unfinished() -> QuerySet[ReportFile]:
    return ReportFile.objects.filter(file=None, error="")


def _waiting() -> QuerySet[ReportFile]:
    return _unfinished().filter(Q(claimed_until=None) | Q(claimed_until__lt=timezone.now()))


def _lease(attempt: int) -> datetime:
    return timezone.now() + FIRST_LEASE * 2 ** (attempt - 1)


@shared_task
def make_file(job_id: int) -> None:
    if job := claim(job_id):
        finish(job)


def claim(job_id: int) -> ReportFile | None:
    job = _waiting().filter(pk=job_id).first()
    if job is None:
        return None
    unclaimed = _waiting().filter(pk=job_id, attempts=job.attempts)
    if job.attempts >= MOST_ATTEMPTS:
        unclaimed.update(
            error="The worker stopped every time before it had finished. It may be short of memory."
        )
        return None
    job.attempts += 1
    claimed = unclaimed.update(attempts=job.attempts, claimed_until=_lease(job.attempts), progress=5)
    return job if claimed else None


def finish(job: ReportFile) -> None:
    try:
        with translation.override(None):
            _make(job)
    except InputError as refusal:
        _own(job).update(error=str(refusal))
    except ValidationError as refusal:
        _own(job).update(error=" ".join(refusal.messages))
    except Exception as fault:
        logger.exception("Report file %s could not be made.", job.pk)
        cause = f"{type(fault).__name__}: {fault}"[:500].replace("\0", "")
        _own(job).update(error=f"A fault in PilotLab ({cause}). Please tell the administrator.")


def _own(job: ReportFile) -> QuerySet[ReportFile]:
    """Matches nothing once another worker has taken the job over."""
    return _unfinished().filter(pk=job.pk, attempts=job.attempts)


def _make(job: ReportFile) -> None:
    outcome = _of_protocol(job) if job.kind in OF_PROTOCOL else _of_edition(job)
    if outcome is None:
        _own(job).delete()
        return
    made, name = outcome
    with transaction.atomic():
        # Whoever finishes first stores the file. The update locks the row until it is stored.
        row = _unfinished().filter(pk=job.pk)
        if row.update(progress=100, warnings=list(made.warnings)):
            row.update(file=store_file(comparison=job.comparison, name=name, data=made.data))


def _of_edition(job: ReportFile) -> "tuple[Made, str] | None":
    from analysis.reports.render import make, make_summary

    subject, told = subject_of(job), time.monotonic()
    if subject is None:
        return None

    def progress(share: float) -> None:
        nonlocal told
        if time.monotonic() - told > 0.5:
            told = time.monotonic()
            _own(job).update(progress=round(100 * share), claimed_until=_lease(job.attempts))

    made = make_summary(subject, *lab_of(job)) if job.lab_id else make(subject, job.kind, progress)
    return made, file_name(job, subject)


def _of_protocol(job: ReportFile) -> "tuple[Made, str] | None":
    from analysis.reports.render import make_protocol

    protocol = protocol_of(job)
    if protocol is None:
        return None
    version = f"v{protocol.content['issue']['number']}" if protocol.is_issued else "Preview"
    name = safe_name(protocol.terms["identifier"], version, FILES[job.kind][0])
    return make_protocol(protocol, job.kind), name


@shared_task
def sweep_reports() -> None:
    """Queues again what a lost message or a dead worker has left undone."""
    for job_id in _waiting().order_by("pk").values_list("pk", flat=True):
        queue_after_commit(make_file, job_id)
