"""`pilotlab health`: for health checks. The exit status is 0 if the part answers, else 1."""

import argparse
import http.client
import socket
import sys


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("part", choices=["web", "worker", "beat"], help="as running on this machine")
    parser.add_argument("--port", type=int, default=8000, help="the web server's (default: %(default)s)")


def run(arguments: argparse.Namespace) -> int:
    fault = _web_fault(arguments.port) if arguments.part == "web" else _queue_fault(arguments.part)
    print(fault or "Healthy.", file=sys.stderr if fault else sys.stdout)
    return 1 if fault else 0


def _web_fault(port: int) -> str:
    server = http.client.HTTPConnection("127.0.0.1", port, timeout=15)
    try:
        server.request("GET", "/healthz")
        answer = server.getresponse()
        return "" if answer.status == 200 else f"Unhealthy: {answer.read(500).decode(errors='replace')}"
    except (OSError, OverflowError, http.client.HTTPException) as error:
        return f"No web server answers on port {port}: {error}"
    finally:
        server.close()


def _queue_fault(part: str) -> str:
    """The scheduler answers no question. Its process ends if it fails, which leaves the broker to check."""
    from kombu.exceptions import OperationalError
    from redis import RedisError

    from config.celery import app

    if app.conf.broker_url.startswith("memory:"):
        return "REDIS_URL is not set, so there is no separate worker or scheduler. Ask for `web`."
    try:
        with app.connection_for_write() as broker:
            broker.ensure_connection(max_retries=0)
            here = {"pattern": f"*@{socket.gethostname()}", "matcher": "glob"}
            if part == "worker" and not app.control.ping(timeout=5, limit=1, connection=broker, **here):
                return "No worker on this machine answers."
    except (OperationalError, RedisError, OSError) as error:
        return f"Redis does not answer: {error}"
    return ""
