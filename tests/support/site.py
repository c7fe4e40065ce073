"""PilotLab as its users run it: `pilotlab serve` and friends, as separate processes."""

import os
import sqlite3
import subprocess
import sys
import urllib.request
import uuid
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import pytest

from tests.support.services import Redis, free_port, wait_for

ROOT = Path(__file__).resolve().parents[2]


class Site:
    """Embedded, unless given DATABASE_URL and REDIS_URL."""

    program_folder = ROOT  # Python looks here first

    def __init__(self, folder, **environment):
        self.folder, self.port, self.processes = Path(folder), free_port(), {}
        self.folder.mkdir(parents=True, exist_ok=True)
        self.url = f"http://127.0.0.1:{self.port}"
        dropped = ("DJANGO_", "DATABASE_URL", "REDIS_URL", "PILOTLAB_", "EMAIL_URL")
        self.environment = {name: value for name, value in os.environ.items() if not name.startswith(dropped)}
        self.environment |= {"PILOTLAB_DATA_DIR": str(self.folder / "data"), "PILOTLAB_URL": self.url}
        self.environment |= environment
        self.sqlite_file = self.folder / "data/pilotlab.sqlite3"

    def run(self, *arguments):
        """Runs `pilotlab …` to its end."""
        command = [sys.executable, "-m", "config.cli", *map(str, arguments)]
        return subprocess.run(
            command, env=self.environment, cwd=self.program_folder, capture_output=True, encoding="utf-8"
        )

    def script(self, code):
        """Runs Python against the site's database, and returns what it prints."""
        done = self.run("manage", "shell", "-v", "0", "-c", code)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def query(self, sql):
        """The rows that a statement gives. It starts no process, so it is the way to wait for a change."""
        if "DATABASE_URL" in self.environment:
            connection = psycopg.connect(self.environment["DATABASE_URL"], autocommit=True)
        else:
            connection = sqlite3.connect(self.sqlite_file, timeout=30, isolation_level=None)
        with closing(connection):
            return connection.execute(sql).fetchall()

    def spawn(self, name, *arguments):
        with (self.folder / f"{name}.log").open("ab") as log:
            command = [sys.executable, "-m", "config.cli", *map(str, arguments)]
            self.processes[name] = subprocess.Popen(
                command, env=self.environment, cwd=self.program_folder, stdout=log, stderr=log
            )

    def log(self, name):
        return (self.folder / f"{name}.log").read_text(encoding="utf-8")

    def start_web(self, *command):
        self.spawn("web", *(command or ["serve"]), "--port", self.port)
        wait_for(lambda: self.answers("/accounts/login/"), "the web server")

    def start(self, *command):
        self.start_web(*command)
        if "REDIS_URL" in self.environment:
            self.spawn("worker", "worker")
            self.spawn("beat", "beat")
        wait_for(lambda: self.answers("/healthz"), "a worker")
        return self

    def answers(self, path):
        assert self.processes["web"].poll() is None, self.log("web")
        try:
            with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
                self.url + path, timeout=10
            ):
                return True
        except OSError:
            return False

    def kill(self, name):
        process = self.processes.pop(name)
        process.kill()
        process.wait()

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        for name in list(self.processes):
            self.kill(name)
            print(f"--- {name}\n{self.log(name)}")  # pytest shows it if the test fails


def succeeds(site, *command):
    done = site.run(*command)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def refusal_of(site, *command):
    done = site.run(*command)
    assert done.returncode == 2 and "Traceback" not in done.stderr, done.stdout + done.stderr
    return done.stderr


@contextmanager
def fresh_database(server_url):
    """The address of a new, empty database on a PostgreSQL server."""
    name = f"site_{uuid.uuid4().hex}"
    with psycopg.connect(server_url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
    try:
        yield urlsplit(server_url)._replace(path=f"/{name}").geturl()
    finally:
        with psycopg.connect(server_url, autocommit=True) as connection:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def site_like_the_suite(folder):
    """An empty site, not yet started: on PostgreSQL with a separate worker if the suite is, else embedded."""
    with ExitStack() as stack:
        servers = {}
        if os.environ.get("DATABASE_URL"):
            servers["DATABASE_URL"] = stack.enter_context(fresh_database(os.environ["DATABASE_URL"]))
            servers["REDIS_URL"] = stack.enter_context(Redis()).url
        yield stack.enter_context(Site(folder, **servers))


@pytest.fixture
def site(tmp_path):
    with site_like_the_suite(tmp_path / "site") as empty:
        yield empty
