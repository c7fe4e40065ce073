"""Queueing a task once the change that needs it is safely stored."""

import logging

from celery import Task
from django.db import transaction
from kombu.exceptions import OperationalError

logger = logging.getLogger(__name__)


def queue_after_commit(task: Task, *arguments: int, **options: object) -> None:
    """The job must also be a row that a periodic sweep finds: a broker that is down is no error here."""

    def queue() -> None:
        try:
            task.apply_async(arguments, **options)
        except OperationalError as error:
            logger.warning("%s waits for the next sweep, as the broker did not answer: %s", task.name, error)

    transaction.on_commit(queue, robust=True)
