"""`pilotlab restore`"""

import argparse
from pathlib import Path

from config.server import runtime


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an archive from `pilotlab backup`")
    parser.add_argument("--overwrite", action="store_true", help="replace the data that this site holds")


def run(arguments: argparse.Namespace) -> int:
    runtime.start_django()

    from config.archive.restore import restore

    with runtime.storage_faults_explained():
        kept = restore(arguments.file, overwrite=arguments.overwrite)
    print(f"Restored {arguments.file}. Start PilotLab; everybody signs in again.")
    if kept:
        print(f"The files that it replaced are in {kept}. Delete that folder when you are satisfied.")
    return 0
