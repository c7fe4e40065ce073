"""The site's secret key, made on first use and kept in the data folder."""

import os
import secrets
import tempfile
from pathlib import Path

from config.refusal import Refusal

FILE_NAME = "secret-key"


def secret_key(folder: Path) -> str:
    path = folder / FILE_NAME
    try:
        if not path.exists():
            _create(path)
        key = path.read_text(encoding="utf-8").strip()
    except (OSError, UnicodeError) as error:
        raise Refusal(f"The secret key {path} cannot be used: {error}. Check its permissions.") from None
    if not key:
        raise Refusal(
            f"The secret key {path} is empty. Put back the file {FILE_NAME} from a backup. Or delete it to "
            "get a new key: everybody's two-step sign-in must then be cleared."
        )
    return key


def draft_key(folder: Path, key: str) -> Path:
    """A finished file beside the real one, which only this user can read."""
    descriptor, draft = tempfile.mkstemp(dir=folder)
    with os.fdopen(descriptor, "w", encoding="utf-8") as file:
        file.write(key)
        file.flush()
        os.fsync(file.fileno())
    return Path(draft)


def _create(path: Path) -> None:
    # Web and workers may start together. Linking a finished file lets exactly one of them win.
    draft = draft_key(path.parent, secrets.token_urlsafe(50))
    try:
        os.link(draft, path)
    except OSError:
        if not path.exists():  # a file system without links
            draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
