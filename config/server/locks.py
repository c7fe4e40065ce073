"""Locks between PilotLab's processes.

Each is an empty SQLite file in the data folder. That works alike on Windows and across containers, and the
system frees it when a process dies.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from django.conf import settings

from config.refusal import Refusal

LONGEST_START = 3600  # seconds: an upgrade of a large database is slow
_held: list[sqlite3.Connection] = []


def _open(name: str, timeout: float) -> sqlite3.Connection:
    path = Path(settings.DATA_DIR) / f"{name}.lock"
    return sqlite3.connect(path, timeout=timeout, isolation_level=None, check_same_thread=False)


@contextmanager
def one_at_a_time() -> Iterator[None]:
    """Around the work of starting, which every process would otherwise do at once."""
    with closing(_open("starting", LONGEST_START)) as lock:
        lock.execute("BEGIN EXCLUSIVE")
        yield


def mark_running() -> None:
    """Until this process ends. Any number of processes can."""
    lock = _open("running", timeout=5)
    try:
        lock.execute("BEGIN")
        lock.execute("SELECT * FROM sqlite_master").fetchall()  # a reader keeps writers out
    except sqlite3.OperationalError:
        raise Refusal("A backup is being restored here. Start PilotLab when that has finished.") from None
    _held.append(lock)


@contextmanager
def nothing_running() -> Iterator[None]:
    with closing(_open("running", timeout=1)) as lock:
        try:
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError:
            raise Refusal(
                f"PilotLab is running on {settings.DATA_DIR}. Stop the server and its workers first."
            ) from None
        yield
