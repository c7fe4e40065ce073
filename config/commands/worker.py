"""`pilotlab worker`"""

import argparse

from config import runtime
from config.celery import QUEUES


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--queues", nargs="+", choices=QUEUES, default=QUEUES, help="default: all of them")


def run(arguments: argparse.Namespace) -> int:
    runtime.require_redis("worker")

    from config.workers import start_workers

    start_workers(arguments.queues)
    print(f"Working on: {', '.join(arguments.queues)}", flush=True)
    runtime.wait_until_interrupted()
    return 0
