"""Starting PilotLab: the database, the static files and the web server."""

import socket
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

import django
import waitress
from django.conf import settings
from django.core.management import call_command
from django.core.wsgi import get_wsgi_application
from django.db import DatabaseError, IntegrityError, connection

from config.environment import use_own_settings
from config.refusal import Refusal
from config.server import locks, schema
from config.server.memory import collect_garbage_seldom, return_freed_memory
from config.server.static_files import collect_static


def start_django() -> None:
    use_own_settings()
    django.setup()


@contextmanager
def storage_faults_explained() -> Iterator[None]:
    """Turns a database that is down or damaged, or a full disk, into a refusal."""
    try:
        yield
    except IntegrityError:
        raise  # a fault in PilotLab, whose traceback is wanted
    except DatabaseError as error:
        cause = str(error).strip().partition("\n")[0]
        remedy = "Check that PostgreSQL is running, and that DATABASE_URL is right."
        if connection.vendor == "sqlite":
            remedy = f"Check that {connection.settings_dict['NAME']} can be written, or restore a backup."
        raise Refusal(f"PilotLab cannot use its database: {cause}.\n{remedy}") from None
    except OSError as error:
        where = f" {error.filename}" if error.filename else " a file"
        raise Refusal(
            f"PilotLab cannot use{where}: {error.strerror or error}. "
            "Check the path, its permissions and the free space."
        ) from None


def prepare(*, static_files: bool = True) -> None:
    """Brings the database and the static files up to this release. Processes may do so together."""
    return_freed_memory()
    start_django()
    with storage_faults_explained():
        locks.mark_running()
        with locks.one_at_a_time():
            schema.migrate()
            if static_files:
                collect_static()
                call_command("clearsessions")
    import_module(settings.ROOT_URLCONF)  # and with it every view
    collect_garbage_seldom()


def require_site() -> None:
    """For a command that reads what is stored, and must not take an empty folder for an empty site."""
    name = connection.settings_dict["NAME"]
    if (connection.vendor == "sqlite" and not Path(name).exists()) or not schema.applied_steps():
        raise Refusal(
            f"Nothing is stored in {name}. Set PILOTLAB_DATA_DIR and DATABASE_URL as for `pilotlab serve`."
        )


def listen(host: str, port: int) -> socket.socket:
    """Taken before anything else, so that a busy port is reported at once. Raises SystemExit(2)."""
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        print(f"Cannot listen on {host} port {port}: {error}. Choose another with --port.", file=sys.stderr)
        raise SystemExit(2) from None


def serve_forever(listener: socket.socket) -> None:
    from config.server.workers import start_scheduler, start_workers

    if not settings.REDIS_URL:
        start_workers()
        start_scheduler()
    waitress.serve(
        get_wsgi_application(),
        sockets=[listener],
        threads=8,
        ident=f"PilotLab/{version('pilotlab')}",
        max_request_body_size=200 * 1024 * 1024,
        # Behind a proxy, Django and the sign-in limits read the X-Forwarded headers themselves.
        clear_untrusted_proxy_headers=not (settings.PROXY_COUNT or settings.SECURE_SSL_REDIRECT),
    )


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def require_redis(what: str) -> None:
    """Readies a process that runs beside the server, and may well start before it."""
    start_django()
    if not settings.REDIS_URL:
        raise Refusal(
            f"A separate {what} needs REDIS_URL. Set it, or just run `pilotlab serve`, which has its own."
        )
    prepare(static_files=False)


def wait_until_interrupted() -> None:
    with suppress(KeyboardInterrupt):
        while True:
            time.sleep(3600)
