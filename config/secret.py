"""The site's secret key, made on first use and kept in the data folder."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

FILE_NAME = "secret-key"


def secret_key(folder: Path) -> str:
    path = folder / FILE_NAME
    if not path.exists():
        # Web and workers may start together. Linking a finished file lets exactly one of them win.
        descriptor, draft = tempfile.mkstemp(dir=folder)
        with os.fdopen(descriptor, "w", encoding="ascii") as file:
            file.write(secrets.token_urlsafe(50))
            file.flush()
            os.fsync(file.fileno())
        with suppress(FileExistsError):
            os.link(draft, path)
        Path(draft).unlink()
    return path.read_text(encoding="ascii").strip()
