"""A request's file or rows, through the same readers as the pages."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from common.problems import InputError, Problem
from participants.api.serializers import ReaderOptionsSerializer
from participants.files import received
from participants.readers import Entry, Reading, ReadOptions, read_entries, read_results
from participants.readers.formats.budget import ComponentEntry
from participants.submissions.context import Reporting
from participants.submissions.matching import FileMatching
from participants.submissions.statement import BudgetEntry


def read_request(data: Mapping[str, Any], context: ReadOptions) -> Reading:
    names = ReaderOptionsSerializer().get_fields()
    options = replace(context, **{name: data[name] for name in names if name in data})
    if "file" in data and "rows" in data:
        raise InputError([Problem("rows", _("Send either a file or rows, and not both."))])
    try:
        if "file" in data:
            file = received(data["file"])
            return read_results(file.data, name=file.name, options=options)
        return _read_rows(data.get("rows", []), options)
    except InputError as error:
        raise InputError(map(_for_a_program, error.problems)) from None


def matchings_in(data: Mapping[str, Any], reading: Reading) -> list[FileMatching]:
    if "file" not in data:
        return []
    data["file"].seek(0)
    file = received(data["file"])
    return [FileMatching(file.name, file.sha256, reading.matching)]


def _read_rows(lines: Sequence[Mapping[str, Any]], options: ReadOptions) -> Reading:
    if left_out := [index for index, line in enumerate(lines) if line.get("include") is False]:
        cause = _("Only the pilot can keep a result out of the reference value.")
        raise InputError(
            Problem(f"rows[{i}].include", cause, _("That is done in the recipe.")) for i in left_out
        )
    entries = [Entry(**{name: text for name, text in line.items() if name != "include"}) for line in lines]
    return read_entries(entries, options)


def _for_a_program(problem: Problem) -> Problem:
    """A program cannot be asked, so it is told which field holds the answer."""
    if problem.entry is not None:
        problem = replace(problem, place=f"rows[{problem.entry}].{problem.field}".rstrip("."))
    if question := problem.question:
        hint = _("Answer in the field “%(option)s”.") % {"option": question.option}
        if question.key:
            hint += " " + _("Its key is “%(key)s”.") % {"key": question.key}
        if question.choices:
            hint += " " + _("Choices: %(choices)s.") % {
                "choices": " | ".join(c.value for c in question.choices)
            }
        problem = replace(problem, remedy=f"{problem.remedy} {hint}".strip())
    return problem


def budgets_in(data: Mapping[str, Any], reporting: Reporting) -> list[BudgetEntry]:
    budgets = []
    for given in data.get("budgets", []):
        artefacts = [artefact for artefact, point in reporting.points if point == given["point"]]
        budgets.append(
            BudgetEntry(
                artefact=given.get("artefact") or (artefacts[0] if len(artefacts) == 1 else ""),
                point=given["point"],
                unit=given.get("unit", ""),
                components=tuple(ComponentEntry(**component) for component in given["components"]),
            )
        )
    return budgets
