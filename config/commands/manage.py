"""`pilotlab manage …`"""

import argparse
from contextlib import nullcontext

from django.core.management import execute_from_command_line

from config.server import runtime


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("arguments", nargs="*")


def run(arguments: argparse.Namespace) -> int:
    runtime.start_django()
    with nullcontext() if "--traceback" in arguments.arguments else runtime.storage_faults_explained():
        execute_from_command_line(["pilotlab manage", *arguments.arguments])
    return 0
