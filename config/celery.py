"""The Celery app.

A message only says "look at this row": every job is kept in the database, and a periodic sweep queues
again whatever is due. So a lost message or an emptied Redis delays work but never loses it, and messages
can be acknowledged on receipt, which keeps Redis's visibility timeout out of the picture.
"""

from celery import Celery
from django.conf import settings

from config.environment import use_own_settings

use_own_settings()

# One queue for each kind of work, so that a report, a simulation or a slow mail server never holds up
# an ordinary recomputation.
QUEUES = ("evaluation", "simulation", "reports", "mail")

# Task name: seconds between runs.
PERIODIC = {
    "analysis.tasks.sweep_evaluations": 5,
    "analysis.reports.tasks.sweep_reports": 10,
    "accounts.tasks.send_notices": 30,
    "comparisons.circulation.tasks.send_reminders": 600,
}


def make_app() -> Celery:
    app = Celery("pilotlab", set_as_current=False)
    app.conf.update(
        broker_url=settings.REDIS_URL or "memory://localhost/",
        broker_transport_options=(
            {"socket_connect_timeout": 1, "socket_timeout": 5, "max_retries": 0}
            if settings.REDIS_URL
            else {"polling_interval": 0.05}
        ),
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        task_publish_retry=False,
        task_ignore_result=True,
        task_default_queue="evaluation",
        task_queues={name: {"exchange": name, "routing_key": name} for name in QUEUES},
        task_routes={
            "analysis.reports.tasks.make_*": {"queue": "reports"},
            "accounts.tasks.*": {"queue": "mail"},
            "comparisons.circulation.tasks.*": {"queue": "mail"},
        },
        worker_prefetch_multiplier=1,
        worker_hijack_root_logger=False,
        worker_redirect_stdouts=False,
        beat_schedule={
            name: {"task": name, "schedule": seconds, "options": {"expires": seconds}}
            for name, seconds in PERIODIC.items()
        },
    )
    app.autodiscover_tasks()
    return app


app = make_app()
app.set_default()
