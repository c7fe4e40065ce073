"""`pilotlab.evaluate`: the command, called from Python. Its options go through the command's own parser."""

import argparse
import json
import logging
import os
from collections.abc import Mapping
from typing import Any, NoReturn

from common.problems import InputError, Question
from config.commands import evaluate

logger = logging.getLogger("pilotlab")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(message.replace("argument --", "option ", 1))


def evaluation_of(
    results: str | os.PathLike[str], recipe: str | os.PathLike[str] | None, options: Mapping[str, Any]
) -> dict[str, Any]:
    arguments = _parsed(results, {"recipe": recipe, "format": "json", **options})
    if arguments.format != "json":
        raise ValueError("pilotlab.evaluate gives the JSON's dictionary. Leave `format` out.")
    try:
        figures = evaluate.figures_of(arguments, tell=logger.warning)
    except InputError as error:
        for question in error.questions:
            error.add_note(evaluate.how_to_answer(question, _keyword(question)))
        raise
    return json.loads(evaluate.as_json(figures.as_one()))


def _parsed(results: str | os.PathLike[str], options: Mapping[str, Any]) -> argparse.Namespace:
    parser = _Parser(add_help=False, allow_abbrev=False)
    evaluate.add_arguments(parser)
    known = vars(parser.parse_args(["results"]))
    words = []
    for name, value in options.items():
        if name not in known:
            others = ", ".join(sorted(set(known) - {"results", "recipe", "format"}))
            raise TypeError(f"pilotlab.evaluate has no option {name!r}. Its options are {others}.")
        words += _words(evaluate.flag(name), value)
    return parser.parse_args([*words, "--", os.fspath(results)])


def _words(flag: str, value: object) -> list[str]:
    if value is None or value is False:
        return []
    if value is True:
        return [flag]
    if isinstance(value, Mapping):
        return [f"{flag}={key}={each}" for key, each in value.items()]
    if isinstance(value, list | tuple):
        return [f"{flag}={each}" for each in value]
    return [f"{flag}={value}"]


def _keyword(question: Question) -> str:
    if question.key:
        return f'answer={{{json.dumps(question.key, ensure_ascii=False)}: "CHOICE"}}'
    if question.option == "columns":
        return 'column={"HEADING": "MEANING"}'
    return f"the option {question.option}"
