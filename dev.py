#!/usr/bin/env python3
"""Runs PilotLab from a clone, with nothing installed but Python.

python3 dev.py demo [--port N] [--no-browser]   serve the example data
python3 dev.py test [pytest's arguments]        run the tests, with a sample of the long ones
python3 dev.py test --exhaustive                run them all, as CI does
python3 dev.py lint                             run ruff, mypy and the import rules
python3 dev.py pilotlab ...                     run any other command of PilotLab

The first run makes .venv and installs the pinned requirements there.
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
OLDEST_PYTHON = (3, 11)


def run(program: str, *arguments: str, folder: Path = ROOT) -> int:
    process = subprocess.Popen([str(PROGRAMS / program), *arguments], cwd=str(folder))
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:
            continue  # the program got the Ctrl+C too, and ends by itself


def become(program: str, *arguments: str) -> int:
    """Replaces this process where the system can, so that stopping it stops the server."""
    if os.name == "posix":
        sys.stdout.flush()
        os.execv(PROGRAMS / program, [str(PROGRAMS / program), *arguments])
    return run(program, *arguments, folder=Path.cwd())


def install(requirements: str) -> None:
    """Does nothing if these requirements are installed already."""
    pins = (ROOT / requirements).read_bytes() + (ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)
    stamp, digest = VENV / (requirements + ".sha256"), hashlib.sha256(pins).hexdigest()
    if stamp.exists() and stamp.read_text() == digest:
        return
    print("Installing into .venv. The first time, this takes a few minutes.", flush=True)
    if not list(PROGRAMS.glob("pip*")) and subprocess.call([sys.executable, "-m", "venv", str(VENV)]):
        sys.exit("Could not make .venv. On Debian or Ubuntu, install the package python3-venv and try again.")
    pip = ("python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check")
    if run(*pip, "--require-hashes", "-r", requirements) or run(*pip, "--no-deps", "--editable", "."):
        sys.exit("The installation failed; the cause is above. Check the network connection and try again.")
    stamp.write_text(digest)


def main() -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("PilotLab needs Python 3.11 or later. This is " + sys.version.split()[0] + ".")
    command, arguments = "".join(sys.argv[1:2]), sys.argv[2:]
    if command not in ("demo", "pilotlab", "test", "lint"):
        print(__doc__, file=sys.stderr)
        return 2
    install("requirements-dev.txt" if command in ("test", "lint") else "requirements.txt")
    if command == "test":
        return run(
            "pytest", "--numprocesses", "auto", "--maxprocesses", "4", "--dist", "loadgroup", *arguments
        )
    if command == "lint":
        checks = [("ruff", "check"), ("ruff", "format", "--check"), ("mypy",), ("lint-imports",)]
        return max(abs(run(*check)) for check in checks)
    return become("pilotlab", *(arguments if command == "pilotlab" else ["demo", *arguments]))


if __name__ == "__main__":
    sys.exit(main())
