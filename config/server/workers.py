"""Celery workers and the scheduler as threads: of the web process when embedded, or of `pilotlab worker`.

They need no orderly shutdown. A job cut short is still a row, and is taken up again by the next sweep.
"""

import logging
import os
import socket
import threading
from collections.abc import Callable, Iterable

from celery.beat import Scheduler, Service

from common.web.jobs import queue_after_commit
from config.celery import PERIODIC, QUEUES, app, make_app

logger = logging.getLogger(__name__)
_workers: list[threading.Thread] = []


def start_workers(queues: Iterable[str] = QUEUES) -> None:
    """One worker for each queue. Each has its own app, as Celery keeps the choice of queues there."""
    app.loader.import_default_modules()
    for queue in queues:
        worker = make_app().WorkController(
            hostname=f"{queue}-{os.getpid()}@{socket.gethostname()}",
            queues=[queue],
            pool_cls="solo",
            concurrency=1,
            use_eventloop=False,  # there can be only one in a process
            without_mingle=True,
            without_gossip=True,
            without_heartbeat=True,
        )
        _workers.append(_keep_running(f"{queue} worker", worker.start))
    for name in PERIODIC:  # whatever was due when the last process stopped
        queue_after_commit(app.tasks[name])


def workers_run_here() -> bool:
    return bool(_workers) and all(thread.is_alive() for thread in _workers)


def start_scheduler() -> None:
    app.loader.import_default_modules()
    # It keeps no file: every periodic task is safe to run again.
    _keep_running("scheduler", Service(app, scheduler_cls=Scheduler).start)


def _keep_running(name: str, target: Callable[[], None]) -> threading.Thread:
    def run() -> None:
        try:
            target()
        except Exception:
            logger.exception("The %s failed.", name)
        # A process that looks alive but does no work is worse than one that its supervisor restarts.
        logger.critical("The %s has stopped, so PilotLab stops too.", name)
        os._exit(1)

    thread = threading.Thread(target=run, name=name, daemon=True)
    thread.start()
    return thread
