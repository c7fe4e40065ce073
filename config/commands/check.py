"""`pilotlab check`: the printed figures of a report that do not follow from its results."""

import argparse
from pathlib import Path

from analysis.engine import UnknownFigures, check_printed, plain_text, read_printed
from common.problems import InputError, Problem
from config.commands.evaluate import (
    add_inputs,
    read_file,
    read_inputs,
    refuse,
    within,
    write_json,
    write_lines,
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser)
    parser.add_argument(
        "--against",
        type=Path,
        required=True,
        metavar="FILE",
        help="the report's figures: a table with the columns artefact, point, lab, quantity and printed",
    )
    parser.add_argument("--format", choices=["table", "json"], default="table", help="default: table")


def run(arguments: argparse.Namespace) -> int:
    problems: list[Problem] = []
    inputs, path = read_inputs(arguments, problems), arguments.against
    printed = read_file(
        path,
        lambda data: read_printed(
            data, name=path.name, encoding=arguments.encoding, decimal=arguments.decimal
        ),
        problems,
    )
    if inputs is None or printed is None:
        return refuse(problems)
    try:
        check = check_printed(*inputs, printed)
    except UnknownFigures as error:
        return refuse(within(path, error))
    except InputError as error:
        return refuse(within(arguments.recipe or arguments.results, error))
    if arguments.format == "json":
        write_json(check)
    else:
        write_lines(plain_text.check_text(check))
    return 1 if check["differences"] else 0
