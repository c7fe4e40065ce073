"""`pilotlab evaluate`: a results file and a recipe to figures, with no server or database."""

import argparse
import json
import os
import re
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeVar

from analysis.engine import all_bilateral, compare_methods, csv_tables, evaluate, plain_text
from analysis.engine.corrections import CORRECTION, Correction, made_since, without
from analysis.engine.figures import Bilateral, Evaluation, MethodComparison
from analysis.recipes import Recipe, read_recipe
from common.problems import InputError, Problem, Question
from common.rows import Row
from participants.readers import ReadOptions, read_results

Read = TypeVar("Read")

# Each is a field of ReadOptions, and the answer to a question that the reader may ask.
READING: dict[str, dict[str, Any]] = {
    "k": {"help": "the coverage factor, where the file states none"},
    "unit": {"help": "the unit, where the file states none"},
    "decimal": {"choices": [".", ","], "metavar": "MARK", "help": "the decimal mark: . or ,"},
    "date_order": {"choices": ["dmy", "mdy"], "help": "the order of day and month in dates"},
    "encoding": {"help": "the text encoding, such as cp1252"},
    "sheet": {"help": "the sheet of a workbook"},
    "quantity": {"help": "the quantity of a digital calibration certificate"},
    "lab": {"help": "the laboratory, where the file names none"},
}
# A label must not be able to move the cursor or recolour the terminal.
_CONTROLS = dict.fromkeys([*range(32), *range(127, 160)], " ")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser)
    parser.add_argument("--format", choices=["table", "json", "csv"], default="table", help="default: table")
    parser.add_argument("--bilateral", action="store_true", help="add the equivalence of each pair of labs")
    parser.add_argument("--compare", action="store_true", help="add every method's figures, side by side")
    parser.add_argument(
        "--corrections-of",
        type=Path,
        metavar="FILE",
        help="compute as the release that wrote this evaluation did, such as a bundle's figures.json",
    )


