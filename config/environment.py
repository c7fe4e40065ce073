"""Reading the settings from the environment, and saying what is wrong with a bad one.

Addresses of servers hold passwords, so no message repeats them.
"""

import logging
import os
import re
import tempfile
import zoneinfo
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, urlsplit

import environ
from django.conf import settings

from config.refusal import Refusal


def text(name: str, default: str = "") -> str:
    """An empty variable counts as unset: Compose passes on those that it was not given."""
    return os.environ.get(name, "").strip() or default


def _address(name: str, schemes: tuple[str, ...], example: str) -> SplitResult:
    try:
        parts = urlsplit(text(name))
        if parts.scheme in schemes and parts.port != 0:
            return parts
    except ValueError:
        pass
    raise Refusal(
        f"{name} cannot be read. Write it like {example}"
        + (" (in a password, write / as %2F, # as %23 and ? as %3F)." if "@" in example else ".")
    )


def writable_folder(folder: Path) -> Path:
    try:
        folder.mkdir(parents=True, exist_ok=True, mode=0o700)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise Refusal(
            f"PilotLab cannot write to its data folder {folder}: {error.strerror}. "
            "Let this user write there, or set PILOTLAB_DATA_DIR to another folder."
        ) from None
    return folder


def site_url() -> str:
    if not text("PILOTLAB_URL"):
        return "http://127.0.0.1:8000"
    parts = _address("PILOTLAB_URL", ("http", "https"), "https://pilotlab.example.org")
    host = re.fullmatch(r"([a-z0-9.-]+|\[[0-9a-f:.]+\])(:\d+)?", parts.netloc.lower())
    if not host or parts.path.strip("/") or parts.query or parts.fragment:
        raise Refusal(
            "PILOTLAB_URL must be a host name with no path, like https://pilotlab.example.org. "
            "PilotLab cannot run under a folder of another site."
        )
    # Browsers leave the usual port out of the Origin header, which must match this.
    usual_port = {"http": ":80", "https": ":443"}[parts.scheme]
    return f"{parts.scheme}://{host[0].removesuffix(usual_port)}"


def database(data_dir: Path) -> dict[str, Any]:
    found: dict[str, Any] = {"ENGINE": "django.db.backends.sqlite3", "NAME": data_dir / "pilotlab.sqlite3"}
    if text("DATABASE_URL"):
        example = "postgres://user:password@host:5432/pilotlab"
        _address("DATABASE_URL", ("postgres", "postgresql", "sqlite"), example)
        found = environ.Env.db_url_config(text("DATABASE_URL"))
        if found.get("NAME", "") in ("", ":memory:"):
            raise Refusal(f"DATABASE_URL names no database. Write it like {example}.")
    if "sqlite" in found["ENGINE"]:
        # A transaction that starts as a reader fails at once, without waiting, when it comes to write.
        found["OPTIONS"] = {
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL;",
        }
    else:
        found.setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)
    return found | {"CONN_MAX_AGE": 300, "CONN_HEALTH_CHECKS": True}


def redis_url() -> str:
    if text("REDIS_URL"):
        _address("REDIS_URL", ("redis", "rediss"), "redis://host:6379/0")
    return text("REDIS_URL")


def mail() -> dict[str, Any]:
    """Django's EMAIL_… settings."""
    if text("EMAIL_URL"):
        schemes = ("smtp", "smtps", "smtp+tls", "smtp+ssl", "consolemail", "filemail")
        parts = _address("EMAIL_URL", schemes, "smtp+tls://user:password@mail.example.org:587")
        if parts.scheme.startswith("smtp") and not (parts.hostname and parts.port):
            raise Refusal("EMAIL_URL needs a host and a port, like smtp://mail.example.org:25.")
    return dict(environ.Env.email_url_config(text("EMAIL_URL", "dummymail://")))


def time_zone() -> str:
    name = text("PILOTLAB_TIME_ZONE", "UTC")
    try:
        zoneinfo.ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise Refusal(f"PILOTLAB_TIME_ZONE: “{name}” is unknown. Use a name like Africa/Cairo.") from None
    return name


def log_level() -> str:
    level = text("PILOTLAB_LOG_LEVEL", "WARNING").upper()
    if level not in logging.getLevelNamesMapping():
        raise Refusal(f"PILOTLAB_LOG_LEVEL: “{level}” is unknown. Use DEBUG, INFO, WARNING or ERROR.")
    return level


def proxy_count(default: int) -> int:
    count = text("PILOTLAB_PROXIES", str(default))
    if not count.isdecimal():
        raise Refusal(f"PILOTLAB_PROXIES: “{count}” is no number. Give how many proxies a request passes.")
    return int(count)


def use_own_settings() -> None:
    """An inherited DJANGO_SETTINGS_MODULE belongs to some other project of the user's."""
    if not settings.configured:
        os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
