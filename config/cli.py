"""The `pilotlab` command.

Each sub-command is a module of `config.commands` with `add_arguments(parser)` and `run(arguments) -> int`.
Only the one asked for is imported, so that `evaluate` and `check` never load Django.
"""

import argparse
import importlib
import io
import os
import sys
from importlib.metadata import version

from config.refusal import Refusal

COMMANDS = {
    "demo": "serve example data on this machine",
    "serve": "serve real data",
    "worker": "run a separate worker (with REDIS_URL)",
    "beat": "run the separate scheduler (with REDIS_URL)",
    "evaluate": "evaluate a results file, with no server or database",
    "check": "list printed figures that do not follow from the results",
    "recompute": "say whether a bundle's figures follow from its results, with no server or database",
    "backup": "write everything stored to one archive",
    "restore": "restore an archive",
    "export": "write one comparison to an archive",
    "import": "add an exported comparison to this site",
    "health": "ask whether a running part of PilotLab answers",
    "verify": "verify the event logs and recompute every edition",
    "manage": "run one of Django's management commands",
}


def main(argv: list[str] | None = None) -> int:
    # NumPy reads this when it is imported. A comparison's matrices are too small to gain from threads, and on
    # a busy machine their waiting for each other makes a large loop ten times slower.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        # Windows gives a redirected stream a code page that has no χ or µ.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        arguments = _parse(sys.argv[1:] if argv is None else argv)
        return int(arguments.run(arguments))
    except Refusal as refusal:
        print(refusal, file=sys.stderr)
        return 2


def _parse(argv: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="pilotlab", description="Run and evaluate measurement comparisons.")
    parser.add_argument("--version", action="version", version=f"PilotLab {version('pilotlab')}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        # Django parses what follows `manage`, options included.
        prefix = "\0" if name == "manage" else "-"
        command = commands.add_parser(
            name, help=summary, description=summary, prefix_chars=prefix, add_help=name != "manage"
        )
        if argv[:1] == [name]:
            module = importlib.import_module(f"config.commands.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser.parse_args(argv)


if __name__ == "__main__":
    sys.exit(main())
