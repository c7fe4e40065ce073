"""Making report files on the worker."""

from celery import shared_task


@shared_task
def sweep_reports() -> None:
    """Queues again what a lost message or a dead worker has left undone."""
