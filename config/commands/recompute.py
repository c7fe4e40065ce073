"""`pilotlab recompute`: whether an edition's figures follow from the results in its bundle."""

import argparse
import re
from pathlib import Path

from analysis.reports.bundle_check import check_bundle, read_bundle
from common.problems import InputError
from config.commands.evaluate import refuse, write_lines

MOST_LISTED = 20


def _hash(text: str) -> str:
    # The foot of each page of a report has the first 16 digits.
    if not re.fullmatch("[0-9a-fA-F]{16,64}", text):
        raise argparse.ArgumentTypeError("give the SHA-256 as the report prints it, or its first 16 digits")
    return text.lower()


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("bundle", type=Path, help="the ZIP file, or the folder into which it was unpacked")
    parser.add_argument(
        "--sha256",
        type=_hash,
        help="the one printed in the report, to check that this bundle is that report's",
    )


def run(arguments: argparse.Namespace) -> int:
    try:
        answer = check_bundle(read_bundle(arguments.bundle))
    except InputError as error:
        return refuse(list(error.problems))
    faults = answer.faults
    if not answer.sha256.startswith(arguments.sha256 or ""):
        faults = [f"The SHA-256 of edition.json is {answer.sha256}, not the one that you gave.", *faults]
    if faults:
        more = [f"And {len(faults) - MOST_LISTED} more."] if len(faults) > MOST_LISTED else []
        write_lines(
            ["NO: this bundle does not bear out the edition's figures.", *faults[:MOST_LISTED], *more]
        )
        return 1
    advice = "It is the one that you gave." if arguments.sha256 else "Compare it with the one in the report."
    write_lines(
        [
            f"YES: the figures of {answer.edition} follow from its results and its method.",
            f"The SHA-256 of edition.json is {answer.sha256}. {advice}",
        ]
    )
    return 0
