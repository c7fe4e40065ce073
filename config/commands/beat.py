"""`pilotlab beat`"""

import argparse

from config.server import runtime


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """It takes none."""


def run(arguments: argparse.Namespace) -> int:
    runtime.require_redis("scheduler")

    from config.server.workers import start_scheduler

    start_scheduler()
    print("Scheduling sweeps and reminders", flush=True)
    runtime.wait_until_interrupted()
    return 0