def add_inputs(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("results", type=Path, metavar="RESULTS", help="the results table")
    parser.add_argument(
        "--recipe",
        type=Path,
        metavar="FILE",
        help="the method, as TOML (default: weighted mean, χ² exclusion)",
    )
    group = parser.add_argument_group("reading the results, where the file leaves it open")
    for name, details in READING.items():
        group.add_argument(flag(name), default="", **details)
    group.add_argument("--header-row", type=int, metavar="N", help="the row of the headings; 0 for none")
    group.add_argument(
        "--column", type=_column, action="append", metavar="HEADING=MEANING", help="such as Messwert=value"
    )
    group.add_argument(
        "--answer",
        type=_answer,
        action="append",
        metavar="KEY=CHOICE",
        help="for a question about one column, unit, row or result, such as row:4=ignore",
    )


@dataclass(frozen=True)
class Figures:
    evaluation: Evaluation
    pairs: list[Bilateral]
    methods: list[MethodComparison]

    def as_one(self) -> dict[str, Any]:
        extras = {"bilateral": self.pairs, "methods": self.methods}
        return {**self.evaluation, **{name: extra for name, extra in extras.items() if extra}}


def run(arguments: argparse.Namespace) -> int:
    if arguments.format == "csv" and arguments.bilateral and arguments.compare:
        return refuse(
            [Problem("--format csv", "A CSV file holds one table.", "Drop --bilateral or --compare.")]
        )
    try:
        figures = figures_of(arguments)
    except InputError as error:
        return refuse(error.problems)
    if arguments.format == "json":
        write_json(figures.as_one())
    elif arguments.format == "csv":
        for notice in figures.evaluation["warnings"]:
            _tell(f"Warning: {notice['message']}")
        _write(_as_csv(figures))
    else:
        write_lines(plain_text.evaluation_text(figures.evaluation))
        for pairs in figures.pairs:
            write_lines(plain_text.bilateral_text(pairs))
        for methods in figures.methods:
            write_lines(plain_text.methods_text(methods))
    return 0


def _as_csv(figures: Figures) -> str:
    if figures.pairs:
        return csv_tables.bilateral_csv(figures.pairs)
    if figures.methods:
        return csv_tables.methods_csv(figures.methods)
    return csv_tables.evaluation_csv(figures.evaluation)


def _tell(line: str) -> None:
    print(line.translate(_CONTROLS), file=sys.stderr)


def figures_of(arguments: argparse.Namespace, tell: Callable[[str], None] = _tell) -> Figures:
    """Raises `InputError`, with the file's name in the place of each problem."""
    problems: list[Problem] = []
    inputs = read_inputs(arguments, problems, tell)
    earlier = arguments.corrections_of
    since = read_file(earlier, _corrections_since, problems) if earlier else []
    if inputs is None or since is None:
        raise InputError(problems)
    inputs = inputs[0], without(inputs[1], since)
    try:
        return Figures(
            evaluate(*inputs),
            pairs=all_bilateral(*inputs) if arguments.bilateral else [],
            methods=compare_methods(*inputs) if arguments.compare else [],
        )
    except InputError as error:
        raise InputError(within(arguments.recipe or arguments.results, error)) from None


def _corrections_since(data: bytes) -> list[Correction]:
    try:
        figures = json.loads(data)
        unknown = [name for name in figures.get("corrections", []) if name not in CORRECTION]
        is_evaluation = "points" in figures
    except (ValueError, AttributeError, TypeError, RecursionError):
        is_evaluation = False
    if not is_evaluation:
        remedy = "Give a bundle's figures.json, or what --format json printed."
        raise InputError([Problem("", "It is not an evaluation.", remedy)])
    if unknown:
        cause = f"It was computed with the correction “{unknown[0]}”, which this PilotLab does not have."
        raise InputError([Problem("", cause, "Install a later release.")])
    return made_since(figures)


def read_inputs(
    arguments: argparse.Namespace, problems: list[Problem], tell: Callable[[str], None] = _tell
) -> tuple[list[Row], Recipe] | None:
    options = ReadOptions(
        **{name: getattr(arguments, name) for name in READING},
        header_row=arguments.header_row,
        columns=dict(arguments.column or []),
        answers=dict(arguments.answer or []),
    )
    path = arguments.results
    reading = read_file(path, lambda data: read_results(data, name=path.name, options=options), problems)
    recipe = read_file(arguments.recipe, read_recipe, problems) if arguments.recipe else Recipe()
    if reading is None or recipe is None:
        return None
    for note in reading.notes:
        tell(f"{path}: {note}")
    return reading.rows, recipe


def read_file(path: Path, read: Callable[[bytes], Read], problems: list[Problem]) -> Read | None:
    try:
        data = path.read_bytes()
    except OSError as error:
        problems.append(Problem(str(path), f"The file cannot be read: {error.strerror}.", "Check its path."))
        return None
    try:
        return read(data)
    except InputError as error:
        problems += within(path, error)
        return None


def within(path: Path, error: InputError) -> list[Problem]:
    return [
        replace(each, place=f"{path}, {each.place}" if each.place else str(path)) for each in error.problems
    ]


def refuse(problems: list[Problem]) -> int:
    for problem in problems:
        _tell(str(problem))
    for question in InputError(problems).questions:
        _tell(how_to_answer(question, _means(question)))
    return 2


def _means(question: Question) -> str:
    if question.key:
        # Double quotation marks are the ones that every shell knows, those of Windows included.
        argument = f"{question.key}=CHOICE"
        return f"--answer {argument}" if re.fullmatch(r"[\w:=.]+", argument) else f'--answer "{argument}"'
    if question.option == "columns":
        return "--column HEADING=MEANING"
    return flag(question.option)


def how_to_answer(question: Question, means: str) -> str:
    choices = "; ".join(
        c.value if c.label == c.value else f"“{c.value}” for {c.label}" for c in question.choices
    )
    return f"{question.prompt} Answer with {means}{': ' if choices else '.'}{choices}"


def as_json(figures: object) -> str:
    return json.dumps(figures, ensure_ascii=False, allow_nan=False, indent=1) + "\n"


def write_json(figures: object) -> None:
    _write(as_json(figures))


def write_lines(lines: Iterable[str]) -> None:
    _write("".join(f"{line.translate(_CONTROLS)}\n" for line in lines))


def _write(text: str) -> None:
    try:
        print(text, end="", flush=True)
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. Python would flush again, and fail again, on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def flag(option: str) -> str:
    return "--" + option.replace("_", "-")


def _column(text: str) -> tuple[str, str]:
    heading, equals, meaning = text.rpartition("=")
    if not equals:
        raise argparse.ArgumentTypeError("write it as HEADING=MEANING, such as Messwert=value")
    return heading, meaning


def _answer(text: str) -> tuple[str, str]:
    key, equals, choice = text.rpartition("=")
    if not equals:
        raise argparse.ArgumentTypeError("write it as KEY=CHOICE, such as row:4=ignore")
    return key, choice
