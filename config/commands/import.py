"""`pilotlab import`"""

import argparse
from pathlib import Path

from config.server import runtime, schema


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an archive from `pilotlab export`")
    parser.add_argument("--identifier", default="", metavar="NAME", help="import it under another identifier")


def run(arguments: argparse.Namespace) -> int:
    runtime.start_django()

    from config.archive.importing import import_comparison

    with runtime.storage_faults_explained():
        if schema.applied_steps():
            schema.require_current()  # upgrading is for the administrator to choose, after a backup
        runtime.prepare(static_files=False)
        imported = import_comparison(arguments.file, identifier=arguments.identifier)
    print(f"Imported {imported.comparison}.")
    if imported.members:
        print(f"These have an account here, and keep their roles: {', '.join(imported.members)}")
    if others := [email for email in imported.waiting if email not in imported.pilots_links]:
        print(f"The pilot must invite these again, on the Laboratories page: {', '.join(others)}")
    for email, link in imported.pilots_links.items():
        print(f"Give this link to the pilot {email} only. It works once:\n  {link}")
    return 0
