"""Starting PilotLab: the database, the static files and the web server."""

import logging
import os
import socket
import sys
import time
from contextlib import suppress
from importlib.metadata import version

import django
import waitress
from django.conf import settings
from django.core.management import call_command
from django.core.wsgi import get_wsgi_application


def start_django() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    django.setup()


def prepare() -> None:
    """Brings the database and the static files up to this version."""
    start_django()
    call_command("migrate", interactive=False, verbosity=0)
    call_command("collectstatic", interactive=False, verbosity=0)


def listen(host: str, port: int) -> socket.socket:
    """Taken before anything else, so that a busy port is reported at once. Raises SystemExit(2)."""
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        logging.getLogger(__name__).error(
            "Cannot listen on %s port %s: %s. Choose another with --port.", host, port, error
        )
        raise SystemExit(2) from None


def serve_forever(listener: socket.socket) -> None:
    from config.workers import start_scheduler, start_workers

    if not settings.REDIS_URL:
        start_workers()
        start_scheduler()
    waitress.serve(
        get_wsgi_application(),
        sockets=[listener],
        threads=8,
        ident=f"PilotLab/{version('pilotlab')}",
        max_request_body_size=200 * 1024 * 1024,
        # Behind a TLS proxy Django reads X-Forwarded-Proto itself.
        clear_untrusted_proxy_headers=not settings.SITE_URL.startswith("https:"),
    )


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def require_redis(what: str) -> None:
    """Raises SystemExit(2) without it."""
    start_django()
    if not settings.REDIS_URL:
        print(
            f"A separate {what} needs REDIS_URL. Set it, or just run `pilotlab serve`, which has its own.",
            file=sys.stderr,
        )
        raise SystemExit(2)


def wait_until_interrupted() -> None:
    with suppress(KeyboardInterrupt):
        while True:
            time.sleep(3600)
