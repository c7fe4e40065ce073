"""Collecting and compressing the static files, only when they have changed."""

import hashlib
from pathlib import Path

from django.conf import settings
from django.contrib.staticfiles.finders import get_finders
from django.core.management import call_command

# Megabytes that libraries bring and no page asks for. Compressing them would slow the first start.
UNUSED = ["redoc", "rest_framework", "*.js.map"]


def collect_static() -> None:
    root, sources = Path(settings.STATIC_ROOT), _fingerprint()
    note = root / "collected-from"
    if note.exists() and note.read_text(encoding="ascii") == sources:
        return
    note.unlink(missing_ok=True)
    # Without `clear`, Django would keep a copy that is newer than its source, as after a downgrade.
    call_command("collectstatic", interactive=False, verbosity=0, clear=True, ignore_patterns=UNUSED)
    note.write_text(sources, encoding="ascii")


def _fingerprint() -> str:
    sources = []
    for finder in get_finders():
        for name, storage in finder.list([]):
            status = Path(storage.path(name)).stat()
            sources.append((name, status.st_size, status.st_mtime_ns))
    return hashlib.sha256(repr((settings.STORAGES["staticfiles"], sorted(sources))).encode()).hexdigest()
