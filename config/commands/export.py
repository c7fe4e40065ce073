"""`pilotlab export`"""

import argparse
import sys
from pathlib import Path

from config.server import runtime, schema


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("identifier", metavar="IDENTIFIER", help="the comparison's")
    parser.add_argument("file", type=Path, metavar="FILE", help="the archive to write, a ZIP file")
    parser.add_argument("--overwrite", action="store_true", help="replace FILE if it exists")


def run(arguments: argparse.Namespace) -> int:
    runtime.start_django()

    from config.archive.exporting import export_comparison
    from config.selectors import comparison_named

    with runtime.storage_faults_explained():
        runtime.require_site()
        schema.require_current()
        comparison = comparison_named(arguments.identifier)
        faults = export_comparison(comparison, arguments.file, overwrite=arguments.overwrite)
    for fault in faults:
        print(fault, file=sys.stderr)
    print(f"Wrote {arguments.file}. It holds every laboratory's results in {comparison}, so keep it private.")
    return 1 if faults else 0
