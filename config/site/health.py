"""Whether the database and a worker answer."""

from django.conf import settings
from django.db import Error as DatabaseError
from django.db import connection
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from kombu.exceptions import OperationalError
from redis import RedisError

from config.celery import app
from config.server.workers import workers_run_here


@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    answers = {"database": _database_answers(), "worker": _worker_answers()}
    return JsonResponse(answers, status=200 if all(answers.values()) else 503)


def _database_answers() -> bool:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except DatabaseError:
        return False
    return True


def _worker_answers() -> bool:
    if not settings.REDIS_URL:
        return workers_run_here()  # the broker in memory would keep every ping's reply queue for ever
    try:
        with app.connection_for_write() as broker:
            return bool(app.control.ping(timeout=2, limit=1, connection=broker))
    except (OperationalError, RedisError, OSError):
        return False
