"""Running typst in a process of its own.

typst keeps what it has laid out, and the memory never comes back: inside the server, each report would add
20 to 80 MB for good.
"""

import subprocess
import sys
from pathlib import Path

LONGEST_RUN = 600  # seconds
_PROGRAM = """
import datetime, sys, typst
layout, fonts, date = sys.argv[1:]
issued = datetime.datetime.fromisoformat(date).replace(tzinfo=datetime.UTC)
try:
    typst.compile(layout, "typeset.pdf", font_paths=[fonts], ignore_system_fonts=True, timestamp=issued)
except typst.TypstError as error:
    sys.exit(str(error))
"""


def typeset(layout: Path, fonts: Path, date: str) -> bytes:
    """The PDF of a layout, which can read only the files in its own folder."""
    run = subprocess.run(
        [sys.executable, "-c", _PROGRAM, layout.name, fonts, date],
        cwd=layout.parent,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=LONGEST_RUN,
        check=False,
    )
    if run.returncode:
        said = run.stderr.decode(errors="replace").strip()[-400:]
        raise RuntimeError(f"typst stopped: {said or 'it may have run short of memory'}")
    return layout.with_name("typeset.pdf").read_bytes()
