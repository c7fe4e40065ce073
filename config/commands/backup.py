"""`pilotlab backup`"""

import argparse
import sys
from pathlib import Path

from config.server import runtime


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="the archive to write, a ZIP file")
    parser.add_argument("--overwrite", action="store_true", help="replace FILE if it exists")


def run(arguments: argparse.Namespace) -> int:
    runtime.start_django()

    from config.archive.backup import back_up

    with runtime.storage_faults_explained():
        runtime.require_site()
        faults = back_up(arguments.file, overwrite=arguments.overwrite)
    for fault in faults:
        print(fault, file=sys.stderr)
    print(f"Wrote {arguments.file}. It holds every result and the secret key, so keep it private.")
    return 1 if faults else 0
