"""Real PostgreSQL and Redis servers on loopback ports of their own.

`python -m tests.support.services COMMAND…` runs a command with DATABASE_URL and REDIS_URL pointing at them.
"""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psycopg
import pytest
import redis


def missing(what):
    """Skips the test, except in CI, which must have everything."""
    if os.environ.get("CI"):
        pytest.fail(f"{what} is not installed, and CI may not skip for that.")
    pytest.skip(f"{what} is not installed.")


def program(*names, folders=()):
    search = os.pathsep.join([os.environ.get("PATH", ""), *map(str, folders)])
    for name in names:
        if found := shutil.which(name, path=search):
            return found
    return missing(names[0])


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_for(condition, what, seconds=90):
    """The limit only ends a test that would hang. It says nothing about speed."""
    deadline = time.monotonic() + seconds
    while not (outcome := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(0.05)
    return outcome


class Server:
    """A context manager that can also be stopped and started again in between."""

    stop_signal = signal.SIGTERM

    def __init__(self):
        self.port = free_port()
        self.folder = Path(tempfile.mkdtemp(prefix="pilotlab-server-"))
        self.process = None
        self.run_as = {}

    def start(self):
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        self.process = subprocess.Popen(self.command(), cwd=self.folder, **quiet, **self.run_as)
        wait_for(self.answers, type(self).__name__)

    def stop(self):
        if self.process and self.process.poll() is None:
            self.process.send_signal(self.stop_signal if os.name == "posix" else signal.SIGTERM)
            self.process.wait()

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *exception):
        self.stop()
        shutil.rmtree(self.folder, ignore_errors=True)


class Redis(Server):
    @property
    def url(self):
        return f"redis://127.0.0.1:{self.port}/0"

    def command(self):
        return [program("redis-server"), "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]

    def answers(self):
        try:
            with socket.create_connection(("127.0.0.1", self.port), timeout=1):
                return redis.Redis(host="127.0.0.1", port=self.port).ping()
        except (OSError, redis.RedisError):
            return False


class Postgres(Server):
    stop_signal = signal.SIGINT  # "fast" shutdown, which does not wait for clients

    def __init__(self):
        folders = sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)
        initdb, self.postgres = program("initdb", folders=folders), program("postgres", folders=folders)
        super().__init__()
        if hasattr(os, "geteuid") and os.geteuid() == 0:  # PostgreSQL refuses to run as root
            shutil.chown(self.folder, "postgres")
            self.run_as = {"user": "postgres"}
        options = [
            "-D",
            "data",
            "-U",
            "pilotlab",
            "-A",
            "trust",
            "-E",
            "UTF8",
            "--locale=C.UTF-8",
            "--no-sync",
        ]
        subprocess.run([initdb, *options], cwd=self.folder, check=True, capture_output=True, **self.run_as)

    @property
    def url(self):
        return f"postgres://pilotlab@127.0.0.1:{self.port}/postgres"

    def command(self):
        return [self.postgres, "-D", "data", "-h", "127.0.0.1", "-p", str(self.port), "-k", ""]

    def answers(self):
        try:
            psycopg.connect(self.url, connect_timeout=2).close()
        except psycopg.OperationalError:
            return False
        return True


if __name__ == "__main__":
    with Postgres() as database, Redis() as broker:
        addresses = {"DATABASE_URL": database.url, "REDIS_URL": broker.url}
        sys.exit(subprocess.run(sys.argv[1:], env=os.environ | addresses, check=False).returncode)
