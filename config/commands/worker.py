"""`pilotlab worker`"""

import argparse

from config.celery import QUEUES
from config.server import runtime


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--queues", nargs="+", choices=QUEUES, default=QUEUES, help="default: all of them")


def run(arguments: argparse.Namespace) -> int:
    runtime.require_redis("worker")

    from config.server.workers import start_workers

    start_workers(arguments.queues)
    print(f"Working on: {', '.join(arguments.queues)}", flush=True)
    runtime.wait_until_interrupted()
    return 0
