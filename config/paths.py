"""Where PilotLab's own files and its data are. No Django."""

import os
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).resolve().parent

# Holds templates/, static/, locale/ and examples/: a folder of the wheel, or the checkout.
RESOURCES = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent


def data_dir(default_name: str = "site") -> Path:
    chosen = os.environ.get("PILOTLAB_DATA_DIR")
    if chosen:
        return Path(chosen).expanduser().resolve()
    return platformdirs.user_data_path("pilotlab", appauthor=False) / default_name
